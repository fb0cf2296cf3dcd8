import { auto } from '../auto/index.ts';
import type { Minimizer } from '../minimizer.ts';
import { levenberg, marquardt } from './damped.ts';
import { derivativeFreeLeastSquares } from './dfo-ls.ts';
import { dogleg } from './dogleg.ts';
import { gaussNewton } from './gauss-newton.ts';
import { geodesic } from './geodesic.ts';
import { levenbergMarquardt } from './lm.ts';
import { trustRegionReflective } from './trf.ts';
import { variableProjection } from './varpro.ts';

export const leastSquaresMinimizers: Minimizer[] = [
  auto,
  levenbergMarquardt,
  geodesic,
  levenberg,
  marquardt,
  gaussNewton,
  dogleg,
  trustRegionReflective,
  variableProjection,
  derivativeFreeLeastSquares,
];
