export interface Observations {
  y: Float64Array;
  /** Standard deviations of y. Only a cost that `usesErrors` reads them. */
  e?: Float64Array;
}

/** The residual r_i as a function of the model's value f_i. Each method fills `out` for every point. */
export interface ResidualTerms {
  residuals(f: Float64Array, out: Float64Array): void;
  /** dr/df */
  slopes(f: Float64Array, out: Float64Array): void;
  /** d²r/df². Absent when r is linear in f, so that the slopes never change. */
  curvatures?(f: Float64Array, out: Float64Array): void;
}

export interface CostFunction {
  /** The name in options files. Stored with results: never rename. */
  readonly id: string;
  /** The name in checkpoints. */
  readonly tag: string;
  readonly label: string;
  /** The cost is Σr² if true, else Σr. */
  readonly leastSquares: boolean;
  readonly usesErrors: boolean;
  /** True when -cost/2 is a log-likelihood to be sampled. Samplers run on these costs only, and alone. */
  readonly sampled?: boolean;
  /** The residual in terms of y, f and e, if a formula can say it. Other languages then need not call back. */
  readonly formula?: string;
  /** Throws an InputError for data that this cost cannot judge. */
  terms(data: Observations): ResidualTerms;
  /** For a cost that is no sum of squares: terms whose squares add up to the same cost. */
  squareRootTerms?(data: Observations): ResidualTerms;
}
