import type { CostFunction } from './cost-function.ts';

export const nlls: CostFunction = {
  id: 'nlls',
  tag: 'NLLSCostFunc',
  label: 'Unweighted least squares',
  leastSquares: true,
  usesErrors: false,
  formula: 'y - f',
  terms: ({ y }) => ({
    residuals(f, out) {
      for (let i = 0; i < y.length; i++) out[i] = y[i] - f[i];
    },
    slopes: (_f, out) => void out.fill(-1),
  }),
};
