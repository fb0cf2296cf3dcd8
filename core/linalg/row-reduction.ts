import { canCompile } from '../kernel/index.ts';
import { foldRowsSimd } from './fold-simd.ts';
import { foldRows } from './fold.ts';
import { maxAbs } from './vector.ts';

function reduce(A: Float64Array, b: Float64Array, n: number, R: Float64Array): void {
  if (n > 0 && canCompile()) foldRowsSimd(A, b, n, R);
  else foldRows(A, b, n, R);
}

/**
 * Reduces min |A h + b| to n rows. R is (n + 1) × (n + 1): its leading triangle is that of the m × n matrix A,
 * and its last column starts with Qᵀb. A and b are left as they are.
 */
export function reduceRows(A: Float64Array, b: Float64Array, n: number, R: Float64Array): void {
  reduce(A, b, n, R);
  for (let j = 0; j < n; j++) {
    const diagonal = R[j * (n + 1) + j];
    if (!(diagonal > 1e-120 && diagonal < 1e140)) return reduceRescaled(A, b, n, R);
  }
}

/** Does the work again if a column is so large or small that its squares were out of range. */
function reduceRescaled(A: Float64Array, b: Float64Array, n: number, R: Float64Array): void {
  const m = b.length;
  const units = Array.from({ length: n }, (_, j) => maxAbs(A.subarray(j * m, (j + 1) * m)) || 1);
  if (units.every((unit) => unit > 1e-100 && unit < 1e100)) return;
  const scaled = new Float64Array(m * n);
  for (let j = 0; j < n; j++) for (let i = j * m; i < (j + 1) * m; i++) scaled[i] = A[i] / units[j];
  reduce(scaled, b, n, R);
  for (let j = 0; j < n; j++) for (let i = 0; i <= j; i++) R[j * (n + 1) + i] *= units[j];
}
