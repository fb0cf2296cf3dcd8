/** Follows the sizes of the parameters through a descent, to tell when they have run away down an endless valley. */
import type { Search } from './search.ts';
import { WEAK } from './subproblem.ts';

/** A parameter has run away if it grew by this factor while the cost fell by less than `SETTLED`. */
const RUNAWAY_GROWTH = 20;
const SETTLED = 1e-2;
/** So has one that grew by this factor in all. Less will do if the Jacobian lost rank on the way. */
const VAST_GROWTH = 1e18;
const GREAT_GROWTH = 1e6;

export class Growth {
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

  /** A size for a parameter that may have shrunk to nothing. */
  sizeOf(j: number): number {
    return Math.max(Math.abs(this.#search.x[j]), 0.01 * this.#peaks[j]) || 1;
  }

  isGreat(): boolean {
    return this.#hasOutgrown(this.#startSizes, GREAT_GROWTH);
  }

  /** For a point with weak columns. `isExhausted` says that even those promise no drop in cost. */
  isRunaway(isExhausted: boolean): boolean {
    const { subproblem } = this.#search;
    if (this.#hasOutgrown(this.#startSizes, VAST_GROWTH)) return true;
    // A badly conditioned minimum, as of a polynomial far from 0, may also lie a long way down a flat valley.
    if (isExhausted && subproblem.rank >= this.#highestRank) return false;
    if (this.#hasOutgrown(this.#settledPeaks, RUNAWAY_GROWTH)) return true;
    return subproblem.rankAt(WEAK) < this.#highestStrongRank && this.isGreat();
  }

  #noteStart(): void {
    const { x, model, cost, n } = this.#search;
    for (let j = 0; j < n; j++) {
      const size = Math.abs(x[j]);
      const telling = Math.sqrt(cost) / model.lengths[j];
      // On a plateau no size would matter, so the allowance is limited.
      this.#startSizes[j] = size === 0 ? telling : Math.min(Math.max(size, telling), 1e12 * size);
    }
  }

  #hasOutgrown(sizes: Float64Array, factor: number): boolean {
    return this.#search.x.some((value, j) => sizes[j] > 0 && Math.abs(value) > factor * sizes[j]);
  }
}
