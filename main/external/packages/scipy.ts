import { alike, type Package, pythonInstall } from './package.ts';

const needs = { modules: ['scipy'], install: pythonInstall('scipy') };
const marquardt = { order: 1, bounds: 'refused' } as const;

export const scipyPackages: Package[] = [
  {
    ...needs,
    id: 'scipy',
    label: 'SciPy minimize',
    nearest: 'bfgs',
    minimizers: [
      ...alike('Nelder-Mead', ['deriv_free', 'general', 'simplex'], { bounds: 'refused' }),
      ...alike('Powell', ['deriv_free', 'general', 'conjugate_gradient']),
      ...alike('CG', ['general', 'conjugate_gradient'], { order: 1, bounds: 'refused' }),
      ...alike('BFGS', ['general', 'bfgs'], { order: 1, bounds: 'refused' }),
      ...alike('Newton-CG', ['general', 'conjugate_gradient'], { order: 2, bounds: 'refused' }),
      ...alike('L-BFGS-B', ['general', 'bfgs'], { order: 1 }),
      ...alike('TNC SLSQP', ['general'], { order: 1 }),
      ...alike('COBYLA', ['deriv_free']),
      ...alike('trust-ncg trust-exact trust-krylov trust-constr dogleg', ['trust_region'], {
        order: 2,
        optional: true,
      }),
    ],
  },
  {
    ...needs,
    id: 'scipy_ls',
    label: 'SciPy least_squares',
    nearest: 'trf',
    minimizers: [
      ...alike('lm-scipy', ['ls', 'trust_region', 'levenberg-marquardt'], marquardt),
      ...alike('trf dogbox', ['ls', 'trust_region'], { order: 1 }),
    ],
  },
  {
    ...needs,
    id: 'scipy_leastsq',
    label: 'SciPy leastsq',
    nearest: 'lm',
    minimizers: alike('lm-leastsq', ['ls', 'trust_region', 'levenberg-marquardt'], marquardt),
  },
  {
    ...needs,
    id: 'scipy_go',
    label: 'SciPy global',
    nearest: 'differential-evolution',
    minimizers: [
      ...alike('differential_evolution', ['deriv_free', 'general', 'global_optimization'], {
        bounds: 'needed',
      }),
      ...alike('shgo', ['general', 'global_optimization'], { order: 1, bounds: 'needed', optional: true }),
      ...alike('dual_annealing', ['general', 'global_optimization'], { order: 1, bounds: 'needed' }),
    ],
  },
];
