/**
 * The triangle R of the QR factorisation of a tall matrix, built a block of rows at a time so that the work
 * stays in the cache. Householder reflections fold each block B into R: [R; B] → [R′; 0].
 * Lawson and Hanson (1974), Solving Least Squares Problems, chapter 27.
 */

export const BLOCK_ROWS = 256;
/** A column with less than this sum of squares is taken as zero, since its squares lose digits to underflow. */
export const SMALLEST_SQUARES = 1e-290;
let block = new Float64Array(0);

/**
 * Reflects column k of B, whose first `rows` rows count, into row k of the size × size triangle R.
 * The columns of B are `stride` apart. The diagonal of R must not be negative, and stays so.
 */
export function foldColumn(
  R: Float64Array,
  size: number,
  k: number,
  B: Float64Array,
  stride: number,
  rows: number,
): void {
  const at = k * stride;
  const before = R[k * size + k];
  let squares = before * before;
  for (let i = 0; i < rows; i++) squares += B[at + i] * B[at + i];
  if (squares < SMALLEST_SQUARES) return;
  const after = Math.sqrt(squares);
  R[k * size + k] = after;
  for (let j = k + 1; j < size; j++) {
    const other = j * stride;
    const old = R[j * size + k];
    let product = before * old;
    for (let i = 0; i < rows; i++) product += B[at + i] * B[other + i];
    const fresh = product / after;
    R[j * size + k] = fresh;
    const amount = (old + fresh) / (before + after);
    for (let i = 0; i < rows; i++) B[other + i] -= amount * B[at + i];
  }
}

/** Fills the (n + 1) × (n + 1) triangle of [A b], but for its last element. */
export function foldRows(A: Float64Array, b: Float64Array, n: number, R: Float64Array): void {
  const m = b.length;
  if (block.length < BLOCK_ROWS * (n + 1)) block = new Float64Array(BLOCK_ROWS * (n + 1));
  const B = block;
  R.fill(0);
  for (let first = 0; first < m; first += BLOCK_ROWS) {
    const rows = Math.min(BLOCK_ROWS, m - first);
    for (let j = 0; j < n; j++) for (let i = 0; i < rows; i++) B[j * rows + i] = A[j * m + first + i];
    for (let i = 0; i < rows; i++) B[n * rows + i] = b[first + i];
    for (let k = 0; k < n; k++) foldColumn(R, n + 1, k, B, rows, rows);
  }
}
