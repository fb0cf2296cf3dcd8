import { alike, type Package, pythonInstall } from './package.ts';

export const minuit: Package = {
  id: 'minuit',
  label: 'Minuit',
  modules: ['iminuit'],
  install: pythonInstall('iminuit'),
  nearest: 'bfgs',
  minimizers: [...alike('migrad', ['general']), ...alike('simplex', ['deriv_free', 'simplex'])],
};
