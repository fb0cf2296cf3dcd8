/** Trials of the cost itself, in the directions about which the linear model says nothing or has misled. */
import { symmetricEigen } from '../../linalg/eigen.ts';
import { addScaled } from '../../linalg/vector.ts';
import type { Search } from './search.ts';

/** Factors that may bring a parameter back from a plateau. */
const FAR_FACTORS = [
  0,
  -1,
  ...[1.1, 2, 4, 10, 30, 1e2, 1e3, 1e5, 1e10, 1e20, 1e40].flatMap((factor) => [1 / factor, factor]),
];
const VALLEY_SHARES = [0.3, -0.3, 0.03, -0.03, 1e-3, -1e-3];
const SLOPE_SHARES = [1, -1, 0.1, -0.1, 1e-3, -1e-3];
const CURVATURE_SHARE = 1e-3;
/** Measuring curvature takes a number of trials that grows as the square of this. */
const MOST_CURVATURE_DIRECTIONS = 6;
/** A change in cost smaller than this share is not worth following. */
const NOTABLE_CHANGE = 1e-10;

/** Keeps the lowest of the points tried around the search's point. */
export class Probes {
  /** Whether any trial left the model's domain. */
  leftDomain = false;
  readonly #search: Search;
  readonly #margin: number;
  #lowestCost: number;
  #lowest: Float64Array | undefined;

  constructor(search: Search) {
    this.#search = search;
    this.#margin = NOTABLE_CHANGE * search.cost + Math.min(search.costNoise, 1e-3 * search.cost);
    this.#lowestCost = search.cost - this.#margin;
  }

  /** Moves the search to the lowest point tried, if that is notably lower than its own. */
  moveToLowest(): boolean {
    if (this.#lowest) this.#search.moveTo(this.#lowest);
    return this.#lowest !== undefined;
  }

  /** Tries far values of some parameters together. Returns whether any changed the cost. */
  farAlong(parameters: readonly number[]): boolean {
    const search = this.#search;
    const { x, trial } = search;
    const rises = FAR_FACTORS.map((factor) => {
      trial.set(x);
      for (const j of parameters) trial[j] = search.clamp(j, factor * (x[j] || 1));
      return this.#riseAtTrial();
    });
    return rises.some((rise) => Math.abs(rise) > this.#margin && rise < Infinity);
  }

  /** Whether the cost stays as it is when one parameter moves by `distance`, to one side at least. */
  isFlatAlong(j: number, distance: number): boolean {
    this.#search.step.fill(0)[j] = distance;
    return this.#risesAt([1, -1]).some((rise) => Math.abs(rise) <= this.#margin);
  }

  /** Whether the cost ignores a short step that its slope should show, as on a staircase made by rounding. */
  isTreadAlong(j: number): boolean {
    return this.isFlatAlong(j, 1e-3 * this.#slopeStep(j));
  }

  /** Whether the linear model holds for a change in one parameter that moves the residuals by 0.1% of their length. */
  isLinearAlong(j: number): boolean {
    const { step, model, cost } = this.#search;
    if (model.lengths[j] === 0) return false;
    step.fill(0)[j] = ((model.gradient[j] < 0 ? -1e-3 : 1e-3) * Math.sqrt(cost)) / model.lengths[j];
    const predicted = -model.predictedDrop(step);
    return [1, -1].some((side) => {
      const expected = side > 0 ? predicted : 2e-6 * cost - predicted;
      return Math.abs(this.#riseAt(side) - expected) < 0.5 * Math.abs(expected);
    });
  }

  /** Tries both sides of one parameter, as far as its slope promises a drop. */
  alongSlope(j: number): void {
    this.#search.step.fill(0)[j] = this.#slopeStep(j);
    this.#risesAt(SLOPE_SHARES);
  }

  /** Tries each direction, their sum, and the blend of them in which the cost curves down most, as at a saddle. */
  across(directions: readonly Float64Array[]): void {
    const tryBlend = (weights: ArrayLike<number>): void => {
      this.#blend(directions, weights);
      this.#risesAt(VALLEY_SHARES);
    };
    const axis = (k: number): number[] => directions.map((_, other) => (other === k ? 1 : 0));
    directions.forEach((_, k) => tryBlend(axis(k)));
    if (directions.length < 2) return;
    tryBlend(directions.map(() => 1));

    const count = Math.min(directions.length, MOST_CURVATURE_DIRECTIONS);
    const curvatures = new Float64Array(count * count);
    for (let k = 0; k < count; k++) {
      for (let l = k; l >= 0; l--) {
        this.#blend(directions, axis(k).with(l, 1));
        const both = this.#riseAt(CURVATURE_SHARE) + this.#riseAt(-CURVATURE_SHARE) || 0;
        const cross = (both - curvatures[k * count + k] - curvatures[l * count + l]) / 2;
        curvatures[k * count + l] = curvatures[l * count + k] = l === k ? both : cross;
      }
    }
    const { values, vectors } = symmetricEigen(curvatures, count);
    if (values[0] < 0) tryBlend(vectors.subarray(0, count));
  }

  #slopeStep(j: number): number {
    const { gradient, lengths } = this.#search.model;
    return gradient[j] / lengths[j] / lengths[j];
  }

  #blend(directions: readonly Float64Array[], weights: ArrayLike<number>): void {
    const step = this.#search.step.fill(0);
    for (let k = 0; k < weights.length; k++) addScaled(step, step, weights[k], directions[k]);
  }

  #risesAt(shares: readonly number[]): number[] {
    return shares.map((share) => this.#riseAt(share));
  }

  /** The change in cost at x + share·step; NaN if the bounds allow no move. */
  #riseAt(share: number): number {
    return this.#search.placeTrial(share) ? this.#riseAtTrial() : NaN;
  }

  #riseAtTrial(): number {
    const search = this.#search;
    const cost = search.evaluateTrial();
    this.leftDomain ||= cost === Infinity;
    if (cost < this.#lowestCost) [this.#lowest, this.#lowestCost] = [search.trial.slice(), cost];
    return cost - search.cost;
  }
}
