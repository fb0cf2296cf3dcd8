/** Datasets made in memory, for tests of checkpoints, merges and comparisons. */
import type { Dataset, FitResult, Origin, ProblemRecord } from '../../core/benchmark/results.ts';
import { readCheckpoint, writeCheckpoint } from '../../core/checkpoint/index.ts';
import { fileOf } from './files.ts';

export const vector = (...values: number[]) => ({
  shape: [values.length],
  values: Float64Array.from(values),
});

export function problemOf(name: string, changes: Partial<ProblemRecord> = {}): ProblemRecord {
  return {
    ...{ name, format: 'fitbench', description: 'A line.', equation: 'a + b*x' },
    ...{ paramNames: ['a', 'b'], start: [2, 2], startCurve: Float64Array.of(2, 4, 6, 8) },
    ...{ x: vector(0, 1, 2, 3), y: vector(1, 3, 2, 5) },
    ...changes,
  };
}

export function resultOf(problem: string, minimizer: string, changes: Partial<FitResult> = {}): FitResult {
  return {
    ...{ problem, software: 'fitbench', minimizer, cost: 'nlls', jacobian: 'exact', hessian: '' },
    ...{ flag: 0, accuracy: 2.7, initialAccuracy: 27, params: [1.1, 1.1], runtimes: [1, 2, 3] },
    ...{ energy: NaN, iterations: 1, evaluations: 2, origin: 'here' },
    detail: {
      curve: Float64Array.of(1.1, 2.2, 3.3, 4.4),
      residuals: Float64Array.of(-0.1, 0.8, -1.3, 0.6),
      jacobian: Float64Array.of(-1, -1, -1, -1, 0, -1, -2, -3),
    },
    ...changes,
  };
}

export const FAILED = {
  flag: 3,
  accuracy: Infinity,
  params: null,
  runtimes: [Infinity],
  energy: Infinity,
  detail: {},
};

export function originOf(id: string, changes: Partial<Origin> = {}): Origin {
  const machine = { hostname: 'bench', system: 'Linux', processor: 'Z80', cores: 2, memoryBytes: 65536 };
  return { id, name: id, machine, versions: { fitbench: '0.1.0' }, ...changes };
}

/** Unless `changes` gives them, its problems and origins are those that the results name. */
export function datasetOf(results: FitResult[], changes: Partial<Dataset> = {}): Dataset {
  return {
    label: 'Set',
    problems: [...new Set(results.map(({ problem }) => problem))].map((name) => problemOf(name)),
    results,
    origins: [...new Set(results.map(({ origin }) => origin!))].map((id) => originOf(id)),
    incompatible: false,
    ...changes,
  };
}

export function gridOf(
  problems: string[],
  minimizers: string[],
  changes: Partial<FitResult> = {},
): FitResult[] {
  return problems.flatMap((problem) => minimizers.map((minimizer) => resultOf(problem, minimizer, changes)));
}

export const textOf = (datasets: Dataset[]) => [...writeCheckpoint(datasets)].join('');
export const readText = (content: string | Uint8Array) => readCheckpoint(fileOf(content, 'sample.json'));

export function withoutVerbatim(datasets: Dataset[]): Dataset[] {
  return datasets.map(({ verbatim, problems, results, ...dataset }) => ({
    ...dataset,
    problems: problems.map(({ verbatim, ...problem }) => problem),
    results: results.map(({ detail: { verbatim, ...detail }, ...result }) => ({ ...result, detail })),
  }));
}
