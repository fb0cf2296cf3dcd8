/**
 * fastddm's .aa.ddm (azimuthal average) and .isf.ddm (intermediate scattering function) files, versions 0.1 to 0.3.
 * A 64-byte header, the arrays, and a trailer of their offsets. Nothing is aligned.
 */
import { InputError } from '../errors.ts';
import type { PerK, SeriesData } from '../fitting/series/series-data.ts';

export interface DdmFile extends SeriesData {
  kind: 'azimuthal-average' | 'scattering-function';
  version: string;
  k: Float64Array;
  x: Float64Array;
  y: Float64Array[];
  e?: Float64Array[];
  binEdges: Float64Array;
}

const HEADER_BYTES = 64;
const KINDS = new Map<number, [kind: DdmFile['kind'], extras: number]>([
  [22, ['azimuthal-average', 2]],
  [43, ['scattering-function', 0]],
]);
const ITEM_BYTES = new Map([
  ['d', 8],
  ['f', 4],
]);

const textAt = (bytes: Uint8Array, from: number, to: number): string =>
  String.fromCharCode(...bytes.subarray(from, to));

/** @internal Whether the file is meant as one, by its name or by a start that no text has. */
export function isDdm(path: string, bytes: Uint8Array): boolean {
  return (
    /\.ddm$/i.test(path) ||
    (['LL', 'BB'].includes(textAt(bytes, 0, 2)) && bytes[4] === 0 && ITEM_BYTES.has(textAt(bytes, 6, 7)))
  );
}

export function readDdm(bytes: Uint8Array): DdmFile {
  const order = textAt(bytes, 0, 2);
  if (order !== 'LL' && order !== 'BB')
    throw new InputError('This is no .ddm file: it does not begin with LL or BB.');
  if (bytes.length < HEADER_BYTES)
    throw new InputError(`The file ends inside its header, after ${bytes.length} bytes.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const little = order === 'LL';
  const countAt = (at: number): number => Number(view.getBigUint64(at, little));
  const id = view.getUint16(2, little);
  const [kind, extras] = KINDS.get(id) ?? [];
  if (kind === undefined || extras === undefined) {
    throw new InputError(
      `This .ddm file is of type ${id}. Only azimuthal averages (22) and scattering functions (43) can be fitted.`,
    );
  }
  const version = `${bytes[4]}.${bytes[5]}`;
  if (!['0.1', '0.2', '0.3'].includes(version))
    throw new InputError(`Version ${version} of .ddm is unknown; 0.1 to 0.3 are read.`);
  const size = ITEM_BYTES.get(textAt(bytes, 6, 7));
  if (!size) throw new InputError('The type of number, in byte 6, is neither d nor f.');
  const [rows, lags] = [countAt(7), countAt(15)];
  if (countAt(23) !== extras)
    throw new InputError(`The header gives ${countAt(23)} extra columns, where this type has ${extras}.`);
  if (rows === 0 || lags === 0)
    throw new InputError(`The file holds no data: ${rows} values of k and ${lags} lags.`);

  const hasErrors = version !== '0.1' && bytes[31] !== 0;
  const width = lags + extras;
  const counts = {
    data: rows * width,
    err: hasErrors ? rows * width : 0,
    k: rows,
    tau: lags,
    bin_edges: rows,
  };
  // The trailer lists them last to first.
  const names = (['data', 'err', 'k', 'tau', 'bin_edges'] as const).filter(
    (name) => name !== 'err' || version !== '0.1',
  );
  const trailer = bytes.length - 8 * names.length;
  const needed = HEADER_BYTES + size * names.reduce((sum, name) => sum + counts[name], 0);
  if (needed !== trailer) {
    throw new InputError(
      `The file is ${needed > trailer ? 'cut short' : 'damaged'}: ${rows} values of k and ${lags} lags need ${needed + 8 * names.length} bytes, and it has ${bytes.length}.`,
    );
  }
  let end = HEADER_BYTES;
  const arrays = new Map<string, Float64Array>();
  for (const [at, name] of names.entries()) {
    if (counts[name] === 0) continue;
    const offset = countAt(bytes.length - 8 * (at + 1));
    if (offset !== end) {
      throw new InputError(
        `The file is damaged: its ${name} array is said to begin at byte ${offset}, not ${end}.`,
      );
    }
    end = offset + size * counts[name];
    const values = new Float64Array(counts[name]);
    for (let i = 0; i < values.length; i++)
      values[i] =
        size === 8 ? view.getFloat64(offset + 8 * i, little) : view.getFloat32(offset + 4 * i, little);
    arrays.set(name, values);
  }
  const [data, err, k, x, binEdges] = Object.keys(counts).map(
    (name) => arrays.get(name) ?? new Float64Array(),
  );
  const rowsOf = (values: Float64Array): Float64Array[] =>
    Array.from(k, (_, row) => values.slice(row * width, row * width + lags));
  const extra = (column: number): PerK | undefined => {
    const columnOf = (values: Float64Array): Float64Array =>
      k.map((_, row) => values[row * width + lags + column]);
    return extras ? { value: columnOf(data), uncertainty: hasErrors ? columnOf(err) : undefined } : undefined;
  };
  return {
    kind,
    version,
    k,
    x,
    y: rowsOf(data),
    e: hasErrors ? rowsOf(err) : undefined,
    powerSpectrum: extra(0),
    variance: extra(1),
    binEdges,
  };
}
