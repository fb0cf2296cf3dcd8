/**
 * Variable projection: the parameters that enter linearly are solved for at every trial point, so the trust
 * region has only the others to search. Golub and Pereyra (1973), SIAM J. Numer. Anal. 10(2), 413-432.
 * Leaving the linear parameters undamped in a Levenberg-Marquardt step gives the others exactly the step of
 * Kaufman's simplified Jacobian: Kaufman (1975), BIT 15, 49-57.
 */
import type { Minimizer } from '../minimizer.ts';
import { solverOf } from './descend.ts';
import { LevenbergMarquardt } from './lm.ts';
import { Projection } from './projection.ts';
import { LEAST_SQUARES_TRAITS } from './traits.ts';

/** The scale of a linear parameter, as a share of the usual one: next to no damping, but never singular. */
const UNDAMPED = 1e-10;

export class VariableProjection extends LevenbergMarquardt {
  readonly projection = new Projection(this.search);

  prepare(): void {
    const { search } = this;
    if (search.objective.linearParameters.length === 0) return;
    search.trial.set(search.x);
    if (this.projection.settleTrial() < search.cost) search.accept();
  }

  protected override evaluate(): number {
    return this.projection.settleTrial();
  }

  protected override rescale(): void {
    const { model, objective } = this.search;
    super.rescale();
    for (const j of objective.linearParameters) this.scales.values[j] = UNDAMPED * model.lengths[j];
  }
}

export const variableProjection: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'varpro',
  label: 'Variable projection',
  advice: 'For sums of peaks or decays: it needs no starting guess for amplitudes and backgrounds.',
  types: ['ls', 'trust_region'],
  solve: solverOf(VariableProjection),
};
