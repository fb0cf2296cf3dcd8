import { auto } from '../auto/index.ts';
import type { Minimizer } from '../minimizer.ts';
import { levenbergMarquardt } from './lm.ts';

export const leastSquaresMinimizers: Minimizer[] = [auto, levenbergMarquardt];
