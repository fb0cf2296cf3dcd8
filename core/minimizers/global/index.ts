import type { Minimizer } from '../minimizer.ts';
import { cmaEs } from './cma-es.ts';
import { differentialEvolution } from './differential-evolution.ts';
import { ensembleMcmc } from './ensemble-mcmc.ts';
import { multistart } from './multistart.ts';
import { simulatedAnnealing } from './simulated-annealing.ts';

export const globalMinimizers: Minimizer[] = [
  multistart,
  differentialEvolution,
  cmaEs,
  simulatedAnnealing,
  ensembleMcmc,
];
