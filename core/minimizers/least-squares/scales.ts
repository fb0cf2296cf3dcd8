/**
 * The diagonal D that makes steps independent of the parameters' units: the greatest length that each
 * column of the Jacobian has had. Moré (1978), Lecture Notes in Mathematics 630, section 6.
 * That alone lets a parameter with little effect leap by orders of magnitude, often onto a plateau. So D_j is
 * also kept above |r| / |x_j|, at which doubling the parameter counts as much as removing all the residuals.
 */
import type { Search } from './search.ts';

export class Scales {
  readonly values: Float64Array;
  readonly #search: Search;
  readonly #longest: Float64Array;
  #curbsLeaps = true;

  constructor(search: Search) {
    this.#search = search;
    this.values = new Float64Array(search.n);
    this.#longest = new Float64Array(search.n);
  }

  /** Forgets the past. After a stall the curb is lifted too, as it can pin a parameter that is very near 0. */
  reset(afterStall: boolean): void {
    this.#longest.fill(0);
    this.#curbsLeaps = !afterStall;
  }

  update(): void {
    const { model, n, x, cost } = this.#search;
    const length = this.#curbsLeaps ? Math.sqrt(cost) : 0;
    for (let j = 0; j < n; j++) {
      this.#longest[j] = Math.max(this.#longest[j], model.lengths[j]);
      const curb = length / Math.abs(x[j]);
      this.values[j] = curb > this.#longest[j] && curb < Infinity ? curb : this.#longest[j];
    }
  }

  /** |D v| */
  lengthOf(v: Float64Array): number {
    return Math.sqrt(this.#product(v, v));
  }

  /** The t ≥ 0 at which |D (from + t·direction)| reaches the radius; 0 if `from` is not inside. */
  reach(from: Float64Array, direction: Float64Array, radius: number): number {
    const room = radius * radius - this.#product(from, from);
    const squares = this.#product(direction, direction);
    if (!(room > 0 && squares > 0)) return 0;
    const outward = this.#product(from, direction);
    const root = Math.sqrt(outward * outward + squares * room);
    return outward > 0 ? room / (outward + root) : (root - outward) / squares;
  }

  #product(a: Float64Array, b: Float64Array): number {
    const D = this.values;
    let sum = 0;
    for (let j = 0; j < D.length; j++) sum += D[j] * a[j] * (D[j] * b[j]);
    return sum;
  }
}
