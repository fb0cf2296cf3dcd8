/** The raw bytes of a numpy array to doubles. */
import { InputError } from '../../errors.ts';
import { quoted } from '../../formats/text.ts';
import { damagedPickle, Instance } from './unpickle.ts';

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By numpy's code: a kind and a size in bytes. */
const GETTERS = new Map<string, Getter>([
  ['f8', (view, at, little) => view.getFloat64(at, little)],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['i8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['i2', (view, at, little) => view.getInt16(at, little)],
  ['i1', (view, at) => view.getInt8(at)],
  ['u8', (view, at, little) => Number(view.getBigUint64(at, little))],
  ['u4', (view, at, little) => view.getUint32(at, little)],
  ['u2', (view, at, little) => view.getUint16(at, little)],
  ['u1', (view, at) => view.getUint8(at)],
  ['b1', (view, at) => view.getUint8(at)],
]);

export function isLittleEndianDouble(dtype: unknown): boolean {
  return (
    dtype instanceof Instance &&
    dtype.args[0] === 'f8' &&
    Array.isArray(dtype.state) &&
    dtype.state[1] === '<'
  );
}

export function doublesOf(bytes: unknown, dtype: unknown): Float64Array {
  if (!(dtype instanceof Instance) || typeof dtype.args[0] !== 'string')
    throw damagedPickle('an array has no type');
  const code = dtype.args[0];
  const get = GETTERS.get(code);
  if (!get)
    throw new InputError(`Unknown pickle type: an array of ${quoted(code)}. Only real numbers are read.`);
  const width = Number(code[1]);
  if (!(bytes instanceof Uint8Array) || bytes.length % width)
    throw damagedPickle('an array has no whole data');
  const littleEndian = !Array.isArray(dtype.state) || dtype.state[1] !== '>';

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float64Array(bytes.length / width);
  for (let k = 0; k < values.length; k++) values[k] = get(view, k * width, littleEndian);
  return values;
}
