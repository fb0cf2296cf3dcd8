import { alike, type Package, pythonInstall } from './package.ts';

export const bumps: Package = {
  id: 'bumps',
  label: 'Bumps',
  modules: ['bumps', 'scipy'],
  install: pythonInstall('bumps'),
  nearest: 'nelder-mead',
  minimizers: [
    ...alike('amoeba', ['deriv_free', 'general', 'simplex']),
    ...alike('lm-bumps scipy-leastsq', ['ls', 'trust_region', 'levenberg-marquardt']),
    ...alike('newton', ['general', 'bfgs']),
    ...alike('de', ['deriv_free', 'general', 'global_optimization'], { optional: true }),
    ...alike('dream', ['MCMC'], { optional: true }),
  ],
};
