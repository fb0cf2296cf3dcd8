import type { Minimizer } from '../minimizer.ts';

export const globalMinimizers: Minimizer[] = [];
