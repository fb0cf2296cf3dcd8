import type { FitSummary, ProblemRecord } from '../../core/benchmark/results.ts';

/** `Result` in --json output. Scripts depend on it: add fields, and never change one. */
export interface PublicResult extends Pick<
  FitSummary,
  | 'problem'
  | 'software'
  | 'minimizer'
  | 'cost'
  | 'jacobian'
  | 'hessian'
  | 'flag'
  | 'accuracy'
  | 'initialAccuracy'
  | 'params'
  | 'runtimes'
  | 'iterations'
  | 'evaluations'
> {
  dataset: string;
  paramNames: string[];
  stopReason: string | null;
  warnings: string[];
}

export function* publicResults(dataset: {
  label: string;
  problems: ProblemRecord[];
  results: Iterable<FitSummary>;
}): Generator<PublicResult> {
  const names = new Map(dataset.problems.map(({ name, paramNames }) => [name, paramNames]));
  for (const result of dataset.results) {
    const { problem, software, minimizer, cost, jacobian, hessian, flag, accuracy, initialAccuracy } = result;
    const { params, runtimes, iterations, evaluations, stopReason = null, warnings = [] } = result;
    yield {
      dataset: dataset.label,
      ...{ problem, software, minimizer, cost, jacobian, hessian, flag, accuracy, initialAccuracy },
      paramNames: names.get(problem) ?? [],
      ...{ params, runtimes, iterations, evaluations, stopReason, warnings },
    };
  }
}
