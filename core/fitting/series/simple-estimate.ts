/** Starts for A(1 - exp(-x/tau)) + B, read from the curve. */
import { InputError } from '../../errors.ts';
import { polynomialFit } from '../../models/library/guesses.ts';
import type { Parameter } from '../../problem/parameters.ts';
import type { Numbers } from '../data.ts';

const FIRST_LAGS = 5;

export interface SimpleEstimate {
  /** From B up to the last point. */
  A: number;
  /** The value at x = 0 of a parabola through the first five points, or 0 if that is negative. */
  B: number;
  /** The x nearest to half the rise, over ln 2. */
  tau: number;
  /** 1/tau */
  Gamma: number;
}

export function simpleEstimate(x: Numbers, y: Numbers): SimpleEstimate {
  const order = Array.from(x, (_, i) => i)
    .filter((i) => Number.isFinite(x[i]) && Number.isFinite(y[i]))
    .sort((i, j) => x[i] - x[j]);
  if (order.length === 0) throw new InputError('There are no points to estimate from.');
  const [lags, values] = [order.map((i) => x[i]), order.map((i) => y[i])];
  const B = Math.max(0, polynomialFit(lags.slice(0, FIRST_LAGS), values.slice(0, FIRST_LAGS), 2)[0]);
  const A = Math.max(0, values[values.length - 1] - B);
  const offHalf = (i: number): number => (lags[i] > 0 ? Math.abs((values[i] - B) / A - 0.5) : Infinity);
  const half = lags[lags.reduce((best, _, i) => (offHalf(i) < offHalf(best) ? i : best), 0)];
  const tau = A > 0 && half > 0 ? half / Math.LN2 : 1;
  return { A, B, tau, Gamma: 1 / tau };
}

/** @internal */
export function simpleStarts(parameters: readonly Parameter[], x: Numbers, y: Numbers): Map<string, number> {
  const starts = new Map(Object.entries(simpleEstimate(x, y)));
  if (parameters.some(({ name }) => starts.has(name))) return starts;
  throw new InputError('The simple estimate gives A, B, tau and Gamma, and the model has none of them.');
}
