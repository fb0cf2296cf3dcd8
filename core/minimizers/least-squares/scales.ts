/**
 * The diagonal D that makes steps independent of the parameters' units: the greatest length that each
 * column of the Jacobian has had. Moré (1978), Lecture Notes in Mathematics 630, section 6.
 */
import type { Search } from './search.ts';

/** A parameter is numb when doubling it would move the residuals by less than this share of their length. */
const NUMB = 1e-6;

export class Scales {
  readonly values: Float64Array;
  readonly #search: Search;

  constructor(search: Search) {
    this.#search = search;
    this.values = new Float64Array(search.n);
  }

  /**
   * Forgets the past. A numb parameter has a tiny scale, so it takes wild steps that shrink the trust region
   * until no other can move: with `cautious`, it is scaled by its own size instead.
   */
  reset(cautious: boolean): void {
    const { x, model, cost, n } = this.#search;
    for (let j = 0; j < n; j++) {
      const bySize = Math.sqrt(cost) / Math.abs(x[j]);
      const numb = cautious && bySize < Infinity && model.lengths[j] < NUMB * bySize;
      this.values[j] = numb ? bySize : model.lengths[j];
    }
  }

  update(): void {
    const { model, n } = this.#search;
    for (let j = 0; j < n; j++) this.values[j] = Math.max(this.values[j], model.lengths[j]);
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
