/**
 * Benchmark results, in the one shape that runs, checkpoints, the history and reports share.
 * The history stores these records: add optional fields, and never rename or remove one.
 */
import type { CostHistory } from '../cost/tally.ts';
import type { AlgorithmType, Posterior } from '../minimizers/minimizer.ts';
import type { Bounds, Certified, PlotScale } from '../problem/problem.ts';
import type { RunOptions } from './options.ts';

/** Row by row. Data with one predictor or one output have the shape [points]. */
export interface NumericArray {
  shape: number[];
  values: Float64Array;
}

/** A checkpoint's own fields for a record, as they were read, so that saving it again loses nothing. */
export type Verbatim = Record<string, unknown>;

/** One row of a results table: a problem from one start, and of a joint fit one dataset. */
export interface ProblemRecord {
  /** Unique in its dataset, such as "Misra1a, Start 2". */
  name: string;
  format: string;
  description: string;
  equation: string;
  latex?: string;
  plotScale?: PlotScale;
  multistart?: boolean;
  paramNames: string[];
  start: number[];
  x: NumericArray;
  y: NumericArray;
  /** The errors used for weighting; absent when no cost of the run used any. */
  e?: NumericArray;
  /** The model at the start. */
  startCurve?: Float64Array;
  bounds?: Bounds;
  certified?: Certified;
  verbatim?: Verbatim;
}

/** One column of a results table. */
export interface Column {
  software: string;
  minimizer: string;
  /** The options-file name, such as nlls. A cost unknown to us keeps its checkpoint tag. */
  cost: string;
  /** The derivative methods really used; empty if the minimizer takes none. */
  jacobian: string;
  hessian: string;
}

/** What tables and charts need of a fit. Small, so that a window can hold very many. */
export interface FitSummary extends Column {
  /** The ProblemRecord's name. */
  problem: string;
  /** FitBenchmarking's flag; see flags.ts. */
  flag: number;
  /** Why the fit ended or failed, as a sentence. */
  stopReason?: string;
  warnings?: string[];
  /** The final cost; Infinity after a failure. For a sampler, FitBenchmarking's confidence measure. */
  accuracy: number;
  /** The cost at the start; NaN if unknown. */
  initialAccuracy: number;
  params: number[] | null;
  /** Seconds, one per repeat; Infinity after a failure. */
  runtimes: number[];
  /** Seconds spent on compiling and warming up, which the runtimes leave out. */
  setupTime?: number;
  /** True when the runtimes include calls back from another process for the model's values. */
  timedWithCallbacks?: boolean;
  /** kWh per repeat; NaN if unknown. */
  energy: number;
  /** True when the energy comes from CPU time and a stated wattage, not from a counter. */
  energyEstimated?: boolean;
  iterations: number | null;
  evaluations: number | null;
  jacobianEvaluations?: number;
  /** ‖r‖ and ‖Jᵀr‖ at the end, for the local-minimum test. */
  residualNorm?: number;
  gradientNorm?: number;
  history?: CostHistory;
  /** The id of an Origin in the same dataset. */
  origin?: string;
}

/** The bulky part of a fit, loaded when it is looked at. */
export interface FitDetail {
  /** The model at the final parameters, in the order of y. */
  curve?: Float64Array;
  residuals?: Float64Array;
  /** ∂r/∂p, column by column. */
  jacobian?: Float64Array;
  posterior?: Posterior;
  verbatim?: Verbatim;
}

export interface FitResult extends FitSummary {
  detail: FitDetail;
}

export interface Machine {
  hostname: string;
  system: string;
  processor: string;
  cores: number;
  memoryBytes: number;
}

/** Where and how some results were made: one of our runs, or a file from elsewhere. */
export interface Origin {
  id: string;
  /** The run's name or the file's. */
  name: string;
  /** ISO 8601 */
  createdAt?: string;
  machine?: Machine;
  /** By program or package, such as fitbench, node, scipy. */
  versions: Record<string, string>;
  options?: RunOptions;
}

/** A minimizer that was chosen but cannot run, and why. */
export interface LeftOut {
  software: string;
  minimizer: string;
  cost?: string;
  reason: string;
}

/** The results on one problem set. */
export interface Dataset<Result extends FitSummary = FitResult> {
  label: string;
  problems: ProblemRecord[];
  results: Result[];
  origins: Origin[];
  /** Set by a merge whose inputs differ in both problems and columns, so that the grid has holes. */
  incompatible: boolean;
  leftOut?: LeftOut[];
  /** The algorithm types of minimizers, by `software:minimizer`, where they are known. */
  algorithmTypes?: Record<string, readonly AlgorithmType[]>;
  verbatim?: Verbatim;
}

export function columnKey({ software, minimizer, cost, jacobian, hessian }: Column): string {
  return JSON.stringify([cost, software, minimizer, jacobian, hessian]);
}

/** Identifies a cell within a dataset. */
export function cellKey(result: Column & { problem: string }): string {
  return columnKey(result) + result.problem;
}

/** FitBenchmarking's column heading, such as "Newton-CG: j:analytic h:analytic". */
export function columnLabel({ minimizer, jacobian, hessian }: Column): string {
  return minimizer + (jacobian && `: j:${jacobian}`) + (hessian && ` h:${hessian}`);
}
