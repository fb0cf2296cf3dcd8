/** Random values for parameters that were given no start, of the sizes that their units suggest. */
import type { Expression } from '../../expression/graph.ts';
import { Random } from '../../random.ts';
import type { Curve } from './curve.ts';
import type { Setup } from './setup.ts';
import { type ParameterUnits, unitsOf } from './units.ts';

const SEED = 1;
/** Formulas are mostly written so that their parameters are positive. */
const NEGATIVE_SHARE = 0.25;

export class Candidates {
  readonly #setup: Setup;
  readonly #curve: Curve;
  readonly #units: ParameterUnits[];
  readonly #spans: number[];
  #random = new Random(SEED);
  #highest = 0;
  #lowest = 0;

  constructor(expression: Expression, setup: Setup, curve: Curve) {
    this.#setup = setup;
    this.#curve = curve;
    this.#units = unitsOf(expression, setup.start.length, setup.x.length);
    this.#spans = setup.x.map(
      (x) => x.reduce((a, b) => Math.max(a, b)) - x.reduce((a, b) => Math.min(a, b)) || 1,
    );
  }

  /** Begins again for a new curve, so that its candidates depend on no other. */
  restart(): void {
    const { y, weights } = this.#curve;
    this.#random = new Random(SEED);
    this.#highest = this.#lowest = weights.findIndex((weight) => weight > 0);
    for (let i = 0; i < y.length; i++) {
      if (weights[i] === 0) continue;
      if (y[i] > y[this.#highest]) this.#highest = i;
      if (y[i] < y[this.#lowest]) this.#lowest = i;
    }
  }

  /** A value for parameter j within its bounds. No length along x is below `finest` times the mean spacing. */
  draw(j: number, finest: number): number {
    const [low, high] = [this.#setup.lower[j], this.#setup.upper[j]];
    const value = this.#drawPlace(j) ?? this.#drawSize(j, finest);
    if (value > low && value < high) return value;
    if (-value > low && -value < high) return -value;
    if (high - low < Infinity) return this.#random.uniform(low, high);
    return low > -Infinity ? low + Math.abs(value) : high - Math.abs(value);
  }

  #drawPlace(j: number): number | undefined {
    const { place } = this.#units[j];
    const random = this.#random;
    const chance = place ? random.uniform() : 1;
    if (!place || chance > 0.85) return undefined;
    const x = this.#setup.x[place.predictor];
    const at = chance < 0.2 ? this.#highest : chance < 0.3 ? this.#lowest : random.integer(x.length);
    return place.sign * (x[at] + (random.uniform(-1, 1) * this.#spans[place.predictor]) / x.length);
  }

  #drawSize(j: number, finest: number): number {
    const { powers } = this.#units[j];
    const { x } = this.#setup;
    const { y } = this.#curve;
    const random = this.#random;
    const between = (low: number, high: number): number => low * (high / low) ** random.uniform();
    let size = 1;
    let hasLength = false;
    for (let k = 0; k < x.length; k++) {
      if (powers[k] === 0) continue;
      const span = this.#spans[k];
      const least = (finest * span) / y.length;
      const chance = random.uniform();
      let length = between(least, 3 * span);
      // Values of x themselves serve where they are spread over decades, or lie far from 0.
      if (chance < 0.2)
        length = Math.max(Math.abs(x[k][random.integer(y.length)]), finest < 1 ? 0 : least) || length;
      // Frequencies need an even spread.
      else if (chance < (finest < 1 ? 0.7 : 0.35)) length = least / (1 - random.uniform());
      size *= length ** powers[k];
      hasLength = true;
    }
    const height = Math.max(y[this.#highest], -y[this.#lowest]) || 1;
    if (powers[x.length] !== 0) size *= height ** powers[x.length];
    if (!hasLength) size *= finest < 1 ? between(0.02, 30) : between(0.2, 4);
    return random.uniform() < NEGATIVE_SHARE ? -size : size;
  }
}
