/** Where the fit of one curve stands. One of these is reused for every curve. */
export class Estimate {
  /** The free parameters, then the fixed ones. */
  readonly params: Float64Array;
  /** The diagonal of (JᵀJ)⁻¹, for the free parameters. */
  readonly variances: Float64Array;
  cost = NaN;
  iterations = 0;

  constructor(count: number, freeCount: number) {
    this.params = new Float64Array(count);
    this.variances = new Float64Array(freeCount);
  }
}
