import type { Box, Point } from './box.ts';
import { scalesAt } from './scales.ts';

/**
 * What a general method sees: the cost as a function of z, the parameters divided by their scales, and the
 * lowest point reached. Scales are powers of 2, so that a bound in z is exactly the bound.
 */
export class Landscape {
  readonly n: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly z: Float64Array;
  cost: number;
  readonly #box: Box;
  readonly #scales: Float64Array;
  readonly #params: Float64Array;

  constructor(box: Box, start: Point) {
    const scales = scalesAt(box, start).map((scale) => 2 ** Math.min(Math.round(Math.log2(scale)), 1000));
    const scaled = (params: Float64Array): Float64Array => params.map((value, j) => value / scales[j]);
    this.n = scales.length;
    this.lower = scaled(box.lower);
    this.upper = scaled(box.upper);
    this.z = scaled(start.params);
    this.cost = start.cost;
    this.#box = box;
    this.#scales = scales;
    this.#params = this.vector();
  }

  vector(): Float64Array {
    return new Float64Array(this.n);
  }

  clamp(j: number, value: number): number {
    return Math.min(Math.max(value, this.lower[j]), this.upper[j]);
  }

  /** How many times `direction` can be added to z before parameter j meets a bound. */
  room(j: number, direction: number): number {
    if (direction === 0) return Infinity;
    return ((direction > 0 ? this.upper[j] : this.lower[j]) - this.z[j]) / direction;
  }

  /** out = z + step·direction, cut off at the bounds. A step to a bound lands on it exactly. */
  place(step: number, direction: Float64Array, out: Float64Array): Float64Array {
    for (let j = 0; j < this.n; j++) {
      const move = step * direction[j];
      out[j] = this.clamp(j, this.room(j, move) <= 1 + 1e-14 ? move * Infinity : this.z[j] + move);
    }
    return out;
  }

  moveTo(z: Float64Array, cost: number): void {
    this.z.set(z);
    this.cost = cost;
  }

  point(): Point {
    return { params: this.#unscale(this.z).slice(), cost: this.cost };
  }

  costAt(z: Float64Array): number {
    return this.#box.cost(this.#unscale(z));
  }

  gradientAt(z: Float64Array, out: Float64Array): Float64Array {
    this.#box.objective.gradient(this.#unscale(z), out);
    for (let j = 0; j < this.n; j++) out[j] *= this.#scales[j];
    return out;
  }

  hessianAt(z: Float64Array, out: Float64Array): Float64Array {
    const { n } = this;
    this.#box.objective.hessian(this.#unscale(z), out);
    for (let j = 0; j < n; j++)
      for (let k = 0; k < n; k++) out[j * n + k] *= this.#scales[j] * this.#scales[k];
    return out;
  }

  #unscale(z: Float64Array): Float64Array {
    for (let j = 0; j < this.n; j++) this.#params[j] = z[j] * this.#scales[j];
    return this.#params;
  }
}
