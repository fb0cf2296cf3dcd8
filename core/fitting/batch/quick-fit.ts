/**
 * Levenberg-Marquardt on the normal equations, which the fused kernel gives in one pass over a curve.
 * Damping after Nielsen (1999), IMM-REP-1999-05, on Moré's scales; bounds by holding and clipping.
 * It vouches only for a well-conditioned minimum, and leaves every other ending to the careful fit.
 */
import type { Expression } from '../../expression/graph.ts';
import { type GramProgram, triangle } from '../../kernel/gram.ts';
import type { Curve } from './curve.ts';
import type { Estimate } from './estimate.ts';
import { fusedProgram } from './fused.ts';
import { NormalEquations } from './normal-equations.ts';
import { clipToBounds, type Setup } from './setup.ts';

/**
 * The fit ends when a Gauss-Newton step would lower the cost by less than this share. That step, of under
 * 1e-5 √(m - n) standard errors, is still taken.
 */
const TOLERANCE = 1e-10;
const ROUNDING = 16 * Number.EPSILON;
const FIRST_DAMPING = 1e-3;
const LEAST_GAIN = 1e-4;
const MOST_REJECTIONS = 12;
/** The normal equations lose this factor of their precision, which still leaves the errors 7 digits. */
const MOST_INFLATION = 1e8;
/** Squares that underflow are below this. */
const TINY = 1e-280;

export class QuickFit {
  readonly program: GramProgram;
  readonly #curve: Curve;
  readonly #n: number;
  readonly #setup: Setup;
  readonly #isBounded: boolean;
  readonly #equations: NormalEquations;
  /** The greatest diagonal of JᵀJ so far. */
  readonly #scales: Float64Array;
  readonly #trial: Float64Array;
  #sums: Float64Array;
  #trialSums: Float64Array;

  constructor(expression: Expression, setup: Setup, curve: Curve) {
    const n = (this.#n = setup.lower.length);
    this.program = fusedProgram(expression, setup, curve, [...setup.lower.keys()]);
    this.#curve = curve;
    this.#setup = setup;
    this.#isBounded = [...setup.lower, ...setup.upper].some(Number.isFinite);
    this.#equations = new NormalEquations(n);
    this.#scales = new Float64Array(n);
    this.#trial = new Float64Array(setup.model.parameterNames.length);
    this.#sums = new Float64Array(triangle(n + 1));
    this.#trialSums = new Float64Array(triangle(n + 1));
  }

  /** Moves the estimate downhill on the loaded curve. Returns true if it ends at a well-conditioned minimum. */
  descend(estimate: Estimate, maxIterations: number): boolean {
    const { params } = estimate;
    const trial = this.#trial;
    const costAt = this.#sums.length - 1;
    for (let j = 0; j < params.length; j++) trial[j] = params[j];
    for (let j = 0; j < this.#n; j++) this.#scales[j] = TINY;
    this.program.evaluate(trial, this.#trialSums);
    this.#accept(estimate);

    let lambda = FIRST_DAMPING;
    for (let rejections = 0; rejections < MOST_REJECTIONS && estimate.cost < Infinity;) {
      const { cost } = estimate;
      const negligible = TOLERANCE * cost + ROUNDING * this.#curve.size * Math.sqrt(cost);
      if (this.#isBounded) this.#holdPressed(params);
      const promise = this.#equations.factor(this.#sums, lambda, this.#scales);
      if (promise <= negligible) {
        const undamped = this.#equations.factor(this.#sums, 0, this.#scales);
        if (undamped <= negligible) return this.#finish(estimate, undamped);
        if (!(undamped > 0)) return false;
      }
      if (estimate.iterations >= maxIterations) return false;

      const predicted = promise >= 0 ? this.#placeTrial(params, lambda) : NaN;
      if (predicted > 0) this.program.evaluate(trial, this.#trialSums);
      const gain = (cost - this.#trialSums[costAt]) / predicted;
      // NaN fails both comparisons, so leaving the model's domain only shortens the step.
      if (predicted > 0 && gain > LEAST_GAIN) {
        this.#accept(estimate);
        estimate.iterations++;
        const excess = 2 * gain - 1;
        lambda *= Math.max(0.1, 1 - excess * excess * excess);
        rejections = 0;
      } else lambda = Math.max(lambda, 1e-9) * (4 << rejections++);
    }
    return false;
  }

  #accept(estimate: Estimate): void {
    const sums = this.#trialSums;
    const scales = this.#scales;
    this.#trialSums = this.#sums;
    this.#sums = sums;
    for (let j = 0, diagonal = 0; j < this.#n; diagonal += ++j + 1) {
      estimate.params[j] = this.#trial[j];
      if (sums[diagonal] > scales[j]) scales[j] = sums[diagonal];
    }
    estimate.cost = sums[sums.length - 1];
  }

  /** Holds the parameters that the gradient presses against a bound. */
  #holdPressed(params: Float64Array): void {
    const slopesAt = triangle(this.#n);
    for (let j = 0; j < this.#n; j++) {
      this.#equations.held[j] = this.#isBlocked(params, j, this.#sums[slopesAt + j]) ? 1 : 0;
    }
  }

  #isBlocked(params: Float64Array, j: number, move: number): boolean {
    return move < 0 ? params[j] <= this.#setup.lower[j] : move > 0 && params[j] >= this.#setup.upper[j];
  }

  /** Sets the trial point from the last factors, and returns the drop in cost that the linear model predicts. */
  #placeTrial(params: Float64Array, lambda: number): number {
    const n = this.#n;
    const equations = this.#equations;
    const { step, held } = equations;
    const sums = this.#sums;
    equations.solve();
    for (let j = 0; this.#isBounded && j < n; j++) {
      if (held[j] || !this.#isBlocked(params, j, step[j])) continue;
      held[j] = 1;
      equations.factor(sums, lambda, this.#scales);
      equations.solve();
      j = -1;
    }
    const slopesAt = triangle(n);
    let predicted = 0;
    for (let j = 0, at = 0; j < n; at += ++j) {
      const moved = clipToBounds(this.#setup, j, params[j] + step[j]);
      const h = moved - params[j];
      this.#trial[j] = moved;
      step[j] = h;
      let slope = sums[slopesAt + j];
      for (let k = 0; k < j; k++) slope -= sums[at + k] * step[k];
      predicted += h * (2 * slope - sums[at + j] * h);
    }
    return predicted;
  }

  #finish(estimate: Estimate, promise: number): boolean {
    const { params, variances } = estimate;
    const equations = this.#equations;
    const sums = this.#sums;
    equations.solve();
    if (this.#isBounded && equations.held.includes(1)) {
      equations.held.fill(0);
      if (!(equations.factor(sums, 0, this.#scales) >= 0)) return false;
    }
    equations.invertDiagonal(variances);
    for (let j = 0, diagonal = 0; j < this.#n; diagonal += ++j + 1) {
      if (!(sums[diagonal] > TINY && variances[j] * sums[diagonal] < MOST_INFLATION)) return false;
    }
    for (let j = 0; j < this.#n; j++) params[j] = clipToBounds(this.#setup, j, params[j] + equations.step[j]);
    estimate.cost = Math.max(0, estimate.cost - promise);
    return true;
  }
}
