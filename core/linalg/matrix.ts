/** Products of dense matrices. A is m × n, stored column by column: A_ij is `A[j * m + i]`. */
import { dotAt } from './vector.ts';

/** out = A x, with m = out.length and n = x.length. */
export function multiply(A: Float64Array, x: Float64Array, out: Float64Array): void {
  const m = out.length;
  for (let i = 0; i < m; i++) out[i] = 0;
  for (let j = 0; j < x.length; j++) {
    const factor = x[j];
    for (let i = 0; i < m; i++) out[i] += A[j * m + i] * factor;
  }
}

/** out = Aᵀ y, with m = y.length and n = out.length. */
export function multiplyTransposed(A: Float64Array, y: Float64Array, out: Float64Array): void {
  for (let j = 0; j < out.length; j++) out[j] = dotAt(A, j * y.length, y, 0, y.length);
}

/** out = AᵀA, which is n × n. */
export function gram(A: Float64Array, m: number, n: number, out: Float64Array): void {
  for (let j = 0; j < n; j++) {
    for (let k = 0; k <= j; k++) out[j * n + k] = out[k * n + j] = dotAt(A, j * m, A, k * m, m);
  }
}

export function identity(n: number): Float64Array {
  const I = new Float64Array(n * n);
  for (let j = 0; j < n; j++) I[j * n + j] = 1;
  return I;
}

/** A new matrix of the listed columns of A, in that order. */
export function pickColumns(A: Float64Array, m: number, columns: readonly number[]): Float64Array {
  const picked = new Float64Array(m * columns.length);
  columns.forEach((j, k) => picked.set(A.subarray(j * m, (j + 1) * m), k * m));
  return picked;
}

/** Replaces columns j and k by c·A_j - s·A_k and s·A_j + c·A_k. */
export function rotateColumns(A: Float64Array, m: number, j: number, k: number, c: number, s: number): void {
  for (let i = 0; i < m; i++) {
    const first = A[j * m + i];
    const second = A[k * m + i];
    A[j * m + i] = c * first - s * second;
    A[k * m + i] = s * first + c * second;
  }
}

/** Multiplies row i of the n columns of A by `factors[i]`. */
export function scaleRows(A: Float64Array, factors: Float64Array, n: number): void {
  const m = factors.length;
  let j = 0;
  // Three columns at a time share the cost of the loop, and of reading the factors.
  for (; j + 3 <= n; j += 3) {
    for (let i = 0, at = j * m; i < m; i++, at++) {
      const factor = factors[i];
      A[at] *= factor;
      A[at + m] *= factor;
      A[at + 2 * m] *= factor;
    }
  }
  for (; j < n; j++) for (let i = 0, at = j * m; i < m; i++, at++) A[at] *= factors[i];
}
