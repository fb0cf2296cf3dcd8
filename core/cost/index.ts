import { Registry } from '../registry.ts';
import { hellingerNlls } from './hellinger-nlls.ts';
import { loglikeNlls } from './loglike-nlls.ts';
import { nlls } from './nlls.ts';
import { poisson } from './poisson.ts';
import { weightedNlls } from './weighted-nlls.ts';

export const costFunctions = new Registry('cost function', [
  nlls,
  weightedNlls,
  hellingerNlls,
  loglikeNlls,
  poisson,
]);
