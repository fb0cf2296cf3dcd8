/** Special functions. The derivative of each is written with functions of this list, so any order is exact. */
import type { MathFunction } from './math-function.ts';
import { besselFunctions } from './special/bessel.ts';
import { errorFunctions } from './special/error-function.ts';
import { exponentialIntegralFunctions } from './special/exponential-integral.ts';
import { exponentialRemainder } from './special/exponential-remainder.ts';
import { faddeevaFunctions } from './special/faddeeva.ts';
import { gammaFunctions } from './special/gamma.ts';
import { eccentricAnomaly } from './special/kepler.ts';
import { stackFunctions } from './special/stack.ts';

export const specialFunctions: MathFunction[] = [
  ...errorFunctions,
  ...faddeevaFunctions,
  ...gammaFunctions,
  ...besselFunctions,
  ...exponentialIntegralFunctions,
  ...stackFunctions,
  exponentialRemainder,
  eccentricAnomaly,
];
