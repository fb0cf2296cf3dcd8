import type { Minimizer } from '../minimizer.ts';

export const generalMinimizers: Minimizer[] = [];
