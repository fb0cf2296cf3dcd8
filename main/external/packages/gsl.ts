import { alike, type Package } from './package.ts';

const withGradient = { order: 1, bounds: 'refused' } as const;

export const gsl: Package = {
  id: 'gsl',
  label: 'GNU Scientific Library',
  install:
    'Install it with "apt install libgsl-dev" or "brew install gsl", or give its path in FITBENCH_GSL.',
  nearest: 'lm',
  minimizers: [
    ...alike('lmsder lmder', ['ls', 'trust_region', 'levenberg-marquardt'], withGradient),
    ...alike('nmsimplex nmsimplex2', ['deriv_free', 'general', 'simplex'], { bounds: 'refused' }),
    ...alike('conjugate_pr conjugate_fr', ['general', 'conjugate_gradient'], withGradient),
    ...alike('vector_bfgs vector_bfgs2', ['general', 'bfgs'], withGradient),
    ...alike('steepest_descent', ['general', 'steepest_descent'], withGradient),
  ],
};
