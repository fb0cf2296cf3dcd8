import type { Dataset, FitSummary } from '../../benchmark/results.ts';

/** Changes when a file is written by another run, or a stored run gains results. */
export function stampOf(datasets: readonly Dataset<FitSummary>[]): string {
  return JSON.stringify(
    datasets.map(({ label, results, origins }) => [label, results.length, origins.map(({ id }) => id)]),
  );
}
