/**
 * Finite differences with steps that suit the function, whatever the parameter's size.
 * The first step is a fixed share of the parameter. Its result shows the distance L over which the function
 * changes by its own size; if the step is far from the best one for that L, another is tried. Of two steps the
 * longer is kept unless they disagree by more than the rounding error of the shorter.
 * After Gill, Murray and Wright (1981), Practical Optimization, section 8.6.
 */
import type { Axis, Side } from './axis.ts';

/** A step is too short when rounding is this many times worse than it need be; too long, when truncation is. */
const SLACK = 100;
const GREATEST_GROWTH = 1e3;
const MOST_TRIALS = 10;
/** A step that changes the function by this share may have leapt a narrow peak, and so may the next. */
const LEAP = 0.01;
/** The relative rounding error allowed for in a model's values, and in its use of a parameter. */
const ROUNDING = 32 * Number.EPSILON;
const PARAMETER_ROUNDING = 4 * Number.EPSILON;

export class Differences {
  /** The power of the step to which truncation error is proportional. */
  readonly order: number;
  readonly #axis: Axis;
  readonly #sides: Side[];
  readonly #other: Float64Array;
  readonly #far: Float64Array;

  constructor(axis: Axis, side: Side) {
    this.order = side === 0 ? 2 : 1;
    this.#axis = axis;
    this.#sides = side === 0 ? [0, 1, -1] : side > 0 ? [1, -1] : [-1, 1];
    this.#other = new Float64Array(axis.size);
    this.#far = new Float64Array(side === 0 ? axis.size : 0);
  }

  /** The best step for a function of this relative precision, as a share of the distance over which it changes. */
  shareFor(precision: number): number {
    return precision ** (1 / (this.order + 1));
  }

  /**
   * The derivative by a given step, taken on another side where a bound or the edge of the domain is in the way.
   * Returns whether it is finite. It is 0 for a parameter whose bounds are equal.
   */
  withStep(step: number, out: Float64Array): boolean {
    const axis = this.#axis;
    const h = Math.min(step, Math.max(axis.room(1), axis.room(-1)) / this.order);
    if (!(h > 0)) {
      out.fill(h);
      return h === 0;
    }
    return this.#sides.some((side) => {
      const needsTwo = side !== 0 && this.order === 2;
      if (axis.room(side) < (needsTwo ? 2 * h : h) || !axis.quotient(side, h, out)) return false;
      if (!needsTwo) return true;
      if (!axis.quotient(side, 2 * h, this.#far)) return false;
      for (let i = 0; i < out.length; i++) out[i] += out[i] - this.#far[i];
      return true;
    });
  }

  /** The derivative by a step of its own choosing. Returns the distance of which that step was the usual share. */
  adapt(out: Float64Array): number {
    const axis = this.#axis;
    const share = this.shareFor(Number.EPSILON);
    const size = Math.abs(axis.origin);
    const height = largestFinite(axis.base);
    const longest = Math.max(axis.room(1), axis.room(-1)) / this.order;
    let h = Math.min(share * (size > 1e-290 ? size : 1), longest);
    let isFinite = this.withStep(h, out);
    for (let trial = 0; !isFinite && trial < MOST_TRIALS && h > 1e-10 * size; trial++) {
      isFinite = this.withStep((h /= GREATEST_GROWTH), out);
    }
    if (!isFinite || height === 0) return h / share;

    let kept = h;
    for (let trial = 0; trial < MOST_TRIALS && h > 0; trial++) {
      const reach = height / axis.steepest;
      const next = Math.min(this.#betterStep(h, reach, trial === 0 ? SLACK : 4), longest);
      if (next === h || !this.withStep(next, this.#other)) break;
      if (this.#agree(out, this.#other, Math.min(kept, next)) === next > kept) {
        out.set(this.#other);
        kept = next;
      } else if (h < LEAP * reach) break;
      h = next;
    }
    return kept / share;
  }

  /** The step to try after h, which is h itself if that will do. */
  #betterStep(h: number, reach: number, slack: number): number {
    const size = Math.abs(this.#axis.origin);
    const share = this.shareFor(Number.EPSILON);
    const best = reach * this.shareFor(Number.EPSILON * Math.max(1, size / reach));
    if ((h / best) ** this.order > slack) return Math.max(best, 1e-13 * size);
    if (best <= SLACK * h) return h;
    // A parameter that is tiny and has no effect is as good as 0, which says nothing of its scale.
    const isZero = size < 1e-12 && size < Number.EPSILON * reach;
    return Math.min(best, Math.max(h * GREATEST_GROWTH, isZero ? share : 0));
  }

  /** Whether two estimates differ by no more than the rounding error of a step h. */
  #agree(first: Float64Array, second: Float64Array, h: number): boolean {
    const { base, origin } = this.#axis;
    // A value near 0 may be the difference of larger ones, so none counts as smaller than the median.
    const sizes = base.filter(Number.isFinite).map(Math.abs).sort();
    const median = sizes[sizes.length >> 1] || sizes[sizes.length - 1];
    return base.every((value, i) => {
      const noise =
        ROUNDING * Math.max(Math.abs(value), median) + PARAMETER_ROUNDING * Math.abs(origin * first[i]);
      return !(Math.abs(first[i] - second[i]) * h > noise);
    });
  }
}

export function largestFinite(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > largest && size < Infinity) largest = size;
  }
  return largest;
}
