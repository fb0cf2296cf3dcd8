/**
 * A = V diag(λ) Vᵀ for a symmetric n × n matrix: Householder reduction to tridiagonal form, then implicit
 * QR steps with Wilkinson's shift. Golub and Van Loan, Matrix Computations, 4th edition, section 8.3.
 */
import { identity, multiply, pickColumns, rotateColumns } from './matrix.ts';
import { addScaled, allFinite, dot, maxAbs, norm, scaleInto } from './vector.ts';

export interface SymmetricEigen {
  /** Smallest first. All NaN if A is not finite. */
  values: Float64Array;
  /** Column k belongs to `values[k]`. */
  vectors: Float64Array;
}

const MOST_STEPS_PER_VALUE = 50;

/** Leaves A as it is. */
export function symmetricEigen(A: Float64Array, n: number): SymmetricEigen {
  const unit = maxAbs(A) || 1;
  const V = identity(n);
  if (!allFinite(A)) return { values: new Float64Array(n).fill(NaN), vectors: V };
  const T = A.map((value) => value / unit);
  tridiagonalise(T, n, V);
  const diagonal = Float64Array.from({ length: n }, (_, j) => T[j * n + j]);
  const beside = Float64Array.from({ length: n - 1 }, (_, j) => T[j * n + j + 1]);

  const isCoupled = (j: number): boolean =>
    Math.abs(beside[j]) > 1e-150 + 0.5 * Number.EPSILON * (Math.abs(diagonal[j]) + Math.abs(diagonal[j + 1]));
  for (let last = n - 1; last > 0; last--) {
    for (let step = 0; step < MOST_STEPS_PER_VALUE && isCoupled(last - 1); step++) {
      let first = last - 1;
      while (first > 0 && isCoupled(first - 1)) first--;
      shiftedStep(diagonal, beside, first, last, V);
    }
  }
  const order = Array.from(diagonal.keys()).sort((a, b) => diagonal[a] - diagonal[b]);
  return { values: Float64Array.from(order, (j) => diagonal[j] * unit), vectors: pickColumns(V, n, order) };
}

/** T ← H T H and V ← V H for each reflector H = I - v vᵀ, with |v|² = 2. */
function tridiagonalise(T: Float64Array, n: number, V: Float64Array): void {
  const v = new Float64Array(n);
  const w = new Float64Array(n);
  for (let k = 0; k < n - 2; k++) {
    for (let i = 0; i < n; i++) v[i] = i > k ? T[k * n + i] : 0;
    const length = norm(v);
    if (length < 1e-150) continue;
    v[k + 1] += v[k + 1] < 0 ? -length : length;
    scaleInto(v, Math.SQRT2 / norm(v), v);
    multiply(T, v, w);
    addScaled(w, w, -dot(v, w) / 2, v);
    for (let j = k; j < n; j++) for (let i = k; i < n; i++) T[j * n + i] -= v[i] * w[j] + w[i] * v[j];
    multiply(V, v, w);
    for (let j = k + 1; j < n; j++) for (let i = 0; i < n; i++) V[j * n + i] -= w[i] * v[j];
  }
}

/** One implicit QR step on rows `first` to `last`, chasing the bulge down the diagonal d and its neighbour e. */
function shiftedStep(d: Float64Array, e: Float64Array, first: number, last: number, V: Float64Array): void {
  const half = (d[last - 1] - d[last]) / 2;
  const shift = d[last] - e[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[last - 1]));
  let lead = d[first] - shift;
  let bulge = e[first];
  for (let k = first; k < last; k++) {
    const length = Math.hypot(lead, bulge);
    const c = length === 0 ? 1 : lead / length;
    const s = length === 0 ? 0 : -bulge / length;
    if (k > first) e[k - 1] = length;
    const gap = d[k] - d[k + 1];
    const moved = s * (s * gap + 2 * c * e[k]);
    d[k] -= moved;
    d[k + 1] += moved;
    lead = e[k] = c * s * gap + (c * c - s * s) * e[k];
    if (k + 1 < last) {
      bulge = -s * e[k + 1];
      e[k + 1] *= c;
    }
    rotateColumns(V, d.length, k, k + 1, c, s);
  }
}
