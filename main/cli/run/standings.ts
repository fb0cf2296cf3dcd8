import { costsOf, describeGrid, ofCost } from '../../../core/analysis/grid.ts';
import { settingsOf } from '../../../core/analysis/settings.ts';
import { studyOf } from '../../../core/analysis/study.ts';
import { findingsOf } from '../../../core/analysis/verdict-text.ts';
import { formatDuration } from '../../../core/analysis/wording.ts';
import type { Dataset, FitSummary } from '../../../core/benchmark/results.ts';

interface CostSummary {
  heading: string;
  table: (string | number)[][];
  paragraphs: string[];
}

/** For each cost function, the minimizers from the most reliable down, and the verdict. */
export function summaryOf(datasets: Dataset<FitSummary>[]): CostSummary[] {
  const study = studyOf(datasets);
  const settings = settingsOf(datasets[0].origins[0]?.options?.output);
  return costsOf(study).map((cost) => {
    const grid = ofCost(study, cost);
    const { verdict, findings, notes } = findingsOf(study, grid, settings);
    const rows = verdict.standings.map(
      ({ solver, solved, total, falseSuccesses, failures, medianRuntime }) => [
        solver.name,
        `${solved}/${total}`,
        falseSuccesses,
        failures,
        Number.isNaN(medianRuntime) ? '' : formatDuration(medianRuntime),
      ],
    );
    return {
      heading: `Cost ${cost}: ${describeGrid(grid)}`,
      table: [['Minimizer', 'Solved', 'False successes', 'No answer', 'Median time'], ...rows],
      paragraphs: [...findings.map(({ claim, evidence }) => `${claim} ${evidence}`), notes.join(' ')],
    };
  });
}
