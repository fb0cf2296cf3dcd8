/**
 * Levenberg-Marquardt with geodesic acceleration. The step v is bent to v + a/2, where a undoes the second
 * derivative r″ of the residuals along v, so that it can follow a curved valley much further.
 * Transtrum and Sethna (2012), "Improvements to the Levenberg-Marquardt algorithm for nonlinear least-squares
 * minimization", arXiv:1201.5885.
 */
import { multiply, multiplyTransposed } from '../../linalg/matrix.ts';
import { addScaled, norm } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import { solverOf } from './descend.ts';
import { LevenbergMarquardt } from './lm.ts';
import { LEAST_SQUARES_TRAITS } from './traits.ts';

/** r″ is measured this share of the way along v. */
const PROBE_SHARE = 0.1;
/** A step is refused unless |a| ≤ this · |v|. */
const MOST_ACCELERATION = 0.75;

export class Geodesic extends LevenbergMarquardt {
  readonly #bend = new Float64Array(this.search.r.length);
  readonly #acceleration = new Float64Array(this.search.n);

  protected override evaluate(): number {
    const { search, scales } = this;
    const { step, J, r } = search;
    const [bend, acceleration] = [this.#bend, this.#acceleration];
    search.placeTrial(PROBE_SHARE);
    if (search.evaluateTrial() === Infinity) return Infinity;
    multiply(J, step, bend);
    for (let i = 0; i < r.length; i++) bend[i] = search.trialResiduals[i] - r[i] - PROBE_SHARE * bend[i];

    const rounding = 10 * Number.EPSILON * (search.modelSize + Math.sqrt(search.cost));
    if (norm(bend) > rounding) {
      multiplyTransposed(J, bend, acceleration);
      search.subproblem.respondTo(acceleration);
      const toSecondDerivative = 2 / PROBE_SHARE ** 2;
      const ratio = (toSecondDerivative * scales.lengthOf(acceleration)) / scales.lengthOf(step);
      // Reported as no drop at all, which halves the radius.
      if (!(ratio <= MOST_ACCELERATION)) return search.cost;
      addScaled(step, step, toSecondDerivative / 2, acceleration);
    }
    search.placeTrial();
    return search.evaluateTrial();
  }
}

export const geodesic: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'lm-geodesic',
  label: 'Levenberg-Marquardt with geodesic acceleration',
  advice:
    'For strongly correlated parameters, where Levenberg-Marquardt creeps along a narrow, curved valley.',
  types: ['ls', 'trust_region', 'levenberg-marquardt'],
  solve: solverOf(Geodesic),
};
