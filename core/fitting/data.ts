/** The points of one fit: checked, cut to the range, and rid of those that cannot be used. */
import { InputError } from '../errors.ts';
import type { Columns } from '../kernel/program.ts';
import { allFinite } from '../linalg/vector.ts';

export type Numbers = ArrayLike<number>;

/** One list of numbers, or one for each predictor. */
export type Predictors = Numbers | readonly Numbers[];

export interface FitData {
  x: Predictors;
  /** A model with several outputs has them listed point by point. */
  y: Numbers;
  /** The standard deviations of y, or one for all. They weight the fit unless `weights` is given. */
  e?: Numbers | number;
  /** Factors of the residuals: 1/σ, not 1/σ². A weight of 0 leaves the point out. */
  weights?: Numbers | number;
}

export interface DataOptions {
  /** Only points whose (first) x lies in this range, ends included, are fitted. */
  range?: readonly [low: number, high: number];
  /** What to do about a point that is not finite, or whose error is not positive. The default is `raise`. */
  nanPolicy?: 'raise' | 'omit' | 'propagate';
}

export interface Points {
  x: Columns;
  y: Float64Array;
  /** The errors as given. */
  e?: Float64Array;
  /** What residuals are divided by: 1/weights, or else e. */
  sigma?: Float64Array;
}

/** Unlike `Float64Array.from`, it reads null as missing rather than as 0. */
export function toFloats(values: Numbers): Float64Array {
  if (values instanceof Float64Array) return values;
  if (typeof values?.length !== 'number') throw new InputError('Data must be given as lists of numbers.');
  const floats = new Float64Array(values.length);
  for (let i = 0; i < floats.length; i++) floats[i] = typeof values[i] === 'number' ? values[i] : NaN;
  return floats;
}

export function toColumns(x: Predictors): Columns {
  const isNested = typeof x?.[0] === 'object' && x[0] !== null;
  const columns = (isNested ? (x as readonly Numbers[]) : [x as Numbers]).map(toFloats);
  if (columns.some(({ length }) => length !== columns[0].length)) {
    throw new InputError(
      `The predictors differ in length: ${columns.map(({ length }) => length).join(', ')}.`,
    );
  }
  return columns;
}

export function perPoint(what: string, given: Numbers | number, count: number): Float64Array {
  if (typeof given === 'number') return new Float64Array(count).fill(given);
  if (given.length !== count)
    throw new InputError(`There are ${given.length} ${what} for ${count} values of y.`);
  return toFloats(given);
}

export function rangeOf({
  range = [-Infinity, Infinity],
}: DataOptions): readonly [low: number, high: number] {
  if (range[0] <= range[1]) return range;
  throw new InputError(`The range must run from low to high, not from ${range[0]} to ${range[1]}.`);
}

/** `weighted` says whether the errors will be used, and so must be sound. */
export function preparePoints(
  data: FitData,
  options: DataOptions,
  weighted: boolean,
  warn: (text: string) => void,
): Points {
  const [x, y] = [toColumns(data.x), toFloats(data.y)];
  if (y.length === 0) throw new InputError('There are no points to fit.');
  if (y.length % x[0].length !== 0)
    throw new InputError(`There are ${x[0].length} values of x but ${y.length} of y.`);
  const e = data.e == null ? undefined : perPoint('errors', data.e, y.length);
  const weights = data.weights == null ? undefined : perPoint('weights', data.weights, y.length);
  const all: Points = { x, y, e, sigma: weights?.map((weight) => 1 / weight) ?? e };
  const { nanPolicy = 'raise' } = options;
  const [low, high] = rangeOf(options);

  if (!options.range && !weights && isClean(all, weighted)) return all;
  const outputs = y.length / x[0].length;
  const kept: number[] = [];
  let omitted = 0;
  let lastFault = '';
  for (let i = 0; i < x[0].length; i++) {
    if (x[0][i] < low || x[0][i] > high || (weighted && outputs === 1 && weights?.[i] === 0)) continue;
    const fault = nanPolicy === 'propagate' ? undefined : faultAt(all, i, outputs, weighted);
    if (!fault) kept.push(i);
    else if (nanPolicy === 'omit') [omitted, lastFault] = [omitted + 1, fault];
    else throw new InputError(`Point ${i + 1} ${fault}.`);
  }
  if (kept.length === 0) {
    throw new InputError(
      omitted
        ? `No point has usable numbers. The last ${lastFault}.`
        : `No point to fit lies between ${low} and ${high}.`,
    );
  }
  if (omitted)
    warn(
      `${omitted} of ${omitted + kept.length} points had a missing value or no positive error, and were left out.`,
    );
  return kept.length === x[0].length ? all : subsetOf(all, kept);
}

/** The usual case, told quickly: a series asks once per row. */
function isClean({ x, y, sigma }: Points, weighted: boolean): boolean {
  if (sigma && weighted)
    for (let i = 0; i < sigma.length; i++) if (!(sigma[i] > 0 && sigma[i] < Infinity)) return false;
  return x.every(allFinite) && allFinite(y);
}

function faultAt({ x, y, sigma }: Points, i: number, outputs: number, weighted: boolean): string | undefined {
  for (let k = 0; k < x.length; k++) if (!Number.isFinite(x[k][i])) return `has x = ${x[k][i]}`;
  for (let at = i * outputs; at < (i + 1) * outputs; at++) {
    if (!Number.isFinite(y[at])) return `has y = ${y[at]}`;
    if (weighted && sigma && !(sigma[at] > 0 && sigma[at] < Infinity)) {
      return `has an error of ${sigma[at]}, but a weighted fit needs positive errors`;
    }
  }
  return undefined;
}

export function subsetOf({ x, y, e, sigma }: Points, kept: readonly number[]): Points {
  const pick = (values: Float64Array): Float64Array => {
    const width = values.length / x[0].length;
    const picked = new Float64Array(kept.length * width);
    for (let at = 0; at < picked.length; at++)
      picked[at] = values[kept[Math.floor(at / width)] * width + (at % width)];
    return picked;
  };
  return { x: x.map(pick), y: pick(y), e: e && pick(e), sigma: sigma && pick(sigma) };
}
