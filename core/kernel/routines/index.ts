import { exp, expm1, pow } from './exponential.ts';
import { log, log1p } from './logarithm.ts';
import type { Routine } from './routine.ts';
import { sinCos } from './trigonometric.ts';

/** The functions that have SIMD code: the routine, and which of its results is meant. */
export const VECTORISED = new Map<string, { routine: Routine; result: number }>([
  ['exp', { routine: exp, result: 0 }],
  ['log', { routine: log, result: 0 }],
  ['logTail', { routine: log, result: 1 }],
  ['expm1', { routine: expm1, result: 0 }],
  ['log1p', { routine: log1p, result: 0 }],
  ['pow', { routine: pow, result: 0 }],
  ['sin', { routine: sinCos, result: 0 }],
  ['cos', { routine: sinCos, result: 1 }],
]);
