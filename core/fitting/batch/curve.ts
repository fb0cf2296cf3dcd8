import type { Rows } from './rows.ts';

const ROUNDING = 16 * Number.EPSILON;
/** Below this, the squares of residuals would underflow. */
const LEAST_SQUARES = 1e-240;

/** The curve that is being fitted. Its arrays are reused, and the kernels are bound to them. */
export class Curve {
  readonly y: Float64Array;
  /** What multiplies each residual. A point of weight 0 is left out, and its y is set to 0. */
  readonly weights: Float64Array;
  /** The points that count. */
  used = 0;
  /** The length of a vector of residuals that rounding alone could explain. */
  rounding = 0;

  constructor(points: number) {
    this.y = new Float64Array(points);
    this.weights = new Float64Array(points).fill(1);
  }

  /** Takes a row. Returns false if it cannot be fitted. */
  read({ y, errors, weights }: Rows, row: number): boolean {
    const own = this.y;
    const m = own.length;
    const first = row * m;
    const given = errors ?? weights;
    let squares = 0;
    this.used = m;
    if (!given) {
      for (let i = 0; i < m; i++) {
        const value = (own[i] = y[first + i]);
        squares += value * value;
      }
    } else {
      const firstGiven = given.length === m ? 0 : first;
      for (let i = 0; i < m; i++) {
        const weight = errors ? 1 / given[firstGiven + i] : given[firstGiven + i];
        if (!(weight >= 0)) return false;
        if (weight === 0) this.used--;
        const value = weight * (own[i] = weight === 0 ? 0 : y[first + i]);
        this.weights[i] = weight;
        squares += value * value;
      }
    }
    this.rounding = ROUNDING * Math.sqrt(squares || LEAST_SQUARES);
    return squares < LEAST_SQUARES ? own.every((value) => value === 0) : squares < Infinity;
  }
}
