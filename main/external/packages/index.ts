import { Registry } from '../../../core/registry.ts';
import { bumps } from './bumps.ts';
import { gsl } from './gsl.ts';
import { lmfit } from './lmfit.ts';
import { minuit } from './minuit.ts';
import { nlopt } from './nlopt.ts';
import { scipyPackages } from './scipy.ts';

export const packages = new Registry('software', [...scipyPackages, lmfit, minuit, nlopt, bumps, gsl]);

/** The rest of FitBenchmarking's software, which we have no adapter for, and our nearest minimizer to each. */
export const WITHOUT_ADAPTER: Record<string, string> = {
  ceres: 'lm',
  dfo: 'dfo-ls',
  galahad: 'trust-exact',
  gofit: 'multistart',
  gradient_free: 'simulated-annealing',
  horace: 'lm',
  levmar: 'lm',
  mantid: 'lm',
  matlab: 'nelder-mead',
  matlab_curve: 'trf',
  matlab_opt: 'trf',
  matlab_stats: 'lm',
  paramonte: 'ensemble-mcmc',
  ralfit: 'dogleg',
  theseus: 'lm',
};
