import { alike, type Package, pythonInstall } from './package.ts';

const boxed = { bounds: 'needed', optional: true } as const;

// FitBenchmarking lists LD_LBFGS, AUGLAG and MLSL as taking no Jacobian. They are given gradients, and labelled so.
export const nlopt: Package = {
  id: 'nlopt',
  label: 'NLopt',
  modules: ['nlopt'],
  install: pythonInstall('nlopt'),
  nearest: 'l-bfgs-b',
  minimizers: [
    ...alike('LN_BOBYQA LN_NEWUOA LN_PRAXIS', ['deriv_free']),
    ...alike('LN_NEWUOA_BOUND', ['deriv_free'], { bounds: 'needed' }),
    ...alike('LD_SLSQP LD_VAR2 LD_VAR1', ['general'], { order: 1 }),
    ...alike('AUGLAG AUGLAG_EQ', ['general'], { order: 1 }),
    ...alike('LN_NELDERMEAD LN_SBPLX', ['simplex']),
    ...alike('LN_COBYLA', ['trust_region', 'conjugate_gradient']),
    ...alike('LD_CCSAQ LD_MMA', ['trust_region'], { order: 1 }),
    ...alike(
      'LD_TNEWTON LD_TNEWTON_RESTART LD_TNEWTON_PRECOND LD_TNEWTON_PRECOND_RESTART',
      ['gauss_newton'],
      { order: 1 },
    ),
    ...alike('LD_LBFGS', ['bfgs'], { order: 1 }),
    ...alike(
      'GN_DIRECT GN_DIRECT_L GN_DIRECT_L_RAND GN_ORIG_DIRECT GN_ORIG_DIRECT_L',
      ['global_optimization'],
      boxed,
    ),
    ...alike('GNL_DIRECT_NOSCAL GN_DIRECT_L_NOSCAL GN_DIRECT_L_RAND_NOSCAL', ['global_optimization'], boxed),
    ...alike('GN_CRS2_LM GN_AGS GN_ISRES', ['global_optimization'], boxed),
    ...alike('G_MLSL_LDS G_MLSL GD_STOGO GD_STOGO_RAND', ['global_optimization'], { ...boxed, order: 1 }),
  ],
};
