/**
 * Levenberg-Marquardt on the normal equations, which the fused kernel gives in one pass over a curve.
 * Damping after Nielsen (1999), IMM-REP-1999-05, on Moré's scales; a parameter that would cross
 * a bound is held there while the others are solved for again.
 * It vouches only for a well-conditioned minimum, and leaves every other ending to the careful fit.
 */
import type { Expression } from '../../expression/graph.ts';
import type { GramProgram } from '../../kernel/gram.ts';
import { type NormalEquations, normalEquations, triangle } from '../../kernel/normal-equations.ts';
import type { Curve } from './curve.ts';
import type { Estimate } from './estimate.ts';
import { fusedProgram } from './fused.ts';
import { clipToBounds, type Setup } from './setup.ts';

/**
 * The fit ends with a Gauss-Newton step that is too small to need checking: it promises to lower the cost by less
 * than the first share, and at the last rate of convergence would leave less than the second. That puts each
 * parameter within about 3e-6 √(m - n) standard errors of the minimum.
 */
const LAST_PROMISE = 1e-7;
const TOLERANCE = 1e-11;
const FIRST_DAMPING = 1e-3;
const LEAST_DAMPING = 1e-9;
/** Far above the usual 1e-4: from a poor start, a bold step that barely helps tends to land in another valley. */
const LEAST_GAIN = 0.4;
const MOST_REJECTIONS = 12;
/** The normal equations lose this factor of their precision, which still leaves the errors 7 digits. */
const MOST_INFLATION = 1e8;
/** Squares that underflow are below this. */
const TINY = 1e-280;
/** Relative to a parameter's scale, the stiffness that holds it. */
const RIGID = 1e40;

export class QuickFit {
  readonly #program: GramProgram;
  readonly #equations: NormalEquations;
  readonly #setup: Setup;
  readonly #curve: Curve;
  readonly #n: number;
  readonly #isBounded: boolean;

  constructor(expression: Expression, setup: Setup, curve: Curve) {
    this.#n = setup.lower.length;
    this.#equations = normalEquations(this.#n, setup.start.length);
    this.#program = fusedProgram(expression, setup, curve, [...setup.lower.keys()], this.#equations.at);
    this.#setup = setup;
    this.#curve = curve;
    this.#isBounded = setup.bounds !== undefined;
  }

  /** Moves the estimate downhill. Returns true if it ends at a well-conditioned minimum. */
  descend(estimate: Estimate, maxIterations: number): boolean {
    const { at } = this.#equations;
    const { params } = estimate;
    const heap = this.#program.load();
    for (let j = 0; j < params.length; j++) heap[j] = params[j];
    for (let j = 0; j < this.#n; j++) {
      heap[at.scales + j] = TINY;
      heap[at.stiffness + j] = heap[at.targets + j] = 0;
    }
    const isSettled = this.#iterate(heap, estimate, maxIterations) && this.#findVariances(heap, estimate);
    for (let j = 0; j < this.#n; j++) {
      const lastStep = isSettled && heap[at.stiffness + j] === 0 ? heap[at.steps + 2 * j + 1] : 0;
      params[j] = clipToBounds(this.#setup, j, heap[at.point + j] + lastStep);
    }
    const cost = heap[at.sums + triangle(this.#n + 1) - 1];
    estimate.cost = isSettled ? Math.max(0, cost - heap[at.drops + 1]) : cost;
    return isSettled;
  }

  /** Returns true if the current point is stationary. */
  #iterate(heap: Float64Array, estimate: Estimate, maxIterations: number): boolean {
    const { at, accept, propose } = this.#equations;
    const last = triangle(this.#n + 1) - 1;
    this.#program.evaluate();
    accept();
    heap[at.lambda] = FIRST_DAMPING;
    let lastDrop = 0;
    for (let rejections = 0; rejections < MOST_REJECTIONS;) {
      const cost = heap[at.sums + last];
      if (!(cost < Infinity)) return false;
      if (this.#isBounded) this.#holdPressed(heap);
      propose();
      const negligible = TOLERANCE * cost + this.#curve.rounding * Math.sqrt(cost);
      const promise = Math.abs(heap[at.drops + 1]);
      if (promise <= negligible) return true;
      if (promise <= LAST_PROMISE * cost && promise * (promise / lastDrop) <= negligible) return true;
      const isSingular = heap[at.drops] <= negligible && !(heap[at.drops + 1] > 0);
      if (isSingular || estimate.iterations >= maxIterations) return false;
      if (this.#isBounded) while (this.#holdAtBounds(heap)) propose();

      const predicted = heap[at.drops];
      if (predicted > 0) this.#program.evaluate();
      const gain = (cost - heap[at.trialSums + last]) / predicted;
      // NaN fails both comparisons, so leaving the model's domain only shortens the step.
      if (predicted > 0 && gain > LEAST_GAIN) {
        accept();
        estimate.iterations++;
        lastDrop = predicted;
        const excess = 2 * gain - 1;
        heap[at.lambda] *= Math.max(0.1, 1 - excess * excess * excess);
        rejections = 0;
      } else heap[at.lambda] = Math.max(heap[at.lambda], LEAST_DAMPING) * (4 << rejections++);
    }
    return false;
  }

  /** Holds the parameters that the gradient presses against a bound, and frees the others. */
  #holdPressed(heap: Float64Array): void {
    const { at } = this.#equations;
    const { lower, upper } = this.#setup;
    for (let j = 0; j < this.#n; j++) {
      const pull = heap[at.sums + triangle(this.#n) + j];
      const isPressed =
        pull < 0 ? heap[at.point + j] <= lower[j] : pull > 0 && heap[at.point + j] >= upper[j];
      heap[at.stiffness + j] = isPressed ? RIGID * heap[at.scales + j] : 0;
      heap[at.targets + j] = 0;
    }
  }

  /** Holds the parameter that the step takes out of bounds first. If there is none, it returns false. */
  #holdAtBounds(heap: Float64Array): boolean {
    const { at } = this.#equations;
    const { lower, upper } = this.#setup;
    let first = -1;
    let firstShare = Infinity;
    for (let j = 0; j < this.#n; j++) {
      const from = heap[at.point + j];
      const target = heap[at.targets + j];
      // Rounding must not leave a held parameter just off its bound.
      if (heap[at.stiffness + j] > 0) heap[j] = target === 0 ? from : target < 0 ? lower[j] : upper[j];
      const inside = clipToBounds(this.#setup, j, heap[j]);
      const share = (inside - from) / (heap[j] - from);
      if (inside !== heap[j] && share < firstShare) {
        first = j;
        firstShare = share;
      }
    }
    if (first < 0) return false;
    heap[at.stiffness + first] = RIGID * heap[at.scales + first];
    heap[at.targets + first] = clipToBounds(this.#setup, first, heap[first]) - heap[at.point + first];
    return true;
  }

  /** Returns false if the normal equations are too ill-conditioned to trust. */
  #findVariances(heap: Float64Array, { variances }: Estimate): boolean {
    const { at, invert } = this.#equations;
    invert();
    for (let j = 0; j < this.#n; j++) {
      const diagonal = heap[at.sums + triangle(j) + j];
      variances[j] = heap[at.variances + j];
      if (!(diagonal > TINY && variances[j] * diagonal < MOST_INFLATION)) return false;
    }
    return true;
  }
}
