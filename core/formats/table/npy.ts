/** NumPy's .npy format, versions 1 to 3: https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html */
import { InputError } from '../../errors.ts';
import { checkSize, LIMITS } from '../limits.ts';
import { quoted } from '../text.ts';

export type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

const VIEWS = new Map<string, new (buffer: ArrayBufferLike, offset: number, length: number) => NumberArray>(
  Object.entries({
    f8: Float64Array,
    f4: Float32Array,
    i4: Int32Array,
    u4: Uint32Array,
    i2: Int16Array,
    u2: Uint16Array,
    i1: Int8Array,
    u1: Uint8Array,
  }),
);

type Getter = (view: DataView, at: number, little: boolean) => number;

const GETTERS = new Map<string, Getter>([
  ['f8', (view, at, little) => view.getFloat64(at, little)],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['f2', (view, at, little) => halfFloat(view.getUint16(at, little))],
  ['i8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['u8', (view, at, little) => Number(view.getBigUint64(at, little))],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['u4', (view, at, little) => view.getUint32(at, little)],
  ['i2', (view, at, little) => view.getInt16(at, little)],
  ['u2', (view, at, little) => view.getUint16(at, little)],
  ['i1', (view, at) => view.getInt8(at)],
  ['u1', (view, at) => view.getUint8(at)],
  ['b1', (view, at) => view.getUint8(at)],
]);

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

const LONGEST_HEADER = 10_000;

function readHeader(bytes: Uint8Array, view: DataView): { text: string; dataAt: number } {
  if (bytes.length >= 12) {
    const textAt = bytes[6] === 1 ? 10 : 12;
    const length = textAt === 10 ? view.getUint16(8, true) : view.getUint32(8, true);
    const dataAt = textAt + length;
    if (length <= LONGEST_HEADER && dataAt <= bytes.length) {
      return { text: String.fromCharCode(...bytes.subarray(textAt, dataAt)).replace(/\s/g, ''), dataAt };
    }
  }
  throw new InputError('The header of this .npy file is damaged.');
}

interface NpyArray {
  rows: number;
  columns: number;
  layout: string;
  /** The file's own bytes, if they can be read in place, row by row. */
  inPlace?: NumberArray;
  asDoubles(): Float64Array;
}

/** One dimension is one row. */
export function openNpy(bytes: Uint8Array): NpyArray {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const { text, dataAt } = readHeader(bytes, view);
  const shapeText = /'shape':\(([\d,L]*)\)/.exec(text)?.[1];
  const order = /'fortran_order':(True|False)/.exec(text)?.[1];
  if (shapeText === undefined || !order) throw new InputError('The header of this .npy file is damaged.');
  const [, byteOrder, type = 'records'] = /'descr':'([<>|=]?)([^']*)'/.exec(text) ?? [];
  const get = GETTERS.get(type);
  if (!get)
    throw new InputError(`The array holds ${quoted(type)}, not real numbers. Save it with .astype(float).`);
  const shape = (shapeText.match(/\d+/g) ?? []).map(Number);
  if (shape.length < 1 || shape.length > 2) {
    const advice = shape.length ? ' Reshape it first, as with .reshape(-1, array.shape[-1]).' : '';
    throw new InputError(`The array has ${shape.length} dimensions; 1 or 2 are expected.${advice}`);
  }
  const [rows, columns] = shape.length === 1 ? [1, shape[0]] : shape;
  const [count, size] = [rows * columns, Number(type[1])];
  if (!(count > 0)) throw new InputError('The array is empty.');
  if (dataAt + count * size > bytes.length) {
    throw new InputError(`The file is cut short: it is too small for its shape, (${shape.join(', ')}).`);
  }

  const little = byteOrder !== '>';
  const byColumns = order === 'True' && rows > 1 && columns > 1;
  const offset = bytes.byteOffset + dataAt;
  const View = little && !byColumns && offset % size === 0 ? VIEWS.get(type) : undefined;
  const inPlace = View && new View(bytes.buffer, offset, count);
  const asDoubles = (): Float64Array => {
    if (inPlace instanceof Float64Array) return inPlace;
    checkSize(count * 8, LIMITS.arrayFileBytes, 'As doubles, the array');
    const values = new Float64Array(count);
    const [rowStep, columnStep] = byColumns ? [size, rows * size] : [columns * size, size];
    for (let i = 0; i < rows; i++) {
      for (let k = 0; k < columns; k++) {
        values[i * columns + k] = get(view, dataAt + i * rowStep + k * columnStep, little);
      }
    }
    return values;
  };
  return { rows, columns, layout: `NumPy array of shape (${shape.join(', ')})`, inPlace, asDoubles };
}
