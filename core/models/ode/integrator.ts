/**
 * Dormand and Prince's embedded Runge-Kutta pair of orders 5 and 4, with step-size control
 * (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, sections II.4 and II.5).
 * Errors are judged relative to the states themselves, so no choice of units loses accuracy.
 */
import type { Program } from '../../kernel/program.ts';

const NODES = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
/** The last row gives the step itself, whose slope is the next step's first. */
const COUPLINGS = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
].map((row) => Float64Array.from(row));
const ERROR_WEIGHTS = Float64Array.of(
  71 / 57600,
  0,
  -71 / 16695,
  71 / 1920,
  -17253 / 339200,
  22 / 525,
  -1 / 40,
);

const TOLERANCE = 1e-10;
/** A state below this share of the largest that its group has reached is controlled absolutely. */
const NEGLIGIBLE = 1e-8;
/** As a share of the times at its ends. */
const SHORTEST_STEP = 16 * Number.EPSILON;
/** For this many of the shortest steps after leaving 0, a group has no relative accuracy to keep. */
const WAKING_STEPS = 1000;
const FIRST_STEP = 0.01;

export class Integrator {
  /** What the rates read: the n parameters, t, then the states. After `advanceTo` it holds the solution. */
  readonly point: Float64Array;
  /** Steps that may still be tried. A stiff system uses them up, and so fails rather than hangs. */
  budget = 0;
  readonly #rates: Program;
  readonly #timeIndex: number;
  readonly #groupSize: number;
  readonly #states: Float64Array;
  readonly #accepted: Float64Array;
  readonly #slopes: Float64Array[];
  /** The largest size so far in each group: the states, or their derivatives by one parameter. */
  readonly #peaks: Float64Array;
  /** The last time at which each group had only ever been 0. */
  readonly #lastAtRest: Float64Array;
  #time = 0;
  #step = 0;

  constructor(rates: Program, n: number, size: number, groupSize: number) {
    this.point = new Float64Array(n + 1 + size);
    this.#rates = rates;
    this.#timeIndex = n;
    this.#groupSize = groupSize;
    this.#states = this.point.subarray(n + 1);
    this.#accepted = new Float64Array(size);
    this.#slopes = Array.from(ERROR_WEIGHTS, () => new Float64Array(size));
    this.#peaks = new Float64Array(size / groupSize);
    this.#lastAtRest = new Float64Array(size / groupSize);
  }

  start(time: number, initial: Float64Array): void {
    this.#time = this.point[this.#timeIndex] = time;
    this.#step = 0;
    this.#states.set(initial);
    this.#peaks.fill(0);
    this.#lastAtRest.fill(NaN);
    this.#keepStates();
    this.#rates(this.point, this.#slopes[0]);
  }

  /** False if the solution blows up, leaves its domain or exhausts the budget. */
  advanceTo(end: number): boolean {
    if (!Number.isFinite(end)) return false;
    const shortest = SHORTEST_STEP * Math.max(Math.abs(end), Math.abs(this.#time));
    this.#step ||= FIRST_STEP * Math.abs(end - this.#time);
    while (this.#time !== end) {
      if (--this.budget < 0) return false;
      const remaining = Math.abs(end - this.#time);
      const length = Math.min(Math.max(this.#step, shortest), remaining);
      const next = length === remaining ? end : this.#time + Math.sign(end - this.#time) * length;
      this.#tryStep(next);
      const error = this.#error(next - this.#time, length <= shortest);
      const wanted = length * (error < Infinity ? Math.min(10, Math.max(0.1, 0.9 * error ** -0.2)) : 0.1);
      if (error <= 1) this.#accept(next);
      else if (length <= shortest) return false;
      // A step that was cut short to land on the end says little about the next.
      this.#step = error <= 1 && next === end ? Math.max(wanted, this.#step) : wanted;
    }
    return true;
  }

  #tryStep(next: number): void {
    const h = next - this.#time;
    const states = this.#states;
    const slopes = this.#slopes;
    for (let stage = 0; stage < COUPLINGS.length; stage++) {
      const row = COUPLINGS[stage];
      for (let i = 0; i < states.length; i++) {
        let slope = 0;
        for (let k = 0; k <= stage; k++) slope += row[k] * slopes[k][i];
        states[i] = this.#accepted[i] + h * slope;
      }
      this.point[this.#timeIndex] = NODES[stage] === 1 ? next : this.#time + NODES[stage] * h;
      this.#rates(this.point, slopes[stage + 1]);
    }
  }

  /**
   * The largest error as a multiple of what is allowed; NaN if anything is not finite.
   * The shortest step may cross a switch, so it is judged against each group's peak alone.
   */
  #error(h: number, isShortest: boolean): number {
    const floor = isShortest ? 1 : NEGLIGIBLE;
    let worst = 0;
    for (let i = 0; i < this.#states.length; i++) {
      let slope = 0;
      for (let k = 0; k < ERROR_WEIGHTS.length; k++) slope += ERROR_WEIGHTS[k] * this.#slopes[k][i];
      if (!Number.isFinite(slope + this.#states[i])) return NaN;
      const group = Math.floor(i / this.#groupSize);
      const peak = this.#peaks[group];
      if (slope === 0 || (isShortest && (this.#time - this.#lastAtRest[group]) / h < WAKING_STEPS)) continue;
      const size = Math.max(Math.abs(this.#states[i]), Math.abs(this.#accepted[i]), floor * peak);
      worst = Math.max(worst, Math.abs(h * slope) / (TOLERANCE * size));
    }
    return worst;
  }

  #accept(time: number): void {
    this.#time = time;
    this.#keepStates();
    const last = this.#slopes.length - 1;
    [this.#slopes[0], this.#slopes[last]] = [this.#slopes[last], this.#slopes[0]];
  }

  #keepStates(): void {
    for (let i = 0; i < this.#states.length; i++) {
      const group = Math.floor(i / this.#groupSize);
      this.#accepted[i] = this.#states[i];
      this.#peaks[group] = Math.max(this.#peaks[group], Math.abs(this.#states[i]));
    }
    for (let group = 0; group < this.#peaks.length; group++) {
      if (this.#peaks[group] === 0) this.#lastAtRest[group] = this.#time;
    }
  }
}
