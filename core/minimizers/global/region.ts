/**
 * Where a global method looks: the unit cube, each side mapped to one parameter. Between finite bounds the map
 * is linear. Where a side is open, or the bounds are far wider than the start, it is even in the logarithm of the
 * parameter's size, and an open side reaches 20 times the start, or once the start on the other side of 0.
 */
import type { Random } from '../../random.ts';
import type { Box, Point } from '../general/box.ts';
import { scalesAt } from '../general/scales.ts';

const REACH = 20;
/** Bounds wider than this many times the start say little of where the answer is. */
const WIDE = 1000;
/** The share of a side that counts as its edge. */
const EDGE = 0.002;
const WIDENING = Math.log(1000);

/** A point of the cube with its cost. */
export interface Member {
  u: Float64Array;
  cost: number;
}

/** p = knee·sinh(t), or p = t if there is no knee, with t running evenly between the ends. */
interface Span {
  from: number;
  to: number;
  knee: number;
}

function spanOf(value: number, scale: number, lower: number, upper: number): Span {
  if (upper - lower <= WIDE * scale) return { from: lower, to: upper, knee: 0 };
  const knee = scale / REACH;
  const end = (bound: number, side: number): number => {
    const isAcrossZero = side * value < -scale / 2;
    const reach = side * scale * (isAcrossZero ? 1 : REACH);
    const isUsable = Number.isFinite(upper - lower) || Math.abs(bound - value) <= WIDE * scale;
    return Math.asinh(Math.min(Math.max((isUsable ? bound : reach) / knee, -1e300), 1e300));
  };
  return { from: end(lower, -1), to: end(upper, 1), knee };
}

export class Region {
  readonly n: number;
  start: Member;
  /** The lowest point so far. */
  best: Point;
  readonly #box: Box;
  readonly #spans: Span[];
  readonly #params: Float64Array;

  constructor(box: Box, start: Point) {
    const { params, cost } = start;
    const scales = cost > 0 && cost < Infinity ? scalesAt(box, start) : params.map((p) => Math.abs(p) || 1);
    this.#spans = Array.from(params, (p, j) =>
      spanOf(p, Math.max(scales[j], Math.abs(p)), box.lower[j], box.upper[j]),
    );
    this.#box = box;
    this.#params = params.slice();
    this.n = params.length;
    this.best = start;
    this.start = { u: this.positionOf(params), cost };
  }

  /** Extends each open side at whose edge the lowest point lies. Returns whether there was one. */
  widen(): boolean {
    let hasWidened = false;
    this.positionOf(this.best.params).forEach((u, j) => {
      const span = this.#spans[j];
      if (u < EDGE && this.#box.lower[j] === -Infinity) span.from -= WIDENING;
      else if (u > 1 - EDGE && this.#box.upper[j] === Infinity) span.to += WIDENING;
      else return;
      hasWidened = true;
    });
    this.start = { u: this.positionOf(this.best.params), cost: this.best.cost };
    return hasWidened;
  }

  positionOf(params: Float64Array): Float64Array {
    return params.map((p, j) => {
      const { from, to, knee } = this.#spans[j];
      return ((knee ? Math.asinh(p / knee) : p) - from) / (to - from) || 0;
    });
  }

  /** The array is reused by the next call. */
  paramsAt(u: Float64Array): Float64Array {
    for (let j = 0; j < this.n; j++) {
      const { from, to, knee } = this.#spans[j];
      const t = from + reflect(u[j]) * (to - from);
      this.#params[j] = this.#box.clamp(j, knee ? knee * Math.sinh(t) : t);
    }
    return this.#params;
  }

  costAt(u: Float64Array): number {
    const params = this.paramsAt(u);
    const cost = this.#box.cost(params);
    if (cost < this.best.cost) this.best = { params: params.slice(), cost };
    return cost;
  }

  /** Keeps a point that was found in another way, if it is the lowest. */
  offer(params: Float64Array): void {
    const point = this.#box.pointAt(params);
    if (point.cost < this.best.cost) this.best = point;
  }

  /** A Latin hypercube: one point in each of `count` slices of every side. McKay et al. (1979), Technometrics 21(2). */
  scatter(count: number, random: Random): Float64Array[] {
    const points = Array.from({ length: count }, () => new Float64Array(this.n));
    for (let j = 0; j < this.n; j++) {
      for (let k = 0; k < count; k++) {
        const other = random.integer(k + 1);
        points[k][j] = points[other][j];
        points[other][j] = (k + random.uniform()) / count;
      }
    }
    return points;
  }
}

/** Beyond its faces, the cube is mirrored. */
export function reflect(u: number): number {
  return Math.abs(u - 2 * Math.round(u / 2));
}
