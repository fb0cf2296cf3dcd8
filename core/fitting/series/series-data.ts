/** Curves that differ in one quantity, k. */
import { InputError } from '../../errors.ts';
import type { Numbers } from '../data.ts';

/** The estimates of noise.ts. They are listed here so that menus need not load the estimators. */
export const NOISE_MODES = ['zero', 'min', 'high_q', 'power_spec', 'var', 'polyfit'] as const;

/** A value and its uncertainty for each k. */
export interface PerK {
  value: Numbers;
  uncertainty?: Numbers;
}

export interface SeriesData {
  k: Numbers;
  /** One list for all rows, or one for each. In differential dynamic microscopy, the lags. */
  x: Numbers | readonly Numbers[];
  /** A row for each k. */
  y: readonly Numbers[];
  e?: readonly Numbers[];
  /** The azimuthal averages that an .aa.ddm file adds. */
  powerSpectrum?: PerK;
  variance?: PerK;
  /** The upper edge of each k's bin. */
  binEdges?: Numbers;
}

export function xOfRow({ x }: SeriesData, row: number): Numbers {
  return typeof x[0] === 'object' && x[0] !== null ? (x as readonly Numbers[])[row] : (x as Numbers);
}

export function requirePerK(what: string, list: ArrayLike<unknown> | undefined, { k }: SeriesData): void {
  if (list && list.length !== k.length)
    throw new InputError(`${what} has ${list.length} entries for ${k.length} values of k.`);
}

export function checkSeries(data: SeriesData): void {
  if (data.k.length === 0) throw new InputError('The series has no rows.');
  requirePerK('y', data.y, data);
  requirePerK('e', data.e, data);
  if (xOfRow(data, 0) !== data.x) requirePerK('x', data.x, data);
}

/**
 * A series from a long table, with a line per point. Rows keep the order in which their k first appears if
 * that rises or falls throughout, and are otherwise sorted.
 */
export function seriesOfColumns(columns: { k: Numbers; x: Numbers; y: Numbers; e?: Numbers }): SeriesData {
  const lines = new Map<number, number[]>();
  for (let i = 0; i < columns.k.length; i++) {
    const k = columns.k[i];
    if (Number.isFinite(k) && !lines.get(k)?.push(i)) lines.set(k, [i]);
  }
  const k = Float64Array.from(lines.keys());
  if (!k.every((value, row) => row === 0 || value < k[row - 1])) k.sort();
  const rowsOf = (column: Numbers): Float64Array[] =>
    Array.from(k, (value) => new Float64Array((lines.get(value) ?? []).map((i) => column[i])));
  const x = rowsOf(columns.x);
  const isShared = x.every((row) => row.length === x[0].length && row.every((at, i) => at === x[0][i]));
  return {
    k,
    x: isShared && x.length > 0 ? x[0] : x,
    y: rowsOf(columns.y),
    e: columns.e && rowsOf(columns.e),
  };
}
