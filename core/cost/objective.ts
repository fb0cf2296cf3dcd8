/**
 * What a minimizer sees: m residuals r of n parameters p, and the cost that they add up to.
 * Matrices are stored column by column. Outside the model's domain the cost is NaN or Infinity.
 */
export interface Objective {
  readonly parameterCount: number;
  readonly residualCount: number;
  /** The cost is Σr² (not halved) if true, else Σr. */
  readonly leastSquares: boolean;
  /** Parameters in which the residuals are linear, all together. */
  readonly linearParameters: readonly number[];
  /** Roughly the arithmetic operations per residual. Budgets rest on it, so that they do not depend on a clock. */
  readonly effort?: number;
  /** The length of the residuals for a model that is 0 everywhere. */
  dataLength?(): number;
  cost(params: Float64Array): number;
  /** Fills r and returns the cost. */
  residuals(params: Float64Array, out: Float64Array): number;
  /** ∂r_i/∂p_j at `out[j * m + i]`. */
  jacobian(params: Float64Array, out: Float64Array): void;
  /** ∂²r_i/∂p_j∂p_k at `out[(j * n + k) * m + i]`. */
  residualHessians(params: Float64Array, out: Float64Array): void;
  /** The gradient of the cost. */
  gradient(params: Float64Array, out: Float64Array): void;
  /** The n × n Hessian of the cost. */
  hessian(params: Float64Array, out: Float64Array): void;
  /** The same cost as a sum of squares, where it can be written as one. */
  asLeastSquares(): Objective | undefined;
}
