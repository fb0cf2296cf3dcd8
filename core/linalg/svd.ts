/**
 * The singular value decomposition A = U diag(σ) Vᵀ of an m × n matrix, by one-sided Jacobi rotations
 * after a pivoted QR. It finds small σ to high relative accuracy when only the columns' scales are at fault.
 * Demmel and Veselić (1992), SIAM J. Matrix Anal. Appl. 13(4), 1204-1245.
 */
import { identity, multiply, multiplyTransposed, pickColumns, rotateColumns } from './matrix.ts';
import { PivotedQr } from './qr.ts';
import { dotAt, maxAbs, normAt } from './vector.ts';

export interface Svd {
  /** m × n. The column of a σ that is exactly zero is zero. */
  U: Float64Array;
  /** n values, largest first, even if m < n. All NaN if A is not finite. */
  values: Float64Array;
  /** n × n */
  V: Float64Array;
}

const MOST_SWEEPS = 60;

/** Leaves A as it is. */
export function svd(A: Float64Array, m: number, n: number): Svd {
  const largest = maxAbs(A.subarray(0, m * n));
  const unit = largest === 0 ? 1 : largest;
  const qr = new PivotedQr(m, n);
  for (let i = 0; i < m * n; i++) qr.matrix[i] = A[i] / unit;
  qr.factor();

  const rows = Math.min(m, n);
  const W = new Float64Array(rows * n);
  for (let k = 0; k < n; k++) {
    W.set(qr.matrix.subarray(k * m, k * m + Math.min(k + 1, rows)), qr.order[k] * rows);
  }
  const V = identity(n);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) if (!orthogonalisePairs(W, rows, n, V)) break;

  const lengths = Array.from({ length: n }, (_, j) => normAt(W, j * rows, rows));
  const order = lengths.map((_, j) => j).sort((a, b) => lengths[b] - lengths[a]);
  const U = new Float64Array(m * n);
  const values = new Float64Array(n);
  order.forEach((j, k) => {
    if (k >= rows || lengths[j] === 0) return;
    values[k] = lengths[j] * unit;
    for (let i = 0; i < rows; i++) U[k * m + i] = W[j * rows + i] / lengths[j];
    qr.applyQ(U, k * m);
  });
  if (!Number.isFinite(unit)) values.fill(NaN);
  return { U, values, V: pickColumns(V, n, order) };
}

/** One sweep over all pairs of columns. Returns whether any needed turning. */
function orthogonalisePairs(W: Float64Array, rows: number, n: number, V: Float64Array): boolean {
  let turned = false;
  for (let j = 0; j < n; j++) {
    for (let k = j + 1; k < n; k++) {
      const first = dotAt(W, j * rows, W, j * rows, rows);
      const second = dotAt(W, k * rows, W, k * rows, rows);
      const overlap = dotAt(W, j * rows, W, k * rows, rows);
      if (!(Math.abs(overlap) > 2 * Number.EPSILON * Math.sqrt(first) * Math.sqrt(second))) continue;
      if (Math.min(first, second) < 1e-290) continue;
      const cotangent = (second - first) / (2 * overlap);
      const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
      const cosine = 1 / Math.sqrt(1 + tangent * tangent);
      rotateColumns(W, rows, j, k, cosine, cosine * tangent);
      rotateColumns(V, n, j, k, cosine, cosine * tangent);
      turned = true;
    }
  }
  return turned;
}

/** The shortest x that minimises |A x - b|. Singular values up to `tolerance` times the largest count as zero. */
export function minimumNormSolve(
  A: Float64Array,
  m: number,
  n: number,
  b: Float64Array,
  tolerance = Number.EPSILON * Math.max(m, n),
): Float64Array {
  const { U, values, V } = svd(A, m, n);
  const weights = new Float64Array(n);
  multiplyTransposed(U, b, weights);
  for (let k = 0; k < n; k++) weights[k] = values[k] <= tolerance * values[0] ? 0 : weights[k] / values[k];
  const x = new Float64Array(n);
  multiply(V, weights, x);
  return x;
}
