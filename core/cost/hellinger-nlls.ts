import type { CostFunction } from './cost-function.ts';
import { requireCounts } from './counts.ts';

export const hellingerNlls: CostFunction = {
  id: 'hellinger_nlls',
  tag: 'HellingerNLLSCostFunc',
  label: 'Hellinger distance',
  leastSquares: true,
  usesErrors: false,
  formula: 'sqrt(y) - sqrt(f)',
  terms({ y }) {
    requireCounts(y, 'hellinger_nlls');
    const rootY = y.map(Math.sqrt);
    // Where the model has underflowed to 0, its own derivatives vanish faster than these grow.
    return {
      residuals(f, out) {
        for (let i = 0; i < y.length; i++) out[i] = rootY[i] - Math.sqrt(f[i]);
      },
      slopes(f, out) {
        for (let i = 0; i < y.length; i++) out[i] = f[i] === 0 ? 0 : -0.5 / Math.sqrt(f[i]);
      },
      curvatures(f, out) {
        for (let i = 0; i < y.length; i++) {
          const curvature = 0.25 / (f[i] * Math.sqrt(f[i]));
          out[i] = curvature === Infinity ? 0 : curvature;
        }
      },
    };
  },
};
