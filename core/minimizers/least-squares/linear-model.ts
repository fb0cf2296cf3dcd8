/**
 * The linear model |J h + r|² of the cost around a point, reduced by QR to |R h + c|² plus a constant.
 * Forming JᵀJ instead would square the condition number.
 */
import { reduceRows } from '../../linalg/row-reduction.ts';
import { dotAt, normAt, zeros } from '../../linalg/vector.ts';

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
    const { n, triangle: R } = this;
    reduceRows(J, r, n, R);
    for (let j = 0; j < n; j++) {
      this.lengths[j] = normAt(R, j * (n + 1), j + 1);
      this.gradient[j] = dotAt(R, j * (n + 1), R, n * (n + 1), j + 1);
      if (!(this.lengths[j] < Infinity)) return false;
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
