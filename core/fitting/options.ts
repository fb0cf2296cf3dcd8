import type { ParameterSettings } from '../problem/parameters.ts';
import type { DataOptions } from './data.ts';
import type { ResidualFunction } from './model/fit-model.ts';

export interface FitOptions extends DataOptions {
  /** Starts, bounds and ties for this fit alone. They override the model's and any guess. */
  parameters?: ParameterSettings;
  /**
   * By default a built-in model guesses the starts that were never set. False turns that off.
   * `simple` estimates A, B and tau or Gamma of A(1 - exp(-x/tau)) + B, whatever the model.
   */
  guess?: boolean | 'simple';
  /** An id from `fitbench list minimizers`. The default is `auto`. */
  minimizer?: string;
  /** An id from `fitbench list costs`. The default is `weighted_nlls` given errors or weights, else `nlls`. */
  cost?: string;
  /** Take the data's errors at face value instead of scaling by the reduced χ². On by default for `poisson`. */
  absoluteSigma?: boolean;
  /** Overrides the model's. */
  residual?: ResidualFunction;
  maxIterations?: number;
  /** For minimizers that draw random numbers. */
  seed?: number;
  /** Called after each iteration. Returning true stops the fit. */
  onIteration?: (values: Record<string, number>, chisqr: number, iteration: number) => unknown;
}
