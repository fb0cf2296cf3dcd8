/**
 * The linear model |J h + r|² of the cost around a point, reduced by QR to |R h + c|² plus a constant.
 * Forming JᵀJ instead would square the condition number.
 */
import { reduceRows } from '../../linalg/row-reduction.ts';
import { isInRange, normAt, zeros } from '../../linalg/vector.ts';

export class LinearModel {
  readonly n: number;
  /** [R c], with columns n + 1 apart. */
  readonly triangle: Float64Array;
  /** The length of each column of J. */
  readonly lengths: Float64Array;
  /** Jᵀr, half the gradient of the cost. */
  readonly gradient: Float64Array;

  constructor(n: number) {
    this.n = n;
    this.triangle = zeros((n + 1) * (n + 1));
    this.lengths = new Float64Array(n);
    this.gradient = new Float64Array(n);
  }

  /** Returns false if J is not finite. */
  set(J: Float64Array, r: Float64Array): boolean {
    const { n, triangle: R, lengths, gradient } = this;
    reduceRows(J, r, n, R);
    for (let j = 0, at = 0; j < n; j++, at += n + 1) {
      let squares = 0;
      let slope = 0;
      for (let i = 0; i <= j; i++) {
        squares += R[at + i] * R[at + i];
        slope += R[at + i] * R[n * (n + 1) + i];
      }
      gradient[j] = slope;
      lengths[j] = isInRange(squares) ? Math.sqrt(squares) : normAt(R, at, j + 1);
      if (!(lengths[j] < Infinity)) return false;
    }
    return true;
  }

  /** Row i of R h. */
  imageAt(h: Float64Array, i: number): number {
    const { n, triangle: R } = this;
    let sum = 0;
    for (let j = i; j < n; j++) sum += R[j * (n + 1) + i] * h[j];
    return sum;
  }

  /** (J a)·(J b) */
  curvature(a: Float64Array, b: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < this.n; i++) sum += this.imageAt(a, i) * this.imageAt(b, i);
    return sum;
  }

  /** |r|² - |J h + r|² */
  predictedDrop(h: Float64Array): number {
    const { n, triangle: R } = this;
    let drop = 0;
    for (let i = 0; i < n; i++) {
      const change = this.imageAt(h, i);
      drop -= change * (change + 2 * R[n * (n + 1) + i]);
    }
    return drop;
  }
}
