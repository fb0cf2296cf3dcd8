/**
 * Half the Poisson deviance: the sum of r = y ln(y/f) - (y - f), which is f where y = 0.
 * With t = (f - y)/y, r = y t² h(t) and h(t) = (t - ln(1 + t))/t², a form that keeps its digits near f = y.
 */
import type { CostFunction, ResidualTerms } from './cost-function.ts';
import { requireCounts } from './counts.ts';

/** Below this |t|, 14 terms of the series of h reach rounding error. */
const SERIES_RANGE = 0.05;

function deviance(y: number, f: number): number {
  // A negative rate, or a zero one where something was counted, is impossible.
  if (f < 0 || f === Infinity) return Infinity;
  if (y === 0) return f;
  const t = (f - y) / y;
  if (!(Math.abs(t) < SERIES_RANGE))
    return f - y - y * (t > -0.5 ? Math.log1p(t) : Math.log(f) - Math.log(y));
  let h = 0;
  for (let k = 15; k >= 2; k--) h = 1 / k - t * h;
  return y * t * t * h;
}

function signedRoot(y: number, f: number): number {
  const root = Math.sqrt(deviance(y, f));
  return f > y ? -root : root;
}

function signedRootSlope(y: number, f: number): number {
  if (f === y) return y === 0 ? 0 : -Math.sqrt(0.5 / y);
  return (f - y) / f / (2 * signedRoot(y, f));
}

function signedRootCurvature(y: number, f: number): number {
  if (y === 0) return f > 1e-200 ? 0.25 / (f * Math.sqrt(f)) : 0;
  // The general form is 0/0 at f = y; its limit there is good to 1e-7 within this range.
  if (Math.abs(f - y) < 1e-7 * y) return Math.SQRT2 / (3 * y * Math.sqrt(y));
  return (y / (2 * f * f) - signedRootSlope(y, f) ** 2) / signedRoot(y, f);
}

type Term = (y: number, f: number) => number;

function pointwise(y: Float64Array, residual: Term, slope: Term, curvature: Term): ResidualTerms {
  requireCounts(y, 'poisson');
  const overPoints =
    (term: Term) =>
    (f: Float64Array, out: Float64Array): void => {
      for (let i = 0; i < y.length; i++) out[i] = term(y[i], f[i]);
    };
  return { residuals: overPoints(residual), slopes: overPoints(slope), curvatures: overPoints(curvature) };
}

export const poisson: CostFunction = {
  id: 'poisson',
  tag: 'PoissonCostFunc',
  label: 'Poisson deviance',
  leastSquares: false,
  usesErrors: false,
  formula: 'f < 0 ? 1/0 : y == 0 ? f : y * log(y / f) - (y - f)',
  terms: (data) =>
    pointwise(
      data.y,
      deviance,
      (y, f) => (y === 0 ? 1 : (f - y) / f),
      (y, f) => (y === 0 ? 0 : y / (f * f)),
    ),
  squareRootTerms: ({ y }) => pointwise(y, signedRoot, signedRootSlope, signedRootCurvature),
};
