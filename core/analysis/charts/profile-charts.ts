import type { Axis } from '../../charts/figure.ts';
import { costsOf, type Grid } from '../grid.ts';
import { distinct } from '../groups.ts';
import { languageNote } from '../languages.ts';
import type { Measure } from '../measures.ts';
import { dataProfiles, performanceProfiles, type Profile } from '../profiles.ts';
import { runtimeMetricLabel } from '../runtime.ts';
import type { Settings } from '../settings.ts';
import { highest, lowest } from '../statistics.ts';
import { fitsIn } from '../study.ts';
import { energySource } from '../table-notes.ts';
import { counted, listed } from '../wording.ts';
import { type Chart, type FitSeries, seriesFor } from './chart.ts';

/** As in FitBenchmarking, ratios up to the first get a linear axis, and the axis ends at the second. */
const LINEAR_LIMIT = 10;
const LARGEST_RATIO = 1e4;
/** Costs this close differ only by rounding, so both are the best. */
const ROUNDING = 1e-9;

/** From 0, unless every curve lies in the top quarter, where they could not be told apart. */
function shareAxis(series: readonly FitSeries[]): Axis {
  const least = lowest(series.map(({ y }) => y[0]));
  const from = least > 0.75 ? Math.min(0.9, least - 0.02) : 0;
  return {
    label: 'Share of fits',
    format: 'share',
    domain: [from - 0.02 * (1 - from), 1 + 0.02 * (1 - from)],
  };
}

/** A curve from `from` to `to`, whose point at each end stands for the nearest fit. */
function stepSeries({ solver, steps, total }: Profile, from: number, to: number, failure: string): FitSeries {
  const failures = total - steps.length;
  const ahead = steps.filter(({ value }) => value <= from * (1 + ROUNDING)).length;
  const rest = steps.slice(ahead);
  const points = [steps[Math.max(0, ahead - 1)], ...rest, steps.at(-1)];
  return {
    ...seriesFor(
      solver,
      points.filter((step) => step !== undefined).map(({ fit }) => fit),
    ),
    label: failures > 0 ? `${solver.name} (${failures} ${failure})` : solver.name,
    kind: 'step',
    x: [from, ...rest.map(({ value }) => value), Math.max(to, steps.at(-1)?.value ?? to)],
    y: [ahead, ...rest.map((_, k) => ahead + k + 1), steps.length].map((count) => count / total),
  };
}

/** The minimizers of the grid that a chart leaves out, for lack of the measure. */
function unrecorded({ columns }: Grid, profiles: readonly Profile[]): string[] {
  const drawn = new Set(profiles.map(({ solver }) => solver));
  return distinct(columns.flatMap(({ solver }) => (drawn.has(solver) ? [] : [solver.name])));
}

function coverage(grid: Grid, profiles: readonly Profile[]): string {
  const totals = profiles.map(({ total }) => total);
  const extent =
    lowest(totals) === highest(totals)
      ? `${counted(totals[0], 'fit')} each`
      : 'the shares are of the fits on record for each';
  const absent = listed(unrecorded(grid, profiles));
  return `Cost: ${listed(costsOf(grid))}; ${extent}.${absent && ` Not recorded for ${absent}.`}`;
}

export function profileChart(grid: Grid, measure: Measure, settings: Settings): Chart | undefined {
  const profiles = performanceProfiles(grid, measure, settings);
  if (profiles.every(({ steps }) => steps.length === 0)) return undefined;
  // The only one to be measured would seem to beat all the others.
  if (profiles.length === 1 && unrecorded(grid, profiles).length > 0) return undefined;
  const name = { accuracy: 'Accuracy', runtime: 'Runtime', energy: 'Energy', evaluations: 'Evaluations' }[
    measure
  ];
  const quantity = {
    accuracy: 'final cost',
    runtime: `${runtimeMetricLabel(settings.runtimeMetric)} runtime`,
    energy: measure === 'energy' ? `${energySource(grid)} energy` : '',
    evaluations: 'number of evaluations',
  }[measure];
  const worst = highest(profiles.map(({ steps }) => steps.at(-1)?.value ?? 1));
  const log = worst >= LINEAR_LIMIT;
  const end = log ? Math.min(worst * 1.2, LARGEST_RATIO) : Math.max(2, Math.floor(worst) + 1);
  const solvedOnly = settings.solvedOnly && measure !== 'accuracy';
  const rule = solvedOnly
    ? 'An unsolved fit never counts.'
    : 'Every fit that gave an answer within its bounds counts.';
  const caveat = measure === 'runtime' || measure === 'energy' ? languageNote(grid) : '';
  const series = profiles.map((profile) => stepSeries(profile, 1, end, solvedOnly ? 'unsolved' : 'failed'));
  return {
    title: `${name} profile`,
    caption: `The share of fits whose ${quantity} is within a given factor of the best minimizer's (Dolan-Moré). Higher is better. ${rule} ${coverage(grid, profiles)}${caveat}`,
    x: { label: `Ratio to the best ${quantity}`, log, domain: [1, end] },
    y: shareAxis(series),
    series,
  };
}

export function dataProfileChart(grid: Grid, { dataTolerance }: Settings): Chart | undefined {
  const profiles = dataProfiles(grid, dataTolerance);
  const budgets = profiles.flatMap(({ steps }) =>
    steps.length > 0 ? [steps[0].value, steps[steps.length - 1].value] : [],
  );
  if (budgets.length === 0) return undefined;
  const [from, to] = [lowest(budgets) / 1.3, highest(budgets) * 1.3];
  const untraced = fitsIn(grid.cells).some(({ summary }) => summary.params && !summary.history);
  const series = profiles.map((profile) => stepSeries(profile, from, to, 'fell short'));
  return {
    title: 'Data profile',
    caption: [
      `The share of fits that made all but τ = ${dataTolerance.toExponential()} of the possible drop in cost within a budget of evaluations (Moré-Wild); n is the number of parameters. Exact derivatives are not counted.`,
      ...(untraced ? ['A fit with no record of its progress counts at its last evaluation.'] : []),
      coverage(grid, profiles),
    ].join(' '),
    x: { label: 'Evaluations / (n + 1)', log: true, domain: [from, to] },
    y: shareAxis(series),
    series,
  };
}
