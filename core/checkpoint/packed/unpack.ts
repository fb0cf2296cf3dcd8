/** Packed strings to numbers: the Python types that checkpoints hold, and what each one means. */
import type { NumericArray } from '../../benchmark/results.ts';
import { InputError } from '../../errors.ts';
import { allocateAnew } from './allocate.ts';
import { decodeAscii85 } from './ascii85.ts';
import { doublesOf, isLittleEndianDouble } from './dtypes.ts';
import { readFloatLists } from './float-lists.ts';
import { rowMajorStrides, sizeOf } from './pack.ts';
import { damagedPickle, Instance, unpickle } from './unpickle.ts';
import { rememberWrapping, unwrapKnown } from './wrappings.ts';

/** An array as it was stored. For each axis, the stride is the distance between neighbours in the values. */
export interface StoredArray extends NumericArray {
  strides: number[];
}

type Interpreter = (instance: Instance, depth: number) => StoredArray;

/** A short pickle can describe a vast array, by a sparse matrix or by listing one list many times. */
const MOST_VALUES = 100_000_000;
const MOST_AXES = 8;

const inBothNumpys = (name: string, interpret: Interpreter): [string, Interpreter][] =>
  ['numpy.core', 'numpy._core'].map((module) => [`${module}.${name}`, interpret]);

const sparseTypes = (format: 'csr' | 'csc'): [string, Interpreter][] =>
  [`_${format}.${format}_matrix`, `_${format}.${format}_array`, `${format}.${format}_matrix`].map((name) => [
    `scipy.sparse.${name}`,
    ({ state }, depth) => fromSparse(state, format === 'csc', depth),
  ]);

const INTERPRETERS = new Map<string, Interpreter>([
  ['numpy.array', ({ args }, depth) => arrayOf(args[0], depth + 1)],
  ...inBothNumpys('multiarray._reconstruct', fromState),
  ...inBothNumpys('multiarray.scalar', ({ args }) => stored(doublesOf(args[1], args[0]), [], false)),
  ...inBothNumpys('numeric._frombuffer', fromBuffer),
  ...sparseTypes('csr'),
  ...sparseTypes('csc'),
]);
const KNOWN_TYPES = new Set([...INTERPRETERS.keys(), 'numpy.dtype', 'numpy.ndarray', 'numpy.matrix']);

/** `text` is the inside of a JSON string. Python's None gives undefined. */
export function unpack(text: Uint8Array, allocate = allocateAnew): StoredArray | undefined {
  const bytes = decodeAscii85(text);
  const lists = readFloatLists(bytes, allocate);
  if (lists) return stored(lists.values, lists.shape, false);
  return unwrapKnown(bytes, allocate) ?? interpret(bytes);
}

function interpret(bytes: Uint8Array): StoredArray | undefined {
  const value = unpickle(bytes, KNOWN_TYPES);
  if (value === null) return undefined;
  const array = arrayOf(value, 0);
  const doubles = value instanceof Instance && rawDoublesOf(value);
  if (doubles) rememberWrapping(bytes, doubles, array);
  return array;
}

function rawDoublesOf({ type, args, state }: Instance): Uint8Array | undefined {
  const interpreter = INTERPRETERS.get(type);
  const fromItsState = interpreter === fromState && Array.isArray(state) ? [state[4], state[2]] : [];
  const [data, dtype] = interpreter === fromBuffer ? args : fromItsState;
  return data instanceof Uint8Array && isLittleEndianDouble(dtype) ? data : undefined;
}

/** A lone number becomes an array of one. */
export function byRows({ shape, strides, values }: StoredArray, allocate = allocateAnew): NumericArray {
  const wanted = rowMajorStrides(shape);
  if (wanted.every((stride, axis) => stride === strides[axis]))
    return { shape: shape.length ? shape : [1], values };
  const ordered = allocate(values.length);
  let size = 0;
  const copy = (axis: number, offset: number): void => {
    const [length, stride, isLast] = [shape[axis], strides[axis], axis + 1 === shape.length];
    for (let k = 0, at = offset; k < length; k++, at += stride) {
      if (isLast) ordered[size++] = values[at];
      else copy(axis + 1, at);
    }
  };
  if (values.length > 0) copy(0, 0);
  return { shape, values: ordered };
}

/** The values with the last axis varying slowest: of a matrix, column by column. */
export function byColumns({ shape, strides, values }: StoredArray, allocate = allocateAnew): Float64Array {
  const lastFirst = (axes: number[]): number[] => axes.map((_, k) => axes[(k || axes.length) - 1]);
  return byRows({ shape: lastFirst(shape), strides: lastFirst(strides), values }, allocate).values;
}

