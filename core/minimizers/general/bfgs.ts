/**
 * BFGS: a line search along -H g, where H is an estimate of the inverse Hessian that each step s and change of
 * gradient y improve. Nocedal and Wright (2006), Numerical Optimization, algorithm 6.1.
 */
import { identity, multiply } from '../../linalg/matrix.ts';
import { dot, scaleInto } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import type { Landscape } from './landscape.ts';
import { LineSearch } from './line-search.ts';
import { solvedBy } from './local-search.ts';

function* iterate(land: Landscape): Iterable<void> {
  const { n } = land;
  const search = new LineSearch(land, 0.9);
  const { gradient, direction, s, y } = search;
  const H = identity(n);
  const Hy = land.vector();
  // H starts large, as if the cost changed by its own size over one scale: BFGS is slow to mend one too small.
  scaleInto(H, 1 / Math.abs(land.cost), H);
  search.aimDownhill();
  while (search.advance()) {
    const sy = dot(s, y);
    if (sy > 0) {
      multiply(H, y, Hy);
      const weight = 1 + dot(y, Hy) / sy;
      for (let j = 0; j < n; j++) {
        for (let k = 0; k < n; k++) H[j * n + k] += (weight * s[j] * s[k] - s[j] * Hy[k] - Hy[j] * s[k]) / sy;
      }
    }
    multiply(H, gradient, direction);
    scaleInto(direction, -1, direction);
    yield;
  }
}

export const bfgs: Minimizer = {
  id: 'bfgs',
  label: 'BFGS',
  advice: 'The first choice for a smooth cost that is no sum of squares, when there are no bounds.',
  types: ['general', 'bfgs'],
  usesHessian: false,
  supportsBounds: false,
  runsByDefault: true,
  ...solvedBy({ iterate, success: 'small-cost-change', usesJacobian: true, iterationsEach: 1500 }),
};
