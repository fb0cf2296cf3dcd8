import type { Minimizer } from '../minimizer.ts';

export const leastSquaresMinimizers: Minimizer[] = [];
