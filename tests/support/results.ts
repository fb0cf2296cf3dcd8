/** Results made up for tests of tables, verdicts and reports. */
import { type Filter, filtered } from '../../core/analysis/grid.ts';
import { studyOf } from '../../core/analysis/study.ts';
import type { Dataset, FitResult, ProblemRecord } from '../../core/benchmark/results.ts';
import { Random } from '../../core/random.ts';

const column = (...values: number[]) => ({ shape: [values.length], values: Float64Array.from(values) });

export function recordOf(name: string, changes: Partial<ProblemRecord> = {}): ProblemRecord {
  return {
    ...{
      name,
      format: 'fitbench',
      description: '',
      equation: 'a + b*x',
      paramNames: ['a', 'b'],
      start: [2, 2],
    },
    ...{ x: column(0, 1, 2, 3), y: column(1, 3, 2, 5), startCurve: Float64Array.of(2, 4, 6, 8) },
    ...changes,
  };
}

/** By default a converged fit of cost 1 that took a second. */
export function resultOf(problem: string, minimizer: string, changes: Partial<FitResult> = {}): FitResult {
  return {
    ...{ problem, minimizer, software: 'fitbench', cost: 'nlls', jacobian: '', hessian: '', flag: 0 },
    ...{
      accuracy: 1,
      initialAccuracy: 101,
      params: [1.1, 1.1],
      runtimes: [1],
      energy: NaN,
      iterations: 3,
      evaluations: 9,
    },
    detail: { curve: Float64Array.of(1.1, 2.2, 3.3, 4.4), residuals: Float64Array.of(-0.1, 0.8, -1.3, 0.6) },
    ...changes,
  };
}

export const FAILED: Partial<FitResult> = {
  flag: 3,
  accuracy: Infinity,
  runtimes: [Infinity],
  params: null,
  detail: {},
};

/** With a plain record for each problem that the results name and `changes` does not describe. */
export function datasetOf(results: FitResult[], changes: Partial<Dataset> = {}): Dataset {
  const problems = [...new Set(results.map(({ problem }) => problem))].map((name) => recordOf(name));
  return { label: 'Set', problems, results, origins: [], incompatible: false, ...changes };
}

/** One result per entry, for the problems P1, P2... An undefined entry leaves a hole. */
export function resultsOf(columns: Record<string, (Partial<FitResult> | undefined)[]>): FitResult[] {
  return Object.entries(columns).flatMap(([minimizer, entries]) =>
    entries.flatMap((entry, k) => (entry ? [resultOf(`P${k + 1}`, minimizer, entry)] : [])),
  );
}

export const timed = (...times: number[]) => times.map((time) => ({ runtimes: [time] }));

export function gridOf(results: FitResult[], hidden: Filter = {}, changes?: Partial<Dataset>) {
  const study = studyOf([datasetOf(results, changes)]);
  return { study, ...filtered(study, hidden) };
}

/** Seeded results with varied costs, times and histories: ten starts to a problem. */
export function largeDataset(rows: number, minimizers: number): Dataset {
  const random = new Random(1);
  const results = Array.from({ length: rows * minimizers }, (_, at) => {
    const [row, m] = [Math.floor(at / minimizers), at % minimizers];
    const accuracy = random.uniform() < 0.1 + 0.4 * (m / minimizers) ? 10 ** random.uniform(0, 2) : 1;
    const evaluations = 20 + random.integer(200);
    const steps = Array.from({ length: 20 }, (_, k) => k);
    return resultOf(`P${Math.floor(row / 10)}, Start ${(row % 10) + 1}`, `m${m}`, {
      ...{ accuracy, evaluations, energy: random.uniform(1e-9, 1e-8) },
      runtimes: Array.from({ length: 5 }, () => 1e-4 * (m + 1) * 10 ** random.uniform()),
      history: {
        evaluations: steps.map((k) => k + 1),
        costs: steps.map((k) => (k < 19 ? accuracy + (101 - accuracy) / 3 ** k : accuracy)),
      },
    });
  });
  return datasetOf(results);
}
