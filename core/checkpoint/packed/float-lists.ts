/**
 * A short cut for the pickles that pack.ts writes: a list of floats, or of rows of floats.
 * In these every number is an instruction, and the general reader would box each one.
 */
import type { NumericArray } from '../../benchmark/results.ts';
import type { Allocate } from './allocate.ts';
import { Op } from './opcodes.ts';
import { CALL_ARRAY } from './pack.ts';

const FLOAT_BYTES = 9;

/** Undefined for any other pickle. */
export function readFloatLists(bytes: Uint8Array, allocate: Allocate): NumericArray | undefined {
  let from = 2;
  let to = bytes.length - 1;
  if (bytes[0] !== Op.PROTO || bytes[1] !== 4 || bytes[to] !== Op.STOP) return undefined;
  if (bytes[from] === Op.GLOBAL) {
    for (let k = 0; k < CALL_ARRAY.length; k++) if (bytes[from++] !== CALL_ARRAY[k]) return undefined;
    if (bytes[--to] !== Op.REDUCE || bytes[--to] !== Op.TUPLE1) return undefined;
  }
  if (!isList(bytes, from, to)) return undefined;
  const isMatrix = bytes[from + 2] === Op.EMPTY_LIST;
  if (isMatrix) [from, to] = [from + 2, to - 1];

  let width = 0;
  while (bytes[from + 2 + FLOAT_BYTES * width] === Op.BINFLOAT) width++;
  const rowBytes = FLOAT_BYTES * width + 3;
  const rows = (to - from) / rowBytes;
  if (!Number.isInteger(rows) || (!isMatrix && rows !== 1)) return undefined;

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = allocate(rows * width);
  for (let row = from, size = 0; row < to; row += rowBytes) {
    if (!isList(bytes, row, row + rowBytes)) return undefined;
    for (let k = 0, at = row + 2; k < width; k++, at += FLOAT_BYTES) {
      if (bytes[at] !== Op.BINFLOAT) return undefined;
      values[size++] = view.getFloat64(at + 1);
    }
  }
  return { shape: isMatrix ? [rows, width] : [width], values };
}

function isList(bytes: Uint8Array, from: number, to: number): boolean {
  return bytes[from] === Op.EMPTY_LIST && bytes[from + 1] === Op.MARK && bytes[to - 1] === Op.APPENDS;
}
