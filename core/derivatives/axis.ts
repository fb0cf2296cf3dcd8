import type { Program } from '../kernel/program.ts';
import type { Bounds } from '../problem/problem.ts';

/** Forward, backward, or 0 for both. */
export type Side = 1 | -1 | 0;

/** A function of several values, seen along one parameter at a time. */
export class Axis {
  readonly size: number;
  /** The function at the point itself. */
  base: Float64Array;
  /** The parameter's value. */
  origin = 0;
  /** The steepest secant from the point in the last quotient. A central one may be 0 for having leapt a peak. */
  steepest = 0;
  readonly #f: Program;
  readonly #bounds: Bounds | undefined;
  readonly #point: Float64Array;
  readonly #ownBase: Float64Array;
  readonly #behind: Float64Array;
  #j = 0;
  #lower = -Infinity;
  #upper = Infinity;

  constructor(f: Program, size: number, parameterCount: number, bounds?: Bounds) {
    this.size = size;
    this.#f = f;
    this.#bounds = bounds;
    this.#point = new Float64Array(parameterCount);
    this.base = this.#ownBase = new Float64Array(size);
    this.#behind = new Float64Array(size);
  }

  moveTo(params: Float64Array, values?: Float64Array): void {
    this.#point.set(params);
    this.base = values ?? this.#ownBase;
    if (!values) this.#f(this.#point, this.#ownBase);
  }

  turnTo(j: number): void {
    this.#j = j;
    this.origin = this.#point[j];
    const lower = this.#bounds?.lower[j] ?? -Infinity;
    const upper = this.#bounds?.upper[j] ?? Infinity;
    // A minimizer that ignores the bounds still needs derivatives where it is.
    const isInside = lower <= this.origin && this.origin <= upper;
    this.#lower = isInside ? lower : -Infinity;
    this.#upper = isInside ? upper : Infinity;
  }

  /** The longest step that the bounds allow. */
  room(side: Side): number {
    const ahead = side < 0 ? Infinity : this.#upper - this.origin;
    return side > 0 ? ahead : Math.min(ahead, this.origin - this.#lower);
  }

  /** The difference quotient for a step h. Returns false if the step left the function's domain. */
  quotient(side: Side, h: number, out: Float64Array): boolean {
    const { base } = this;
    const from = side === 0 ? this.#behind : base;
    // The distance between the points as they were rounded, not the one that was meant.
    const span = this.#evaluate((side || 1) * h, out) - (side === 0 ? this.#evaluate(-h, from) : this.origin);
    let isFinite = true;
    let change = 0;
    for (let i = 0; i < this.size; i++) {
      const moved = Math.abs(out[i] - base[i]);
      if (moved > change) change = moved;
      out[i] = (out[i] - from[i]) / span;
      if (!Number.isFinite(out[i]) && Number.isFinite(base[i])) isFinite = false;
    }
    this.steepest = change / h;
    return isFinite;
  }

  #evaluate(step: number, out: Float64Array): number {
    const value = Math.min(Math.max(this.origin + step, this.#lower), this.#upper);
    this.#point[this.#j] = value;
    this.#f(this.#point, out);
    this.#point[this.#j] = this.origin;
    return value;
  }
}