function arrayOf(value: unknown, depth: number): StoredArray {
  if (depth > MOST_AXES) throw damagedPickle('its lists are nested too deep');
  if (typeof value === 'number') return stored(Float64Array.of(value), [], false);
  if (Array.isArray(value)) return fromList(value, depth);
  const interpreter = value instanceof Instance && INTERPRETERS.get(value.type);
  if (interpreter) return interpreter(value, depth);
  throw new InputError('The packed value holds something other than numbers.');
}

function fromList(items: unknown[], depth: number): StoredArray {
  const first = items.length === 0 || typeof items[0] === 'number' ? undefined : arrayOf(items[0], depth + 1);
  const inner = first?.shape ?? [];
  const shape = [items.length, ...inner];
  const values = zeros(shape);
  const width = sizeOf(inner);

  for (let k = 0; k < items.length; k++) {
    const item = items[k];
    if (typeof item === 'number' && inner.length === 0) values[k] = item;
    else {
      const part = first && item === items[0] ? first : arrayOf(item, depth + 1);
      if (String(part.shape) !== String(inner)) throw new InputError('The packed rows differ in length.');
      values.set(byRows(part).values, k * width);
    }
  }
  return stored(values, shape, false);
}

function fromState({ state }: Instance, depth: number): StoredArray {
  if (!Array.isArray(state)) throw damagedPickle('an array has no data');
  const [, shape, dtype, columnMajor, data] = state;
  // An array of Python objects is stored as a list, always row by row.
  if (Array.isArray(data)) return stored(fromList(data, depth + 1).values, shape, false);
  return stored(doublesOf(data, dtype), shape, Boolean(columnMajor));
}

function fromBuffer({ args: [data, dtype, shape, order, axes] }: Instance): StoredArray {
  const array = stored(doublesOf(data, dtype), shape, order === 'F');
  if (order !== 'K' || !Array.isArray(axes)) return array;
  if (String(axes.toSorted()) !== String([...array.shape.keys()])) throw damagedPickle('its axes are wrong');
  const permuted = (perAxis: number[]): number[] => axes.map((axis) => perAxis[axis]);
  return { shape: permuted(array.shape), strides: permuted(array.strides), values: array.values };
}

/** Compressed rows or columns: line k has the entries from indptr[k] up to indptr[k + 1]. */
function fromSparse(state: unknown, columnMajor: boolean, depth: number): StoredArray {
  if (!(state instanceof Map)) throw damagedPickle('a sparse matrix has no data');
  const [size, data, indices, starts] = ['_shape', 'data', 'indices', 'indptr'].map(
    (key) => arrayOf(state.get(key), depth + 1).values,
  );
  const shape = checkedShape([...size]);
  const [lines, width] = columnMajor ? shape.toReversed() : shape;
  const isWhole =
    shape.length === 2 &&
    starts.length === lines + 1 &&
    starts.every(
      (start, k) => start >= (k ? starts[k - 1] : 0) && start <= Math.min(data.length, indices.length),
    ) &&
    indices.every((index) => index >= 0 && index < width);
  if (!isWhole) throw damagedPickle('the parts of a sparse matrix disagree');
  const values = zeros(shape);
  for (let line = 0; line < lines; line++) {
    for (let at = starts[line]; at < starts[line + 1]; at++) values[line * width + indices[at]] += data[at];
  }
  return stored(values, shape, columnMajor);
}

function stored(values: Float64Array, statedShape: unknown, columnMajor: boolean): StoredArray {
  const shape = checkedShape(statedShape);
  if (sizeOf(shape) !== values.length) throw damagedPickle('an array does not fill its shape');
  const strides = columnMajor ? rowMajorStrides(shape.toReversed()).reverse() : rowMajorStrides(shape);
  return { shape, strides, values };
}

function checkedShape(shape: unknown): number[] {
  const isLength = (length: number): boolean => Number.isInteger(length) && length >= 0;
  if (Array.isArray(shape) && shape.length <= MOST_AXES && shape.every(isLength)) return shape;
  throw damagedPickle('an array has no shape');
}

function zeros(shape: number[]): Float64Array {
  if (sizeOf(shape) <= MOST_VALUES) return new Float64Array(sizeOf(shape));
  throw new InputError(`A packed array has ${sizeOf(shape)} values; the limit is ${MOST_VALUES}.`);
}
