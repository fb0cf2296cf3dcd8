/**
 * Decides whether the point at which a descent halts is a minimum. With a Jacobian of full rank, the linear
 * model can tell. Otherwise the point may as well be a saddle, a plateau or the far end of an endless valley,
 * so the cost itself is probed, and the descent goes on from any lower point found.
 */
import type { StopReason } from '../stop-reasons.ts';
import { Probes } from './probes.ts';
import type { Search } from './search.ts';

/** A unit column this near to the span of the others marks a valley whose floor the linear model cannot see. */
const WEAK = 1e-6;
/** A parameter is dead when doubling it would move the residuals by less than this share of their length. */
const DEAD = 1e-7;
/** A stall is a minimum if the linear model promises no more than this share of the cost. */
const NEGLIGIBLE_PROMISE = 1e-9;
/** A parameter has run away if it grew by this factor while the cost fell by less than `SETTLED`. */
const RUNAWAY_GROWTH = 20;
const SETTLED = 1e-2;
const MOST_ESCAPES = 12;

export class Verdict {
  readonly #search: Search;
  /** The greatest size of each parameter so far, and what it was when the cost last fell notably. */
  readonly #peaks: Float64Array;
  readonly #settledPeaks: Float64Array;
  #settledCost = Infinity;
  #retryCost = Infinity;
  #escapes = 0;

  constructor(search: Search) {
    this.#search = search;
    this.#peaks = new Float64Array(search.n);
    this.#settledPeaks = new Float64Array(search.n);
  }

  /** To be called at each point of the descent. */
  observe(): void {
    const { x, cost, n } = this.#search;
    for (let j = 0; j < n; j++) this.#peaks[j] = Math.max(this.#peaks[j], Math.abs(x[j]));
    if (cost > (1 - SETTLED) * this.#settledCost) return;
    this.#settledCost = cost;
    for (let j = 0; j < n; j++) this.#settledPeaks[j] = this.#peaks[j];
  }

  /** Whether a stall may be the fault of stale scales. True only once at each level of the cost. */
  deservesRetry(): boolean {
    const search = this.#search;
    search.release();
    if (this.#isNegligible(search.subproblem.newtonDrop())) return false;
    if (search.cost > (1 - 1e-6) * this.#retryCost) return false;
    this.#retryCost = search.cost;
    return true;
  }

  /** Why the descent ends here, or nothing if the search has been moved to a lower point. */
  judge(isLevel: boolean): StopReason | undefined {
    const search = this.#search;
    const { subproblem } = search;
    search.release();
    if (this.#isResidualBelow(1e-14)) return 'zero-cost';
    const success = isLevel ? 'small-gradient' : 'small-step';
    const rank = subproblem.rankAt(WEAK);
    const isStationary = isLevel || this.#isNegligible(subproblem.newtonDrop(rank));
    const dead = this.#parametersWhere((j) => this.#isDead(j));
    if (isStationary && rank === subproblem.count && dead.length === 0) return success;

    const probes = new Probes(search);
    const steep = isStationary ? [] : this.#parametersWhere((j) => this.#isSteep(j));
    for (const j of steep) probes.alongSlope(j);
    const isAtEdge = probes.leftDomain;
    for (let k = rank; k < subproblem.count; k++) probes.alongValley(k, rank);
    const stranded = dead.filter((j) => probes.farAlong(j) && this.#isFlatAround(j));
    if (dead.length > 1) probes.together(dead);

    const isRunaway = rank < subproblem.count && this.#hasRunAway();
    if (probes.moveToLowest()) {
      if (++this.#escapes <= MOST_ESCAPES) return undefined;
      return isRunaway ? 'diverged' : 'no-progress';
    }
    if (stranded.length > 0) return 'plateau';
    if (isRunaway) return 'diverged';
    if (isStationary) return success;
    // No probe is lower although the slopes promise it: a kink in one parameter, or noise in the model.
    const isNoise = subproblem.newtonDrop(rank) <= 1e-6 * search.cost || this.#isResidualBelow(1e-7);
    return !isAtEdge && (isNoise || steep.length === 1) ? 'small-cost-change' : 'no-progress';
  }

  #parametersWhere(test: (j: number) => boolean): number[] {
    const found: number[] = [];
    for (let j = 0; j < this.#search.n; j++) if (test(j)) found.push(j);
    return found;
  }

  #isNegligible(drop: number): boolean {
    const { cost, costNoise } = this.#search;
    return drop <= NEGLIGIBLE_PROMISE * cost + Math.min(costNoise, 1e-4 * cost);
  }

  #isDead(j: number): boolean {
    const { x, model, cost, lower, upper } = this.#search;
    return lower[j] < upper[j] && model.lengths[j] * Math.abs(x[j]) <= DEAD * Math.sqrt(cost);
  }

  #isSteep(j: number): boolean {
    const { model, pressed } = this.#search;
    return (
      !pressed[j] && model.lengths[j] > 0 && !this.#isNegligible((model.gradient[j] / model.lengths[j]) ** 2)
    );
  }

  /** Tells a parameter on a plateau from one that looks dead only because its best value is near 0. */
  #isFlatAround(j: number): boolean {
    const search = this.#search;
    const { x, model, step } = search;
    if (x[j] === 0 || Math.abs(x[j]) < 1e-3 * this.#peaks[j] || (search.pressed[j] && model.lengths[j] > 0))
      return false;
    // The linear model says that this step moves the residuals by 1% of their length. On a plateau it is far off.
    const reach = (0.01 * Math.sqrt(search.cost)) / model.lengths[j];
    step.fill(0)[j] = 1;
    return (
      [reach, -reach].some((share) => {
        return (
          search.placeTrial(share) &&
          !(Math.abs(search.evaluateTrial() / search.cost - 1 - 1e-4) < 9e-5) &&
          search.trial[j] === x[j] + share
        );
      }) || reach === Infinity
    );
  }

  #hasRunAway(): boolean {
    const settled = this.#settledPeaks;
    return this.#search.x.some((value, j) => settled[j] > 0 && Math.abs(value) > RUNAWAY_GROWTH * settled[j]);
  }

  /** Whether the residuals are within this share of the model's size, and a real change makes them far larger. */
  #isResidualBelow(share: number): boolean {
    const search = this.#search;
    const { x, model, step, cost } = search;
    if (Math.sqrt(cost) > share * search.modelSize) return false;
    const effects = x.map((value, j) => (search.pressed[j] ? 0 : Math.abs(value) * model.lengths[j]));
    const strongest = effects.indexOf(Math.max(...effects));
    step.fill(0)[strongest] = 1e4 * share * x[strongest];
    return [1, -1].some((side) => search.placeTrial(side) && search.evaluateTrial() > 1e4 * cost);
  }
}
