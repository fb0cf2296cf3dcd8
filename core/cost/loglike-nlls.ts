import type { CostFunction } from './cost-function.ts';
import { weightedNlls } from './weighted-nlls.ts';

/** The weighted sum of squares, read as -2 times a Gaussian log-likelihood. */
export const loglikeNlls: CostFunction = {
  ...weightedNlls,
  id: 'loglike_nlls',
  tag: 'LoglikeNLLSCostFunc',
  label: 'Gaussian log-likelihood',
  sampled: true,
};
