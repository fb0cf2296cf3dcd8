/**
 * Newton's method in a trust region: a step s minimises g·s + s·Hs/2 subject to |s| ≤ radius, even where H is
 * indefinite. Moré and Sorensen (1983), SIAM Journal on Scientific and Statistical Computing 4(3), here in the
 * eigenvectors of H as in Nocedal and Wright (2006), Numerical Optimization, section 4.3 and algorithm 4.1.
 */
import { symmetricEigen } from '../../linalg/eigen.ts';
import { multiply, multiplyTransposed } from '../../linalg/matrix.ts';
import { allFinite, norm } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import type { Landscape } from './landscape.ts';
import { solvedBy } from './local-search.ts';

const FIRST_RADIUS = 0.25;
const LEAST_GAIN = 1e-4;
const MOST_SHIFT_TRIALS = 50;

/** Fills s, given the eigenvalues of H, smallest first, and g along its eigenvectors. Returns the model's drop. */
function solveInRegion(curvatures: Float64Array, g: Float64Array, radius: number, s: Float64Array): number {
  const raised = curvatures.map((value) => value - Math.min(curvatures[0], 0));
  // At this shift no component is longer than the radius, and the right shift is no smaller.
  let shift = g.reduce((most, slope, k) => Math.max(most, Math.abs(slope) / radius - raised[k]), 0);
  for (let trial = 0; trial < MOST_SHIFT_TRIALS; trial++) {
    let sensitivity = 0;
    for (let k = 0; k < g.length; k++) {
      s[k] = g[k] && -g[k] / (raised[k] + shift);
      sensitivity += s[k] && (s[k] * s[k]) / (raised[k] + shift);
    }
    const length = norm(s);
    if (length <= 1.01 * radius) break;
    shift += ((length * length) / sensitivity) * (length / radius - 1);
  }
  // The hard case: the gradient has no part along the direction of most negative curvature.
  if (curvatures[0] < 0 && g[0] === 0) s[0] = Math.sqrt(Math.max(radius ** 2 - norm(s) ** 2, 0));
  return s.reduce((drop, step, k) => drop - step * (g[k] + (curvatures[k] * step) / 2), 0);
}

function* iterate(land: Landscape): Iterable<void> {
  const [gradient, slopes, parts, step, trial] = Array.from({ length: 5 }, () => land.vector());
  const H = new Float64Array(land.n ** 2);
  for (let radius = FIRST_RADIUS; ;) {
    // Where a second derivative is not finite, the model is linear until the next step.
    if (!allFinite(land.hessianAt(land.z, H))) H.fill(0);
    const { values, vectors } = symmetricEigen(H, land.n);
    multiplyTransposed(vectors, land.gradientAt(land.z, gradient), slopes);
    for (let gain = 0; !(gain > LEAST_GAIN);) {
      const promise = solveInRegion(values, slopes, radius, parts);
      if (!(promise > Number.EPSILON * Math.abs(land.cost)) || radius < 1e-18) return;
      multiply(vectors, parts, step);
      const cost = land.costAt(land.place(1, step, trial));
      gain = (land.cost - cost) / promise;
      if (!(gain >= 0.25)) radius = Math.min(radius, norm(step)) / 4;
      else if (gain > 0.75) radius = Math.max(radius, 2 * norm(step));
      if (gain > LEAST_GAIN) land.moveTo(trial, cost);
    }
    yield;
  }
}

export const trustExact: Minimizer = {
  id: 'trust-exact',
  label: 'Trust-region Newton',
  advice: 'Takes the fewest steps when second derivatives are at hand, even with large residuals.',
  types: ['general', 'trust_region'],
  usesHessian: true,
  supportsBounds: false,
  runsByDefault: false,
  ...solvedBy({ iterate, success: 'small-gradient', usesJacobian: true, iterationsEach: 1500 }),
};
