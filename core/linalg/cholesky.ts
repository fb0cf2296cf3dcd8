/** A = RᵀR for a symmetric positive definite n × n matrix, R being upper triangular. */
import { solveUpper, solveUpperTransposed } from './triangular.ts';
import { dotAt } from './vector.ts';

/** Fills R, which may be A itself. Returns false if A is not positive definite or not finite. */
export function cholesky(A: Float64Array, n: number, R: Float64Array): boolean {
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < j; i++) R[j * n + i] = (A[j * n + i] - dotAt(R, i * n, R, j * n, i)) / R[i * n + i];
    const pivot = A[j * n + j] - dotAt(R, j * n, R, j * n, j);
    if (!(pivot > 0 && pivot < Infinity)) return false;
    R[j * n + j] = Math.sqrt(pivot);
    for (let i = j + 1; i < n; i++) R[j * n + i] = 0;
  }
  return true;
}

/** x ← A⁻¹ x, given the factor R of A. */
export function choleskySolve(R: Float64Array, n: number, x: Float64Array): void {
  solveUpperTransposed(R, n, n, x);
  solveUpper(R, n, n, x);
}
