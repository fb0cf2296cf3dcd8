/**
 * A short cut for numpy's own pickles. Arrays of one shape differ only in their raw doubles, so a pickle
 * that equals an earlier one in all its other bytes means the same, and need not be interpreted again.
 */
import type { Allocate } from './allocate.ts';
import type { StoredArray } from './unpack.ts';

interface Wrapping extends Omit<StoredArray, 'values'> {
  head: Uint8Array;
  tail: Uint8Array;
}

const MOST_LENGTHS = 1000;
const MOST_OF_ONE_LENGTH = 4;
/** A longer wrapping holds more than the description of one array. */
const LONGEST = 400;

/** By the length of the whole pickle. */
const known = new Map<number, Wrapping[]>();

/** `doubles` is the view of `pickle` that became the array's values. */
export function rememberWrapping(
  pickle: Uint8Array,
  doubles: Uint8Array,
  { shape, strides }: StoredArray,
): void {
  if (pickle.length - doubles.length > LONGEST) return;
  if (known.size >= MOST_LENGTHS) known.clear();
  const from = doubles.byteOffset - pickle.byteOffset;
  const wrapping = {
    shape: [...shape],
    strides,
    head: pickle.slice(0, from),
    tail: pickle.slice(from + doubles.length),
  };
  known.set(pickle.length, [wrapping, ...(known.get(pickle.length) ?? [])].slice(0, MOST_OF_ONE_LENGTH));
}

export function unwrapKnown(pickle: Uint8Array, allocate: Allocate): StoredArray | undefined {
  for (const { head, tail, shape, strides } of known.get(pickle.length) ?? []) {
    const end = pickle.length - tail.length;
    if (holdsAt(pickle, 0, head) && holdsAt(pickle, end, tail)) {
      const values = allocate((end - head.length) / 8);
      const view = new DataView(pickle.buffer, pickle.byteOffset + head.length);
      for (let k = 0; k < values.length; k++) values[k] = view.getFloat64(8 * k, true);
      return { shape: [...shape], strides, values };
    }
  }
  return undefined;
}

function holdsAt(bytes: Uint8Array, offset: number, piece: Uint8Array): boolean {
  for (let k = 0; k < piece.length; k++) if (bytes[offset + k] !== piece[k]) return false;
  return true;
}
