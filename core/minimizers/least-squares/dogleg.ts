/**
 * Powell's dogleg: the step follows the steepest descent to its lowest point, then heads for the Gauss-Newton
 * point, and ends where it leaves the trust region.
 * Powell (1970), "A hybrid method for nonlinear equations", in Numerical Methods for Nonlinear Algebraic Equations.
 */
import { addScaled, scaleInto } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import { solverOf } from './descend.ts';
import { LEAST_SQUARES_TRAITS } from './traits.ts';
import { TrustRegion } from './trust-region.ts';

class Dogleg extends TrustRegion {
  /** The steps of the parameters held at bounds, where the path begins. */
  readonly #origin = new Float64Array(this.search.n);
  readonly #cauchy = new Float64Array(this.search.n);
  readonly #leg = new Float64Array(this.search.n);

  protected propose(): number {
    const { search } = this;
    do this.#followPath();
    while (search.holdAtBounds());
    return search.model.predictedDrop(search.step);
  }

  #followPath(): void {
    const { step, subproblem } = this.search;
    const { scales } = this;
    subproblem.newtonStep(step);
    if (scales.lengthOf(step) <= this.radius) return;
    this.#cauchy.set(step);
    subproblem.cauchyStep(scales.values, this.#cauchy);
    if (scales.lengthOf(this.#cauchy) < this.radius) return this.#stopAtRadius(this.#cauchy, step);
    this.#origin.set(step);
    for (let k = 0; k < subproblem.count; k++) this.#origin[subproblem.columns[k]] = 0;
    this.#stopAtRadius(this.#origin, this.#cauchy);
  }

  #stopAtRadius(inside: Float64Array, outside: Float64Array): void {
    const leg = this.#leg;
    addScaled(leg, outside, -1, inside);
    scaleInto(leg, 1 / (this.scales.lengthOf(leg) || 1), leg);
    addScaled(this.search.step, inside, this.scales.reach(inside, leg, this.radius), leg);
  }
}

export const dogleg: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'dogleg',
  label: 'Powell’s dogleg',
  advice: 'Cheaper per step than Levenberg-Marquardt, for well-conditioned problems with many parameters.',
  types: ['ls', 'trust_region'],
  solve: solverOf(Dogleg),
};
