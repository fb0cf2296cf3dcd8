/** What a fit found, as plain data. Statistics are named as in lmfit. */
import type { Parameter } from '../problem/parameters.ts';

/** Why a parameter has no standard error. */
export type NoErrorReason =
  | 'fixed'
  | 'at-bound'
  | 'no-effect'
  | 'redundant'
  | 'undetermined'
  | 'no-freedom'
  | 'exact-fit'
  | 'not-converged'
  | 'not-finite';

export interface Interval {
  /** The level as a number of standard deviations, and as a probability. */
  sigma: number;
  probability: number;
  /** ±Infinity if the level is not reached before a bound, or ever. NaN if it could not be found. */
  low: number;
  high: number;
}

export interface FittedParameter extends Parameter {
  /** A derived value is tied, and no part of the model. */
  readonly role: 'free' | 'fixed' | 'tied' | 'derived';
  readonly start: number;
  /** Never 0. When it is null, `noError` says why. */
  readonly stderr: number | null;
  readonly noError?: { reason: NoErrorReason; text: string };
  readonly atBound?: 'lower' | 'upper';
  /** The spread of Monte Carlo refits, once they have been made. */
  mcerr?: number | null;
  /** The profile intervals found so far, narrowest first. */
  ci?: Interval[];
}

export interface FitResult {
  success: boolean;
  /** Why the minimizer stopped. */
  message: string;
  minimizer: string;
  cost: string;
  iterations: number;
  evaluations: number;
  points: number;
  /** Points less free parameters. */
  dof: number;
  /** The sum of squared weighted residuals; for `poisson`, the deviance. */
  chisqr: number;
  redchi: number;
  aic: number;
  bic: number;
  /** Always unweighted. */
  rsquared: number;
  parameters: FittedParameter[];
  /** The free parameters, in the order of the two matrices. */
  varied: string[];
  /** NaN in the row and column of a parameter that has no error. */
  covariance: number[][];
  correlation: number[][];
  /** True if the data's errors were taken at face value, false if the scatter about the fit set their size. */
  absoluteSigma: boolean;
  /** That choice, in a sentence. */
  errorNote: string;
  warnings: string[];
}

/** Told what share of some long work is done. */
export type OnProgress = (fraction: number) => void;
