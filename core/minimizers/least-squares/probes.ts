/** Trials of the cost itself, in the directions about which the linear model says nothing or has misled. */
import type { Search } from './search.ts';

/** Factors that bring a parameter back from a plateau, nearest first. */
const FAR_FACTORS = [
  0.9, 1.1, 0.5, 2, 0.25, 4, 0.1, 10, 0.03, 30, 1e-2, 1e2, 1e-3, 1e3, 1e-5, 1e5, 1e-9, 0, -1,
];
const FROM_ZERO = [1, -1, 1e-3, -1e-3, 1e3, -1e3, 1e-9, -1e-9];
const VALLEY_SHARES = [0.3, -0.3, 0.03, -0.03, 1e-3, -1e-3];
const SLOPE_SHARES = [1, -1, 0.1, -0.1, 1e-3, -1e-3];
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

  /** Tries far values of one parameter. Returns whether any changed the cost. */
  farAlong(j: number): boolean {
    const { x, step } = this.#search;
    step.fill(0)[j] = x[j] || 1;
    return this.#tryShares(x[j] === 0 ? FROM_ZERO : FAR_FACTORS.map((factor) => factor - 1));
  }

  /** Tries moving several parameters at once: neither factor of a product can leave 0 alone. */
  together(parameters: readonly number[]): void {
    const { x, step } = this.#search;
    for (const flipped of [-1, ...parameters]) {
      step.fill(0);
      for (const j of parameters) step[j] = (j === flipped ? -1 : 1) * (x[j] || 1);
      this.#tryShares(VALLEY_SHARES);
    }
  }

  /** Tries the direction in which column k cancels the first `rank` columns. The cost falls there at a saddle. */
  alongValley(k: number, rank: number): void {
    const { x, step, subproblem, model, cost } = this.#search;
    subproblem.valleyDirection(k, rank, step.fill(0));
    const j = subproblem.columns[k];
    const reach = Math.abs(x[j]) || Math.sqrt(cost) / model.lengths[j];
    this.#tryShares(VALLEY_SHARES.map((share) => share * reach));
  }

  /** Tries both sides of one parameter, as far as its slope promises a drop. */
  alongSlope(j: number): void {
    const { step, model } = this.#search;
    step.fill(0)[j] = model.gradient[j] / model.lengths[j] / model.lengths[j];
    this.#tryShares(SLOPE_SHARES);
  }

  #tryShares(shares: readonly number[]): boolean {
    const search = this.#search;
    let changed = false;
    for (const share of shares) {
      if (!search.placeTrial(share)) continue;
      const cost = search.evaluateTrial();
      if (cost === Infinity) this.leftDomain = true;
      else changed ||= Math.abs(cost - search.cost) > this.#margin;
      if (cost < this.#lowestCost) [this.#lowest, this.#lowestCost] = [search.trial.slice(), cost];
    }
    return changed;
  }
}
