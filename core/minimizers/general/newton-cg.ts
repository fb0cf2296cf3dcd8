/**
 * Truncated Newton: conjugate gradients solve H d = -g roughly, and a line search follows d.
 * Dembo and Steihaug (1983), Mathematical Programming 26; Nocedal and Wright (2006), algorithm 7.1.
 */
import { multiply } from '../../linalg/matrix.ts';
import { norm } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import type { Landscape } from './landscape.ts';
import { LineSearch } from './line-search.ts';
import { solveByConjugateGradients } from './linear-cg.ts';
import { solvedBy } from './local-search.ts';

/** Tighter than is usual: a product with a stored Hessian costs far less than a new Hessian. */
const LOOSEST_SOLVE = 1e-2;

function* iterate(land: Landscape): Iterable<void> {
  const search = new LineSearch(land, 0.9);
  const { gradient, direction } = search;
  const H = new Float64Array(land.n ** 2);
  const firstSlope = norm(gradient);
  for (;;) {
    land.hessianAt(land.z, H);
    const tolerance = LOOSEST_SOLVE * Math.min(1, Math.sqrt(norm(gradient) / firstSlope));
    solveByConjugateGradients((v, out) => multiply(H, v, out), gradient, tolerance, direction);
    if (!search.advance()) {
      search.aimDownhill();
      if (!search.advance()) return;
    }
    yield;
  }
}

export const newtonCg: Minimizer = {
  id: 'newton-cg',
  label: 'Newton-CG',
  advice: 'For a smooth cost with second derivatives and many parameters.',
  types: ['general', 'conjugate_gradient'],
  usesHessian: true,
  supportsBounds: false,
  runsByDefault: false,
  ...solvedBy({ iterate, success: 'small-cost-change', usesJacobian: true, iterationsEach: 1000 }),
};
