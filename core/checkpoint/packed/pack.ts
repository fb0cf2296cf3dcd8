/**
 * Numbers to packed strings. An array is pickled as the call numpy.array(list), which names no module
 * that differs between numpy 1 and 2. Each function returns a JSON string with its quotes.
 */
import { encodeAscii85 } from './ascii85.ts';
import { Op } from './opcodes.ts';

export const PACKED_NONE = JSON.stringify('J-8V"');

const PROTOCOL = 4;
export const CALL_ARRAY = new TextEncoder().encode('cnumpy\narray\n');

interface Layout {
  /** Whether to write a numpy array or a plain list. */
  array: boolean;
  shape: readonly number[];
  /** For each axis, the distance between neighbours in the values. */
  strides: readonly number[];
  integers?: boolean;
}

export function packList(values: ArrayLike<number>): string {
  return pack(values, { array: false, shape: [values.length], strides: [1] });
}

export function packIndices(values: ArrayLike<number>): string {
  return pack(values, { array: true, shape: [values.length], strides: [1], integers: true });
}

/** `values` run row by row. */
export function packArray(values: ArrayLike<number>, shape: readonly number[] = [values.length]): string {
  return pack(values, { array: true, shape, strides: rowMajorStrides(shape) });
}

/** `values` run column by column. */
export function packColumns(values: ArrayLike<number>, columns: number): string {
  const rows = columns && values.length / columns;
  return pack(values, { array: true, shape: [rows, columns], strides: [1, rows] });
}

export function rowMajorStrides(shape: readonly number[]): number[] {
  const strides = shape.map(() => 1);
  for (let axis = shape.length - 2; axis >= 0; axis--) strides[axis] = strides[axis + 1] * shape[axis + 1];
  return strides;
}

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

function pack(values: ArrayLike<number>, { array, shape, strides, integers }: Layout): string {
  const lists = shape.reduce((sum, _, axis) => sum + sizeOf(shape.slice(0, axis)), 0);
  const bytes = new Uint8Array(9 * values.length + 3 * lists + 32);
  const view = new DataView(bytes.buffer);
  bytes.set([Op.PROTO, PROTOCOL]);
  if (array) bytes.set(CALL_ARRAY, 2);

  const writeList = (start: number, axis: number, offset: number): number => {
    let size = start;
    bytes[size++] = Op.EMPTY_LIST;
    bytes[size++] = Op.MARK;
    for (let k = 0, at = offset; k < shape[axis]; k++, at += strides[axis]) {
      if (axis + 1 < shape.length) size = writeList(size, axis + 1, at);
      else if (integers) {
        bytes[size] = Op.BININT;
        view.setInt32(size + 1, values[at], true);
        size += 5;
      } else {
        bytes[size] = Op.BINFLOAT;
        view.setFloat64(size + 1, values[at]);
        size += 9;
      }
    }
    bytes[size++] = Op.APPENDS;
    return size;
  };

  const size = writeList(2 + (array ? CALL_ARRAY.length : 0), 0, 0);
  const ending = array ? [Op.TUPLE1, Op.REDUCE, Op.STOP] : [Op.STOP];
  bytes.set(ending, size);
  return encodeAscii85(view, size + ending.length);
}
