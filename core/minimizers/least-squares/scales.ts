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
    let squares = 0;
    for (let j = 0; j < v.length; j++) squares += this.values[j] * v[j] * (this.values[j] * v[j]);
    return Math.sqrt(squares);
  }
}
