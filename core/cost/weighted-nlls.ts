import { InputError } from '../errors.ts';
import { zeros } from '../linalg/vector.ts';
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
    const weights = zeros(e.length);
    for (let i = 0; i < e.length; i++) {
      if (!(e[i] > 0)) throw new InputError(`Errors must be positive, but point ${i + 1} has ${e[i]}.`);
      weights[i] = 1 / e[i];
    }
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
