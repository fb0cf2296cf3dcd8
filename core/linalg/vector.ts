/** Vector helpers. Only `zeros` allocates. */

export function dot(a: Float64Array, b: Float64Array): number {
  return dotAt(a, 0, b, 0, a.length);
}

/** The dot product of two runs of `length` numbers, such as two columns. */
export function dotAt(a: Float64Array, aAt: number, b: Float64Array, bAt: number, length: number): number {
  // Two sums let the processor overlap the additions.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < length; i += 2) {
    even += a[aAt + i] * b[bAt + i];
    odd += a[aAt + i + 1] * b[bAt + i + 1];
  }
  if (i < length) even += a[aAt + i] * b[bAt + i];
  return even + odd;
}

/** The Euclidean length, right even where the squares would overflow or underflow. */
export function norm(a: Float64Array): number {
  return normAt(a, 0, a.length);
}

export function normAt(a: Float64Array, at: number, length: number): number {
  const squares = dotAt(a, at, a, at, length);
  return isInRange(squares) ? Math.sqrt(squares) : rescaledNorm(a, at, length);
}

/** Whether a sum of squares has neither overflowed nor lost digits to underflow. */
export function isInRange(squares: number): boolean {
  return squares > 1e-280 && squares < Infinity;
}

function rescaledNorm(a: Float64Array, at: number, length: number): number {
  let largest = 0;
  for (let i = 0; i < length; i++) largest = Math.max(largest, Math.abs(a[at + i]));
  if (!(largest > 0 && largest < Infinity)) return largest;
  let squares = 0;
  for (let i = 0; i < length; i++) squares += (a[at + i] / largest) ** 2;
  return largest * Math.sqrt(squares);
}

/** NaN if any element is. */
export function maxAbs(a: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

export function allFinite(a: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (!Number.isFinite(a[i])) return false;
  return true;
}

/** out = a + factor·b. `out` may be a or b. */
export function addScaled(out: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + factor * b[i];
}

/** out = factor·a. `out` may be a. */
export function scaleInto(out: Float64Array, factor: number, a: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = factor * a[i];
}

const SLAB_LENGTH = 8192;
/** Arrays up to this length live on the JavaScript heap, where they are cheap as they are. */
const LONGEST_ON_HEAP = 8;
let slab = new ArrayBuffer(0);
let slabUsed = SLAB_LENGTH;

/**
 * A work array. Asking the system for each costs more than a small fit's arithmetic, so short ones are cut from a
 * shared buffer. Hand out copies only: cloning or transferring such an array takes the whole buffer along.
 */
export function zeros(length: number): Float64Array {
  if (length <= LONGEST_ON_HEAP || length > SLAB_LENGTH / 8) return new Float64Array(length);
  if (slabUsed + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(SLAB_LENGTH * Float64Array.BYTES_PER_ELEMENT);
    slabUsed = 0;
  }
  slabUsed += length;
  return new Float64Array(slab, (slabUsed - length) * Float64Array.BYTES_PER_ELEMENT, length);
}
