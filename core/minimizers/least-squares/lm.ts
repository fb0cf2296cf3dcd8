/**
 * Levenberg-Marquardt as a scaled trust-region method: a step h minimises |J h + r| subject to |D h| ≤ radius.
 * Moré (1978), "The Levenberg-Marquardt algorithm: implementation and theory", Lecture Notes in Mathematics 630.
 * A parameter that would cross a bound is held there, and the step of the others is worked out again.
 */
import type { Minimizer } from '../minimizer.ts';
import { solverOf } from './descend.ts';
import { LEAST_SQUARES_TRAITS } from './traits.ts';
import { TrustRegion } from './trust-region.ts';

export class LevenbergMarquardt extends TrustRegion {
  protected propose(): number {
    const { search } = this;
    do search.subproblem.trustedStep(this.radius, this.scales.values, search.step);
    while (search.holdAtBounds());
    return search.model.predictedDrop(search.step);
  }
}

export const levenbergMarquardt: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'lm',
  label: 'Levenberg-Marquardt',
  advice: 'Try first on a smooth model with a fair starting guess.',
  types: ['ls', 'trust_region', 'levenberg-marquardt'],
  solve: solverOf(LevenbergMarquardt),
};
