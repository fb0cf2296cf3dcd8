/**
 * Levenberg-Marquardt as a scaled trust-region method: a step h minimises |J h + r| subject to |D h| ≤ radius.
 * Moré (1978), "The Levenberg-Marquardt algorithm: implementation and theory", Lecture Notes in Mathematics 630.
 * A parameter that would cross a bound is held there, and the step of the others is worked out again.
 */
import { scaleInto } from '../../linalg/vector.ts';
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

/** Steps are stretched only once they promise less than this share of the cost, and by at most this factor. */
const NEAR_MINIMUM = 1e-4;
const MOST_STRETCH = 2.5;

/**
 * Where the residuals stay large, the last undamped steps keep falling short or overshooting by about the same
 * share. Each is therefore scaled by the factor that would have been best for the one before it.
 * Barzilai and Borwein (1988), IMA Journal of Numerical Analysis 8(1), 141-148.
 */
class WithStretchedEnding extends LevenbergMarquardt {
  /** Of the last step: its promise before stretching (0 if it was not near the minimum), stretch and starting cost. */
  #promise = 0;
  #stretch = 1;
  #cost = 0;

  protected override propose(): number {
    const promise = super.propose();
    const { step, subproblem, cost, costNoise, n } = this.search;
    const isNear = subproblem.damping === 0 && subproblem.count === n && promise < NEAR_MINIMUM * cost;
    let stretch = 1;
    if (isNear && this.#promise > 100 * costNoise && cost < this.#cost) {
      // A step of stretch s lowers the cost by promise · (2 s - curvature · s²).
      const curvature = (2 * this.#stretch - (this.#cost - cost) / this.#promise) / this.#stretch ** 2;
      stretch = 1 / Math.min(Math.max(curvature, 1 / MOST_STRETCH), MOST_STRETCH);
      scaleInto(step, stretch, step);
    }
    this.#promise = isNear ? promise : 0;
    this.#stretch = stretch;
    this.#cost = cost;
    return stretch * promise;
  }
}

export const levenbergMarquardt: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'lm',
  label: 'Levenberg-Marquardt',
  advice: 'Try first on a smooth model with a fair starting guess.',
  types: ['ls', 'trust_region', 'levenberg-marquardt'],
  solve: solverOf(WithStretchedEnding),
};
