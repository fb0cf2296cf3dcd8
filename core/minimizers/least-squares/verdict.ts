/**
 * Decides whether the point at which a descent halts is a minimum. With a Jacobian of full rank, the linear
 * model can tell. Otherwise the point may as well be a saddle, a plateau or the far end of an endless valley,
 * so the cost itself is probed, and the descent goes on from any lower point found.
 */
import { scaleInto } from '../../linalg/vector.ts';
import type { StopReason } from '../stop-reasons.ts';
import { Probes } from './probes.ts';
import type { Search } from './search.ts';

/** A unit column this near to the span of the others marks a valley whose floor the linear model cannot see. */
export const WEAK = 1e-6;
/** A parameter is quiet when doubling it would move the residuals by less than this share of their length. */
const QUIET = 1e-7;
/** A stall is a minimum if the linear model promises no more than this share of the cost. */
const NEGLIGIBLE_PROMISE = 1e-9;
/** A parameter has run away if it grew by this factor while the cost fell by less than `SETTLED`. */
const RUNAWAY_GROWTH = 20;
const SETTLED = 1e-2;
/** So has one that grew by this factor in all. Less will do if the Jacobian lost rank on the way. */
const VAST_GROWTH = { always: 1e18, withLostRank: 1e6 };
const MOST_ESCAPES = 12;

export class Verdict {
  readonly #search: Search;
  /** The greatest size of each parameter so far, and what it was when the cost last fell notably. */
  readonly #peaks: Float64Array;
  readonly #settledPeaks: Float64Array;
  /** How large each parameter was at first, or would have had to be to matter. */
  readonly #startSizes: Float64Array;
  /** The highest rank so far, with weak columns counted and without. */
  #highestRank = 0;
  #highestStrongRank = 0;
  #settledCost = Infinity;
  #retryCost = Infinity;
  #escapes = 0;

  constructor(search: Search) {
    this.#search = search;
    this.#peaks = new Float64Array(search.n);
    this.#startSizes = new Float64Array(search.n);
    this.#settledPeaks = new Float64Array(search.n);
  }

  /** To be called at each point of the descent. */
  observe(): void {
    const { x, cost, n, subproblem } = this.#search;
    this.#highestRank = Math.max(this.#highestRank, subproblem.rank);
    this.#highestStrongRank = Math.max(this.#highestStrongRank, subproblem.rankAt(WEAK));
    for (let j = 0; j < n; j++) this.#peaks[j] = Math.max(this.#peaks[j], Math.abs(x[j]));
    if (cost > (1 - SETTLED) * this.#settledCost) return;
    if (this.#settledCost === Infinity) this.#noteStart();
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
    const success = isLevel ? 'small-gradient' : 'small-step';
    const rank = subproblem.rankAt(WEAK);
    const isRunaway = rank < subproblem.count && this.#hasRunAway(rank);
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
    if (this.#hasOutgrown(this.#startSizes, VAST_GROWTH.withLostRank)) return 'no-progress';
    // No probe is lower although the slopes promise it: a kink in one parameter, or noise in the model.
    const isKink = steep.length === 1 && rank === subproblem.count;
    const isNoise = subproblem.newtonDrop() <= 1e-6 * search.cost || this.#isResidualBelow(1e-7);
    return !isAtEdge && (isNoise || isKink) ? 'small-cost-change' : 'no-progress';
  }

  /** Whether the cost ignores a dead parameter here but not far away. An unused parameter is ignored everywhere. */
  #probeFar(probes: Probes, dead: number[]): boolean {
    const isFlat = (j: number): boolean =>
      !this.#search.isOnBound(j) && probes.isFlatAlong(j, 0.1 * this.#sizeOf(j));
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

  #noteStart(): void {
    const { x, model, cost, n } = this.#search;
    for (let j = 0; j < n; j++) {
      const telling = Math.min(
        Math.sqrt(cost) / model.lengths[j],
        x[j] === 0 ? Infinity : 1e12 * Math.abs(x[j]),
      );
      this.#startSizes[j] = Math.max(Math.abs(x[j]), telling);
    }
  }

  /** A size for a parameter that may have shrunk to nothing. */
  #sizeOf(j: number): number {
    return Math.max(Math.abs(this.#search.x[j]), 0.01 * this.#peaks[j]) || 1;
  }

  #axis(j: number): Float64Array {
    return new Float64Array(this.#search.n).with(j, this.#sizeOf(j));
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

  #hasOutgrown(sizes: Float64Array, factor: number): boolean {
    return this.#search.x.some((value, j) => sizes[j] > 0 && Math.abs(value) > factor * sizes[j]);
  }

  #hasRunAway(rank: number): boolean {
    if (this.#hasOutgrown(this.#startSizes, VAST_GROWTH.always)) return true;
    // A badly conditioned minimum, as of a polynomial far from 0, may also lie a long way down a flat valley.
    const { subproblem } = this.#search;
    if (subproblem.rank >= this.#highestRank && this.#isNegligible(subproblem.newtonDrop())) return false;
    if (this.#hasOutgrown(this.#settledPeaks, RUNAWAY_GROWTH)) return true;
    return rank < this.#highestStrongRank && this.#hasOutgrown(this.#startSizes, VAST_GROWTH.withLostRank);
  }

  /** Whether the residuals are within this share of the model's size, and a real change makes them far larger. */
  #isResidualBelow(share: number): boolean {
    const search = this.#search;
    const { x, model, step, cost } = search;
    if (Math.sqrt(cost) > share * search.modelSize) return false;
    const effects = x.map((value, j) => (search.pressed[j] ? 0 : Math.abs(value) * model.lengths[j]));
    const strongest = effects.indexOf(Math.max(...effects));
    step.fill(0)[strongest] = 1e4 * share * x[strongest];
    // Beside a pole the model is as large, but only one side is far worse.
    return [1, -1].every((side) => !search.placeTrial(side) || search.evaluateTrial() > 1e4 * cost);
  }
}
