/** The languages in which fits were timed. A ratio of times across two of them says little about the methods. */
import { OUR_SOFTWARE, PLUGIN_SOFTWARE } from '../benchmark/options.ts';
import type { Grid } from './grid.ts';
import { distinct, groupBy } from './groups.ts';
import { type Fit, fitsIn } from './study.ts';
import { listed } from './wording.ts';

function languageOf({ summary: { software }, origin }: Fit): string {
  if (software === OUR_SOFTWARE || software === PLUGIN_SOFTWARE) return 'JavaScript';
  // FitBenchmarking, whose files hold no options, drives even compiled libraries from Python.
  if (software === 'gsl' && origin?.options) return 'C';
  return /^(matlab|horace)/.test(software) ? 'MATLAB' : 'Python';
}

/** Such as `JavaScript (fitbench) and Python (lmfit, scipy)`; undefined where there is only one. */
export function mixedLanguages({ cells }: Grid): string | undefined {
  const timed = fitsIn(cells).filter(({ summary }) => Number.isFinite(summary.runtimes[0]));
  const languages = [...groupBy(timed, languageOf)].map(
    ([language, fits]) => `${language} (${distinct(fits.map(({ summary }) => summary.software)).join(', ')})`,
  );
  return languages.length > 1 ? listed(languages) : undefined;
}

/** A sentence to append to the caption of anything that shows times; mostly empty. */
export function languageNote(grid: Grid): string {
  const languages = mixedLanguages(grid);
  return languages
    ? ` The fits ran in different languages, ${languages}: evaluations are the fairer measure.`
    : '';
}
