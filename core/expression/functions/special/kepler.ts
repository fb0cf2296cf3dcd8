/** kepler(M, e): the eccentric anomaly E that solves E - e sin E = M, for |e| < 1. */
import type { MathFunction } from '../math-function.ts';

const MOST_STEPS = 100;

function kepler(meanAnomaly: number, e: number): number {
  if (!(Math.abs(e) < 1)) return NaN;
  if (e < 0) return kepler(meanAnomaly + Math.PI, -e) - Math.PI;
  const turns = 2 * Math.PI * Math.round(meanAnomaly / (2 * Math.PI));
  const target = Math.abs(meanAnomaly - turns);
  // The equation is convex on [0, π], so Newton's steps from above the root descend to it.
  let anomaly = Math.min(Math.PI, target + e);
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = anomaly - (anomaly - e * Math.sin(anomaly) - target) / (1 - e * Math.cos(anomaly));
    if (!(next < anomaly)) break;
    anomaly = next;
  }
  return turns + Math.sign(meanAnomaly - turns) * anomaly;
}

export const eccentricAnomaly: MathFunction = {
  id: 'kepler',
  arity: 2,
  evaluate: kepler,
  partials(g, [, e], value) {
    const rate = g.div(g.constant(1), g.sub(g.constant(1), g.mul(e, g.call('cos', value))));
    return [rate, g.mul(rate, g.call('sin', value))];
  },
};
