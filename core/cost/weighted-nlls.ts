import { InputError } from '../errors.ts';
import type { CostFunction } from './cost-function.ts';

export const weightedNlls: CostFunction = {
  id: 'weighted_nlls',
  tag: 'WeightedNLLSCostFunc',
  label: 'Least squares weighted by errors',
  leastSquares: true,
  usesErrors: true,
  formula: '(y - f) / e',
  terms({ y, e }) {
    if (!e) throw new InputError('A weighted cost needs an error for each point, and the data have none.');
    const bad = e.findIndex((error) => !(error > 0));
    if (bad >= 0) throw new InputError(`Errors must be positive, but point ${bad + 1} has ${e[bad]}.`);
    const weights = e.map((error) => 1 / error);
    return {
      residuals(f, out) {
        for (let i = 0; i < y.length; i++) out[i] = (y[i] - f[i]) * weights[i];
      },
      slopes(_f, out) {
        for (let i = 0; i < y.length; i++) out[i] = -weights[i];
      },
    };
  },
};
