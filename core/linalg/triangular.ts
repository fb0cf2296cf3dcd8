/** Solves with the leading size × size upper triangle of R, whose columns are `stride` apart. Both work in place. */

/** x ← R⁻¹ x */
export function solveUpper(R: Float64Array, stride: number, size: number, x: Float64Array): void {
  for (let j = size - 1; j >= 0; j--) {
    const value = (x[j] /= R[j * stride + j]);
    for (let i = 0; i < j; i++) x[i] -= R[j * stride + i] * value;
  }
}

/** x ← R⁻ᵀ x */
export function solveUpperTransposed(R: Float64Array, stride: number, size: number, x: Float64Array): void {
  for (let j = 0; j < size; j++) {
    let sum = x[j];
    for (let i = 0; i < j; i++) sum -= R[j * stride + i] * x[i];
    x[j] = sum / R[j * stride + j];
  }
}
