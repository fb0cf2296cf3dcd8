/**
 * Decides whether the point at which a descent halts is a minimum. With a Jacobian of full rank, the linear
 * model can tell. Otherwise the point may as well be a saddle, a plateau or the far end of an endless valley,
 * so the cost itself is probed, and the descent goes on from any lower point found.
 */
import { scaleInto } from '../../linalg/vector.ts';
import type { StopReason } from '../stop-reasons.ts';
import { Growth } from './growth.ts';
import { Probes } from './probes.ts';
import type { Search } from './search.ts';
import { WEAK } from './subproblem.ts';

/** A parameter is quiet when doubling it would move the residuals by less than this share of their length. */
const QUIET = 1e-7;
/** A stall is a minimum if the linear model promises no more than this share of the cost. */
const NEGLIGIBLE_PROMISE = 1e-9;
const MOST_ESCAPES = 12;

export class Verdict {
  readonly growth: Growth;
  readonly #search: Search;
  #retryCost = Infinity;
  #escapes = 0;

  constructor(search: Search) {
    this.#search = search;
    this.growth = new Growth(search);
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
    const success = isLevel ? 'small-gradient' : 'small-step';
    const rank = subproblem.rankAt(WEAK);
    const isRunaway =
      rank < subproblem.count && this.growth.isRunaway(this.#isNegligible(subproblem.newtonDrop()));
    // Where probes have long gone on finding lower costs, they are closing in on a singular root.
    if (!isRunaway && this.#isResidualBelow(this.#escapes < MOST_ESCAPES ? 1e-14 : 1e-10)) return 'zero-cost';
    const isStationary = isLevel || this.#isNegligible(subproblem.newtonDrop(rank));
    const quiet = this.#parametersWhere((j) => this.#isQuiet(j));
    if (isStationary && rank === subproblem.count && quiet.length === 0) return success;

    const probes = new Probes(search);
    const steep = isStationary ? [] : this.#parametersWhere((j) => this.#isSteep(j));
    for (const j of steep) probes.alongSlope(j);
    const isAtEdge = probes.leftDomain;
    // A parameter also looks quiet when its best value is near 0, but then the linear model holds.
    const dead = quiet.filter((j) => !probes.isLinearAlong(j));
    probes.across([...this.#valleysBeyond(rank), ...dead.map((j) => this.#axis(j))]);
    const isStranded = this.#probeFar(probes, dead);

    if (probes.moveToLowest()) {
      if (++this.#escapes <= MOST_ESCAPES) return undefined;
      return isRunaway ? 'diverged' : 'no-progress';
    }
    if (isStranded || this.#hasSpikeBeyond(rank)) return 'plateau';
    if (isRunaway) return 'diverged';
    if (isStationary) return success;
    if (isAtEdge || this.growth.isGreat()) return 'no-progress';
    // No probe is lower although the slopes promise it: a kink in one parameter, or noise in the model.
    const isKink = steep.length === 1 && rank === subproblem.count && !probes.isTreadAlong(steep[0]);
    const isNoise = subproblem.newtonDrop() <= 1e-6 * search.cost || this.#isResidualBelow(1e-7);
    return isNoise || isKink ? 'small-cost-change' : 'no-progress';
  }

  /** Whether the cost ignores a dead parameter here but not far away. An unused parameter is ignored everywhere. */
  #probeFar(probes: Probes, dead: number[]): boolean {
    const isFlat = (j: number): boolean =>
      !this.#search.isOnBound(j) && probes.isFlatAlong(j, 0.1 * this.growth.sizeOf(j));
    const heeded = dead.filter((j) => probes.farAlong([j]));
    if (heeded.length > 0) return heeded.some(isFlat);
    // A peak of no height that lies far from the data heeds none of its parameters alone.
    return dead.length > 1 && probes.farAlong(dead) && dead.every(isFlat);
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

  #isQuiet(j: number): boolean {
    const { x, model, cost, lower, upper } = this.#search;
    return lower[j] < upper[j] && model.lengths[j] * Math.abs(x[j]) <= QUIET * Math.sqrt(cost);
  }

  #isSteep(j: number): boolean {
    const { model, pressed } = this.#search;
    return (
      !pressed[j] && model.lengths[j] > 0 && !this.#isNegligible((model.gradient[j] / model.lengths[j]) ** 2)
    );
  }

  #axis(j: number): Float64Array {
    return new Float64Array(this.#search.n).with(j, this.growth.sizeOf(j));
  }

  /** For each column after the first `rank`, the direction in which those cancel it. */
  #valleysBeyond(rank: number): Float64Array[] {
    const { x, subproblem, model, cost } = this.#search;
    return Array.from(subproblem.columns.subarray(rank, subproblem.count), (j, k) => {
      const direction = new Float64Array(x.length);
      subproblem.valleyDirection(rank + k, rank, direction);
      scaleInto(direction, Math.abs(x[j]) || Math.sqrt(cost) / model.lengths[j], direction);
      return direction;
    });
  }

  /** Whether a dependent parameter acts on only a point or two, as a peak does that has shrunk or left the data. */
  #hasSpikeBeyond(rank: number): boolean {
    const { J, r, n, model, subproblem } = this.#search;
    const m = r.length;
    return subproblem.columns.subarray(rank, subproblem.count).some((j) => {
      const reached = J.subarray(j * m, (j + 1) * m).filter(
        (slope) => Math.abs(slope) > WEAK * model.lengths[j],
      );
      return reached.length <= 2 && m > 2 * n;
    });
  }

  /** Whether the residuals are within this share of the model's size, and a real change makes them far larger. */
  #isResidualBelow(share: number): boolean {
    const search = this.#search;
    const { x, model, step, cost } = search;
    if (Math.sqrt(cost) > share * search.modelSize || search.missesData()) return false;
    const effects = x.map((value, j) => (search.pressed[j] ? 0 : Math.abs(value) * model.lengths[j]));
    const strongest = effects.indexOf(Math.max(...effects));
    step.fill(0)[strongest] = 1e4 * share * x[strongest];
    // Beside a pole the model is as large, but only one side is far worse.
    return [1, -1].every((side) => !search.placeTrial(side) || search.evaluateTrial() > 1e4 * cost);
  }
}
