/**
 * Solves (JᵀJ + diag(damping)) h = Jᵀr for n unknowns, by the factorisation L D Lᵀ.
 * `sums` is the lower triangle of [J r]ᵀ[J r], row by row. Nothing is allocated after construction.
 */
import { triangle } from '../../kernel/gram.ts';

export class NormalEquations {
  /** Unknowns marked 1 are held at 0. */
  readonly held: Uint8Array;
  readonly step: Float64Array;
  readonly #n: number;
  /** L below its unit diagonal, with the right-hand side carried along as row n. */
  readonly #lower: Float64Array;
  /** 1/D. A zero here takes an unknown out of the system. */
  readonly #inversePivots: Float64Array;
  readonly #row: Float64Array;

  constructor(n: number) {
    this.#n = n;
    this.held = new Uint8Array(n);
    this.step = new Float64Array(n);
    this.#lower = new Float64Array(triangle(n + 1));
    this.#inversePivots = new Float64Array(n);
    this.#row = new Float64Array(n);
  }

  /** Factors with a damping of λ·scales. Returns hᵀJᵀr, or NaN if the matrix is not positive definite. */
  factor(sums: Float64Array, lambda: number, scales: Float64Array): number {
    const n = this.#n;
    const L = this.#lower;
    const inversePivots = this.#inversePivots;
    const row = this.#row;
    for (let i = 0, at = 0; ; at += ++i) {
      let explained = 0;
      for (let j = 0, other = 0; j < i; other += ++j) {
        let rest = sums[at + j];
        for (let k = 0; k < j; k++) rest -= row[k] * L[other + k];
        row[j] = rest;
        explained += rest * (L[at + j] = rest * inversePivots[j]);
      }
      if (i === n) return explained;
      const pivot = sums[at + i] + lambda * scales[i] - explained;
      if (this.held[i]) inversePivots[i] = 0;
      else if (pivot > 0) inversePivots[i] = 1 / pivot;
      else return NaN;
    }
  }

  /** Sets the step from the last factors. */
  solve(): void {
    const n = this.#n;
    const L = this.#lower;
    const step = this.step;
    const last = triangle(n);
    for (let j = n - 1; j >= 0; j--) {
      let value = L[last + j];
      for (let i = j + 1, at = triangle(i); i < n; at += ++i) value -= L[at + j] * step[i];
      step[j] = value;
    }
  }

  /** The diagonal of the inverse of the matrix last factored. */
  invertDiagonal(out: Float64Array): void {
    const n = this.#n;
    const L = this.#lower;
    const column = this.#row;
    for (let j = 0; j < n; j++) {
      column[j] = 1;
      let sum = this.#inversePivots[j];
      for (let i = j + 1, at = triangle(i); i < n; at += ++i) {
        let value = 0;
        for (let k = j; k < i; k++) value -= L[at + k] * column[k];
        column[i] = value;
        sum += value * value * this.#inversePivots[i];
      }
      out[j] = sum;
    }
  }
}
