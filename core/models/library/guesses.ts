/** Features of a curve, from which the built-in models guess their starts. */
import type { Curve } from './entry.ts';

type Numbers = readonly number[];

export const mean = (values: Numbers): number => values.reduce((a, b) => a + b, 0) / values.length;
export const lowest = (values: Numbers): number => values.reduce((a, b) => Math.min(a, b), Infinity);
export const highest = (values: Numbers): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const spanOf = (values: Numbers): number => highest(values) - lowest(values);

/** A column that adds less than this share of its length to the earlier ones is left out. */
const DEPENDENT = 1e-13;

/** The least-squares coefficients of some columns, by modified Gram-Schmidt. A dependent column gets 0. */
export function linearFit(columns: readonly ArrayLike<number>[], y: ArrayLike<number>): number[] {
  const dot = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  const work = [...columns, y].map((column) => Float64Array.from(column));
  const squares = work.map((column) => dot(column, column));
  const shares = columns.map((_, j) => {
    const square = dot(work[j], work[j]);
    return work.map((later, k) => {
      if (k <= j || square <= DEPENDENT ** 2 * squares[j]) return 0;
      const share = dot(work[j], later) / square;
      work[j].forEach((value, i) => (later[i] -= share * value));
      return share;
    });
  });
  const solution = shares.map((row) => row[columns.length]);
  for (let k = solution.length - 1; k > 0; k--) {
    for (let j = 0; j < k; j++) solution[j] -= shares[j][k] * solution[k];
  }
  return solution;
}

/** The least-squares polynomial through the finite points, lowest power first. */
export function polynomialFit(x: Numbers, y: Numbers, degree: number): number[] {
  const kept = x.map((_, i) => i).filter((i) => Number.isFinite(x[i] + y[i]));
  const powers = Array.from({ length: degree + 1 }, (_, k) => kept.map((i) => x[i] ** k));
  return linearFit(
    powers,
    kept.map((i) => y[i]),
  );
}

export interface Peak {
  center: number;
  /** Half the width at half height. */
  width: number;
  /** Above the base; negative for a dip. */
  height: number;
  base: number;
}

/** The place and size of the points beyond half height. */
export function peakOf({ x, y, negative }: Curve): Peak {
  const [low, high] = [lowest(y), highest(y)];
  const half = (low + high) / 2;
  const dips = negative ?? (y[0] > half && y[y.length - 1] > half && mean(y) > half);
  const [base, top] = dips ? [high, low] : [low, high];
  const inside = x.filter((_, i) => (dips ? y[i] < half : y[i] > half));
  const resolved = inside.length > 2;
  return {
    center: resolved ? mean(inside) : x[y.indexOf(top)],
    width: (resolved && spanOf(inside) / 2) || spanOf(x) / 6 || 1,
    height: top - base,
    base,
  };
}

/** amplitude·exp(-x/lifetime), from a line through ln|y|. */
export function exponentialOf({ x, y }: Curve): { amplitude: number; lifetime: number } {
  const logs = y.map((value) => Math.log(Math.abs(value)));
  const [intercept, slope] = polynomialFit(x, logs, 1);
  return { amplitude: (mean(y) < 0 ? -1 : 1) * Math.exp(intercept), lifetime: -1 / slope };
}

/** The first x > 0 at which y has made 1 - 1/e of its way from `from` to `to`. */
export function decayTime({ x, y }: Curve, from = y[0], to = y[y.length - 1]): number {
  return (
    x.find((at, i) => at > 0 && (y[i] - to) / (from - to) <= 1 / Math.E) ?? (Math.abs(x[x.length - 1]) || 1)
  );
}
