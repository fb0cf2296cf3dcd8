import { Registry } from '../registry.ts';
import { generalMinimizers } from './general/index.ts';
import { globalMinimizers } from './global/index.ts';
import { leastSquaresMinimizers } from './least-squares/index.ts';

export const minimizers = new Registry('minimizer', [
  ...leastSquaresMinimizers,
  ...generalMinimizers,
  ...globalMinimizers,
]);
