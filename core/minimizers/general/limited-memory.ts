/**
 * The BFGS matrix B that the last few steps s and changes of gradient y make of θI, never formed.
 * Nocedal and Wright (2006), Numerical Optimization, algorithm 7.4 and procedure 7.6.
 */
import { addScaled, dot, scaleInto } from '../../linalg/vector.ts';

interface Pair {
  s: Float64Array;
  y: Float64Array;
  sy: number;
  /** B s, for the B of the pairs before this one, and s·Bs. */
  Bs: Float64Array;
  sBs: number;
}

const MEMORY = 10;

export class LimitedMemory {
  readonly #pairs: Pair[] = [];
  #theta: number;
  #isUnrolled = true;

  constructor(curvature: number) {
    this.#theta = curvature;
  }

  /** A pair that would make B indefinite is passed over. */
  remember(s: Float64Array, y: Float64Array): void {
    const [sy, yy] = [dot(s, y), dot(y, y)];
    if (!(sy > Number.EPSILON * Math.sqrt(dot(s, s) * yy))) return;
    if (this.#pairs.length === MEMORY) this.#pairs.shift();
    this.#pairs.push({ s: s.slice(), y: y.slice(), sy, Bs: s.slice(), sBs: NaN });
    this.#theta = yy / sy;
    this.#isUnrolled = false;
  }

  /** out = B v */
  multiply(v: Float64Array, out: Float64Array): void {
    if (!this.#isUnrolled) {
      this.#pairs.forEach((pair, k) => {
        this.#multiplyByFirst(k, pair.s, pair.Bs);
        pair.sBs = dot(pair.s, pair.Bs);
      });
      this.#isUnrolled = true;
    }
    this.#multiplyByFirst(this.#pairs.length, v, out);
  }

  /** v ← B⁻¹ v */
  solve(v: Float64Array): void {
    const pairs = this.#pairs;
    const shares: number[] = [];
    for (let k = pairs.length - 1; k >= 0; k--) {
      shares[k] = dot(pairs[k].s, v) / pairs[k].sy;
      addScaled(v, v, -shares[k], pairs[k].y);
    }
    scaleInto(v, 1 / this.#theta, v);
    pairs.forEach(({ s, y, sy }, k) => addScaled(v, v, shares[k] - dot(y, v) / sy, s));
  }

  #multiplyByFirst(count: number, v: Float64Array, out: Float64Array): void {
    scaleInto(out, this.#theta, v);
    for (let k = 0; k < count; k++) {
      const { y, sy, Bs, sBs } = this.#pairs[k];
      addScaled(out, out, dot(y, v) / sy, y);
      addScaled(out, out, -dot(Bs, v) / sBs, Bs);
    }
  }
}
