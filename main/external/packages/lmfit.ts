import { alike, type Package, pythonInstall } from './package.ts';

const boxed = { bounds: 'needed', optional: true } as const;

export const lmfit: Package = {
  id: 'lmfit',
  label: 'lmfit',
  modules: ['lmfit', 'scipy'],
  install: pythonInstall('lmfit'),
  nearest: 'lm',
  minimizers: [
    ...alike('leastsq', ['ls', 'levenberg-marquardt']),
    ...alike('least_squares', ['ls', 'trust_region']),
    ...alike('powell', ['deriv_free', 'general', 'conjugate_gradient']),
    ...alike('cobyla', ['deriv_free']),
    ...alike('nelder', ['deriv_free', 'general', 'simplex']),
    ...alike('slsqp', ['general'], { order: 1 }),
    ...alike('newton', ['general', 'gauss_newton', 'conjugate_gradient'], { order: 2 }),
    ...alike('tnc', ['general', 'gauss_newton'], { order: 1 }),
    ...alike('lbfgsb', ['bfgs'], { order: 1 }),
    ...alike('bfgs', ['general', 'bfgs'], { order: 1 }),
    ...alike('cg', ['general', 'conjugate_gradient'], { order: 1 }),
    ...alike('ampgo', ['global_optimization']),
    ...alike('trust-ncg trust-exact trust-krylov dogleg', ['trust_region'], { order: 2, optional: true }),
    ...alike('trust-constr', ['trust_region'], { order: 2, optional: true }).map((info) => ({
      ...info,
      usesJacobian: false,
    })),
    ...alike('differential_evolution', ['deriv_free', 'general', 'global_optimization'], boxed),
    ...alike('dual_annealing', ['general', 'global_optimization'], boxed),
    ...alike('shgo', ['general', 'global_optimization'], { optional: true }),
    ...alike('brute basinhopping', [], { optional: true }),
    ...alike('emcee', ['MCMC'], { optional: true }),
  ],
};
