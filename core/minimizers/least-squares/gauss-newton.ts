/**
 * Gauss-Newton: the step to the minimum of the linear model, halved until the cost falls enough (Armijo's rule).
 * Nocedal and Wright (2006), Numerical Optimization, 2nd edition, sections 3.1 and 10.3.
 */
import { dot } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import { solverOf, type StepRule } from './descend.ts';
import type { Search } from './search.ts';
import { LEAST_SQUARES_TRAITS } from './traits.ts';

const SUFFICIENT_DROP = 1e-4;
const MOST_HALVINGS = 100;

class GaussNewton implements StepRule {
  readonly #search: Search;

  constructor(search: Search) {
    this.#search = search;
  }

  advance(): boolean {
    const search = this.#search;
    search.aimAtModelMinimum();
    if (this.#backtrack()) return true;
    // Bent by the bounds, the step may climb. Cut off at them instead, a short one cannot.
    search.release();
    search.subproblem.newtonStep(search.step);
    return this.#backtrack();
  }

  #backtrack(): boolean {
    const search = this.#search;
    const slope = -2 * dot(search.model.gradient, search.step);
    for (let halvings = 0, share = 1; halvings < MOST_HALVINGS; halvings++, share /= 2) {
      if (!(share * slope > Number.EPSILON * search.cost) || !search.placeTrial(share)) break;
      if (search.cost - search.evaluateTrial() < SUFFICIENT_DROP * share * slope) continue;
      search.accept();
      return true;
    }
    return false;
  }
}

export const gaussNewton: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'gauss-newton',
  label: 'Gauss-Newton',
  advice: 'Quick from a good starting guess when the residuals are small; easily lost from a poor one.',
  types: ['ls', 'gauss_newton'],
  solve: solverOf(GaussNewton),
};
