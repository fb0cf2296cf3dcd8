import type { Objective } from '../cost/objective.ts';
import type { Bounds } from '../problem/problem.ts';
import type { StopReason } from './stop-reasons.ts';

/** FitBenchmarking's algorithm types. Its "all" matches every minimizer. */
export const ALGORITHM_TYPES = [
  'ls',
  'deriv_free',
  'general',
  'simplex',
  'trust_region',
  'levenberg-marquardt',
  'gauss_newton',
  'bfgs',
  'conjugate_gradient',
  'steepest_descent',
  'global_optimization',
  'MCMC',
] as const;
export type AlgorithmType = (typeof ALGORITHM_TYPES)[number];

/** What menus, option checks and reports need to know of a minimizer, ours or another package's. */
export interface MinimizerInfo {
  /** Saved in checkpoints: never rename. */
  readonly id: string;
  readonly label: string;
  /** When to choose it, in one sentence. */
  readonly advice: string;
  /** Type `ls` needs a sum of squares; type `MCMC` needs a log-likelihood. */
  readonly types: readonly AlgorithmType[];
  readonly usesJacobian: boolean;
  readonly usesHessian: boolean;
  readonly supportsBounds: boolean;
  /** Whether a run that names no minimizers includes it. */
  readonly runsByDefault: boolean;
}

export interface Task {
  readonly objective: Objective;
  /** Not to be changed. It may lie outside the bounds. */
  readonly start: Float64Array;
  /** Given only to minimizers that support bounds, and only if one is finite. */
  readonly bounds?: Bounds;
  /** The same seed gives the same answer. */
  readonly seed: number;
  /** Replaces the minimizer's own limit. */
  readonly maxIterations?: number;
  /** Told of the current point after each iteration. Returning true stops the fit. */
  readonly onIteration?: (params: Float64Array, cost: number) => boolean | undefined;
}

export interface Posterior {
  /** One chain of samples per parameter, burn-in removed. */
  samples: Float64Array[];
  /** Split R-hat per parameter: near 1 when the chains agree. */
  rHat?: number[];
  effectiveSamples?: number[];
  /** The least-squares fit that the samples are judged against. */
  reference?: { params: number[]; standardErrors: number[] };
}

export interface Solution {
  params: Float64Array;
  stop: StopReason;
  iterations: number;
  /** Doubts about the answer, as sentences for the user. */
  warnings?: string[];
  posterior?: Posterior;
}

export interface Minimizer extends MinimizerInfo {
  /** Failure is a stop reason, not an exception. */
  solve(task: Task): Solution;
}
