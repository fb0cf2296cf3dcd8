/**
 * Levenberg-Marquardt as first published, steering the damping itself instead of a trust radius. These are the
 * two rules of `lsqLma`, with the bounds and the stopping tests of the other benchmark minimizers.
 * Levenberg (1944), Quart. Appl. Math. 2, 164-168; Marquardt (1963), J. SIAM 11(2), 431-441.
 */
import type { Minimizer } from '../minimizer.ts';
import {
  type Damping,
  DAMPING_DEFAULTS,
  type DampingClass,
  LevenbergDamping,
  MarquardtDamping,
} from './damping.ts';
import { solverOf, type StepRule, type StepRuleClass } from './descend.ts';
import type { Search } from './search.ts';
import { LEAST_SQUARES_TRAITS } from './traits.ts';

const MOST_REJECTIONS = 300;
/** After a stall the damping starts from next to nothing, in case it was what held the steps back. */
const SETTINGS_AFTER_STALL = { ...DAMPING_DEFAULTS, tau: 1e-40 };

function dampedBy(Rule: DampingClass): StepRuleClass {
  return class implements StepRule {
    readonly #search: Search;
    #damping: Damping;

    constructor(search: Search) {
      this.#search = search;
      this.#damping = new Rule(search.model.lengths, DAMPING_DEFAULTS);
    }

    reset(afterStall: boolean): void {
      this.#damping = new Rule(
        this.#search.model.lengths,
        afterStall ? SETTINGS_AFTER_STALL : DAMPING_DEFAULTS,
      );
    }

    advance(): boolean {
      const search = this.#search;
      const damping = this.#damping;
      damping.rescale?.(search.model.lengths);
      for (let rejections = 0; rejections < MOST_REJECTIONS; rejections++) {
        search.release();
        do search.subproblem.dampedStep(damping.u, damping.scales, search.step);
        while (search.holdAtBounds());
        const predicted = search.model.predictedDrop(search.step);
        if (search.isTooSmall(predicted) || !search.placeTrial()) return false;
        const gain = predicted > 0 ? (search.cost - search.evaluateTrial()) / predicted : -Infinity;
        damping.adapt(gain);
        if (gain > 0) {
          search.accept();
          return true;
        }
      }
      return false;
    }
  };
}

export const levenberg: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'lm-levenberg',
  label: 'Levenberg-Marquardt, Levenberg’s damping',
  advice: 'Damps all parameters alike, so it suits those of like size. It is the “lev” rule of torchimize.',
  types: ['ls', 'levenberg-marquardt'],
  solve: solverOf(dampedBy(LevenbergDamping)),
};

export const marquardt: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'lm-marquardt',
  label: 'Levenberg-Marquardt, Marquardt’s damping',
  advice:
    'Damps each parameter by its own scale. It is the “marq” rule of torchimize, with that scaling added.',
  types: ['ls', 'levenberg-marquardt'],
  solve: solverOf(dampedBy(MarquardtDamping)),
};
