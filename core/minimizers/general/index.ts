import type { Minimizer } from '../minimizer.ts';
import { bfgs } from './bfgs.ts';
import { fletcherReeves, polakRibiere } from './conjugate-gradient.ts';
import { lBfgsB } from './l-bfgs-b.ts';
import { nelderMead } from './nelder-mead.ts';
import { newtonCg } from './newton-cg.ts';
import { powell } from './powell.ts';
import { steepestDescent } from './steepest-descent.ts';
import { trustExact } from './trust-exact.ts';

export const generalMinimizers: Minimizer[] = [
  bfgs,
  lBfgsB,
  fletcherReeves,
  polakRibiere,
  steepestDescent,
  newtonCg,
  trustExact,
  nelderMead,
  powell,
];
