/**
 * Seeded starting points for further descents. Parameters move by factors, so that units do not matter.
 * Redrawing all of them around the user's start explores; redrawing a few of the best fit's keeps the parts of
 * the model that already fit and moves the rest, as in basin hopping: Wales and Doye (1997), J. Phys. Chem. A 101.
 */
import type { Random } from '../../random.ts';
import type { Search } from '../least-squares/search.ts';
import type { Finding } from './findings.ts';

/** How many decades a parameter may move; one entry is drawn for each restart. */
const REACHES = [1, 1, 1, 1, 0.3, 0.3, 0.1, 2];
/** The chance that a restart may flip signs, and then that each parameter does. */
const FLIP_CHANCE = 0.3;
/** Factors are too coarse for a parameter far from 0, such as the place of a narrow peak, so some restarts shift it. */
const SHIFT_CHANCE = 0.3;
const ACROSS_BOUNDS_CHANCE = 0.3;

export class Restarts {
  readonly #search: Search;
  readonly #start: Float64Array;
  readonly #random: Random;
  /** The parameters to draw: those that are neither fixed nor solved for. */
  readonly drawn: readonly number[];

  constructor(search: Search, start: Float64Array, random: Random) {
    const { lower, upper, objective } = search;
    this.#search = search;
    this.#start = start;
    this.#random = random;
    this.drawn = [...start.keys()].filter(
      (j) => lower[j] < upper[j] && !objective.linearParameters.includes(j),
    );
  }

  /** Plans one restart. Each call of the result draws another candidate for it. */
  plan(best: Finding, isAroundBest: boolean): () => Float64Array {
    const random = this.#random;
    const reach = REACHES[random.integer(REACHES.length)];
    const mayFlip = random.uniform() < FLIP_CHANCE;
    const mayShift = random.uniform() < SHIFT_CHANCE;
    const base = isAroundBest ? best.params : this.#start;
    const moved = isAroundBest ? this.#someParameters() : this.drawn;
    return () => {
      const point = base.slice();
      for (const j of moved) {
        // The best fit may have lost this parameter to a plateau, so the user's value is as good a centre.
        const centre = reach >= 1 && random.uniform() < 0.5 ? this.#start[j] : base[j];
        const shift = mayShift ? this.#shiftOf(j, best) : Infinity;
        const isShifted = Math.abs(shift) < 0.3 * Math.abs(base[j]);
        point[j] = isShifted
          ? this.#search.clamp(j, base[j] + shift)
          : this.#draw(j, centre, best.params[j], reach, mayFlip);
      }
      return point;
    };
  }

  /** One parameter, two neighbours (as a peak's place and width mostly are), or a random half. */
  #someParameters(): readonly number[] {
    const { drawn } = this;
    const random = this.#random;
    const first = random.integer(drawn.length);
    const kind = random.uniform();
    if (kind < 0.7) return drawn.slice(first, first + (kind < 0.35 ? 1 : 2));
    return drawn.filter((_, k) => k === first || random.uniform() < 0.5);
  }

  /** A move of 1 to 100 times that which would change the curve by as much as the residuals. */
  #shiftOf(j: number, { cost, lengths }: Finding): number {
    return (this.#random.normal() * 10 ** this.#random.uniform(0, 2) * Math.sqrt(cost)) / lengths[j];
  }

  #draw(j: number, centre: number, fitted: number, reach: number, mayFlip: boolean): number {
    const random = this.#random;
    const [lower, upper] = [this.#search.lower[j], this.#search.upper[j]];
    const isBoxed = upper - lower < Infinity;
    if (isBoxed && reach >= 1 && random.uniform() < ACROSS_BOUNDS_CHANCE) return random.uniform(lower, upper);
    // A value of 0 has no size or sign to go by.
    const size = centre || (random.uniform() < 0.5 && fitted) || (isBoxed ? (upper - lower) / 10 : 1);
    const flipChance = centre === 0 ? 0.5 : mayFlip ? FLIP_CHANCE : 0;
    for (let attempt = 0; attempt < 8; attempt++) {
      const value = size * 10 ** random.uniform(-reach, reach) * (random.uniform() < flipChance ? -1 : 1);
      if (lower < value && value < upper) return value;
    }
    return isBoxed ? random.uniform(lower, upper) : centre;
  }
}
