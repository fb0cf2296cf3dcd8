/** Estimates of B, the camera's noise floor in a structure function. */
import { InputError } from '../../errors.ts';
import { linearFit } from '../../models/library/guesses.ts';
import { requireCount } from '../errors/counts.ts';
import { checkSeries, NOISE_MODES, type PerK, type SeriesData, xOfRow } from './series-data.ts';

export interface NoiseOptions {
  /**
   * `zero` (the default); `min`, the least first-lag value; `high_q`, the mean over a range of k;
   * `power_spec` or `var`, twice that column's mean over the range; `polyfit`, each row's value at lag 0.
   */
  mode?: (typeof NOISE_MODES)[number];
  /** The range of k. Both default to the largest k. */
  kMin?: number;
  kMax?: number;
  /** How many lags `polyfit` lays its parabola through. The default is 5. */
  points?: number;
}

type Estimate = [value: number, uncertainty: number];

/** Where the data have no errors, a single estimate's uncertainty is its own size. */
export function estimateNoise(
  data: SeriesData,
  options: NoiseOptions = {},
): { value: Float64Array; uncertainty: Float64Array } {
  checkSeries(data);
  const { mode = 'zero', points = 5 } = options;
  if (!NOISE_MODES.includes(mode))
    throw new InputError(`Unknown noise estimate "${mode}". Choose from: ${NOISE_MODES.join(', ')}.`);
  requireCount('The number of points', points, 3, 1e6);
  const shared = mode === 'polyfit' ? undefined : forAllRows(data, options);
  const estimates = data.y.map((_, row) => shared ?? interceptOf(data, row, points));
  const [value, uncertainty] = [0, 1].map((part) =>
    Float64Array.from(estimates, (estimate) => estimate[part]),
  );
  return { value, uncertainty };
}

/** @internal */
export function extraColumn(data: SeriesData, name: 'power_spec' | 'var'): PerK {
  const column = name === 'var' ? data.variance : data.powerSpectrum;
  if (column) return column;
  throw new InputError(`The data have no ${name} column. An .aa.ddm file has one.`);
}

function forAllRows(data: SeriesData, { mode = 'zero', kMin, kMax }: NoiseOptions): Estimate {
  const { y, e } = data;
  const rows = Array.from(y.keys());
  if (mode === 'zero') return [0, 0];
  if (mode === 'min') {
    const first = (row: number): number => firstLags(data, row, 1, false)[0];
    const values = rows.map((row): Estimate => [
      y[row][first(row)],
      e ? e[row][first(row)] : y[row][first(row)],
    ]);
    return meanOf(
      values
        .filter(([value]) => Number.isFinite(value))
        .sort(([a], [b]) => a - b)
        .slice(0, 1),
      true,
      'at the first lag',
    );
  }
  const largest = Array.from(data.k).reduce((a, b) => Math.max(a, b));
  const [low, high] = [kMin ?? largest, kMax ?? largest];
  const inRange = rows.filter((row) => data.k[row] >= low && data.k[row] <= high);
  const where = `for k from ${low} to ${high}`;
  if (mode === 'power_spec' || mode === 'var') {
    const { value, uncertainty } = extraColumn(data, mode);
    return meanOf(
      inRange.map((row) => [2 * value[row], 2 * (uncertainty?.[row] ?? 0)]),
      !!uncertainty,
      where,
    );
  }
  return meanOf(
    inRange.flatMap((row) => Array.from(y[row], (value, i): Estimate => [value, e?.[row][i] ?? 0])),
    !!e,
    where,
  );
}

function meanOf(all: Estimate[], hasErrors: boolean, where: string): Estimate {
  const known = all.filter(([value]) => Number.isFinite(value));
  if (known.length === 0) throw new InputError(`There are no values ${where} to estimate the noise from.`);
  const mean = known.reduce((sum, [value]) => sum + value, 0) / known.length;
  const squares = known.reduce((sum, [, error]) => sum + (error ** 2 || 0), 0);
  return [mean, hasErrors ? Math.sqrt(squares) / known.length : Math.abs(mean)];
}

function firstLags(data: SeriesData, row: number, count: number, usableOnly: boolean): number[] {
  const x = xOfRow(data, row);
  const isUsable = (i: number): boolean => Number.isFinite(data.y[row][i]) && (!data.e || data.e[row][i] > 0);
  return Array.from(x, (_, i) => i)
    .filter((i) => Number.isFinite(x[i]) && (!usableOnly || isUsable(i)))
    .sort((i, j) => x[i] - x[j])
    .slice(0, count);
}

/**
 * With q the part of the constant column that the other two columns cannot make, the intercept is q·y/q·q,
 * and its unscaled variance 1/q·q (the Frisch-Waugh theorem).
 */
function interceptOf(data: SeriesData, row: number, points: number): Estimate {
  const x = xOfRow(data, row);
  const lags = firstLags(data, row, points, true);
  if (new Set(lags.map((i) => x[i])).size < 3) return [NaN, NaN];
  const [weights, linear, square] = [0, 1, 2].map((power) =>
    lags.map((i) => x[i] ** power / (data.e?.[row][i] ?? 1)),
  );
  const [a, b] = linearFit([linear, square], weights);
  const q = weights.map((weight, at) => weight - a * linear[at] - b * square[at]);
  const length = q.reduce((sum, part) => sum + part * part, 0);
  return [
    q.reduce((sum, part, at) => sum + part * weights[at] * data.y[row][lags[at]], 0) / length,
    Math.sqrt(1 / length),
  ];
}
