/**
 * One problem's progress under torchimize's Gauss-Newton or Levenberg-Marquardt iteration.
 * f is the residuals, g = Jᵀf and h the step. The steps are those of the normal equations, but found by QR.
 */
import { minimumNormSolve } from '../../linalg/svd.ts';
import { addScaled, allFinite, dot, maxAbs, norm, scaleInto } from '../../linalg/vector.ts';
import {
  type Damping,
  type DampingClass,
  type DampingSettings,
  LevenbergDamping,
  MarquardtDamping,
} from '../least-squares/damping.ts';
import { LinearModel } from '../least-squares/linear-model.ts';
import { Subproblem } from '../least-squares/subproblem.ts';
import type { StopReason } from '../stop-reasons.ts';
import type { Settings } from './options.ts';

/** Torchimize's own "marq": one scale for all parameters. It is kept so that old results can be reproduced. */
class UnscaledMarquardtDamping extends MarquardtDamping {
  constructor(lengths: Float64Array, settings: DampingSettings) {
    super(lengths, settings);
    this.u *= maxAbs(lengths) ** 2;
  }

  override rescale(lengths: Float64Array): void {
    this.scales.fill(Math.max(1, maxAbs(lengths)));
  }
}

const DAMPINGS: Record<Settings['meth'], DampingClass> = {
  lev: LevenbergDamping,
  marq: MarquardtDamping,
  'marq-unscaled': UnscaledMarquardtDamping,
};

/** A short step is no sign of a minimum while the linear model promises more than this share of the cost. */
const NEGLIGIBLE_PROMISE = 1e-4;

export class Row {
  p: Float64Array;
  f: Float64Array;
  /** Set once the row has stopped. */
  stop: StopReason | undefined;
  steps = 0;
  /** Whether a Gauss-Newton step met a singular JᵀJ. */
  wasSingular = false;
  readonly #settings: Settings;
  readonly #model: LinearModel;
  readonly #subproblem: Subproblem;
  readonly #damping: Damping | undefined;
  readonly #step: Float64Array;
  readonly #startCost: number;
  /** Whether the last step was taken and changed f by less than ftol. */
  #isSettled = false;

  constructor(p: Float64Array, f: Float64Array, J: Float64Array, settings: Settings, isDamped: boolean) {
    this.p = p;
    this.f = f;
    this.#startCost = this.cost;
    this.#settings = settings;
    this.#model = new LinearModel(p.length);
    this.#subproblem = new Subproblem(this.#model);
    this.#step = new Float64Array(p.length);
    if (allFinite(p) && this.cost < Infinity) this.linearise(J);
    else this.stop = 'non-finite-start';
    this.#damping = isDamped ? new DAMPINGS[settings.meth](this.#model.lengths, settings) : undefined;
  }

  get cost(): number {
    return dot(this.f, this.f);
  }

  linearise(J: Float64Array): void {
    if (this.#model.set(J, this.f)) this.#subproblem.select(new Uint8Array(this.p.length));
    else this.stop = 'non-finite-derivative';
  }

  /** The next point to try. */
  propose(): Float64Array {
    const step = this.#step.fill(0);
    if (this.#damping) {
      this.#damping.rescale?.(this.#model.lengths);
      this.#subproblem.dampedStep(this.#damping.u, this.#damping.scales, step);
    } else {
      this.#aimAtModelMinimum();
      scaleInto(step, this.#settings.l, step);
    }
    return this.p.map((value, j) => value + step[j]);
  }

  /** Moves to the trial point if the method takes it, and says whether it did. */
  consider(trial: Float64Array, f: Float64Array): boolean {
    const cost = dot(f, f);
    const isFinite = cost < Infinity && allFinite(trial);
    let isTaken = isFinite;
    if (this.#damping) {
      const drop = isFinite ? this.cost - cost : -Infinity;
      const predicted = this.#model.predictedDrop(this.#step);
      isTaken = drop > 0;
      this.#damping.adapt(predicted > 0 ? drop / predicted : isTaken ? Infinity : -Infinity);
    } else if (!isFinite) this.stop = 'diverged';
    this.steps++;
    this.#isSettled = false;
    if (!isTaken) return false;
    addScaled(this.f, this.f, -1, f);
    this.#isSettled = norm(this.f) < this.#settings.ftol * Math.sqrt(cost);
    [this.p, this.f] = [trial, f];
    return true;
  }

  /** Applies the stopping tests, once the model is that of the present point. */
  checkStop(): void {
    const { gtol, ptol } = this.#settings;
    const smallStep = ptol * (ptol + norm(this.p));
    if (maxAbs(this.#model.gradient) < gtol) this.stop = 'small-gradient';
    else if (norm(this.#step) < smallStep) this.stop = 'small-step';
    else if (this.#isSettled) this.stop = 'small-cost-change';
    if (this.stop) this.stop = this.#doubt() ?? this.stop;
  }

  /** Heavy damping, tiny units and a flat model all pass the stopping tests far from any minimum. */
  #doubt(): StopReason | undefined {
    const { lengths, gradient } = this.#model;
    const { ftol, ptol, gtol } = this.#settings;
    const { cost, p } = this;
    const size = p.reduce((sum, value, j) => sum + Math.abs(value) * lengths[j], 0);
    // Residuals that have all but vanished point anywhere.
    if (cost <= 1e-12 * size * size || cost === 0) return undefined;
    if (size <= 1e-8 * Math.sqrt(cost) && (maxAbs(p) > 1e-8 || maxAbs(lengths) === 0)) return 'plateau';
    // Tolerances that the caller has loosened are taken at their word.
    if (Math.max(ftol, ptol, gtol) > 1e-6) return undefined;
    if (cost < 1e-10 * Math.min(this.#startCost, 1)) return undefined;
    const promises = gradient.map((slope, j) => (lengths[j] > 0 ? (slope / lengths[j]) ** 2 : 0));
    return maxAbs(promises) > NEGLIGIBLE_PROMISE * cost ? 'no-progress' : undefined;
  }

  /** The Gauss-Newton step; the shortest one if there are many. */
  #aimAtModelMinimum(): void {
    const { n, triangle } = this.#model;
    if (this.#subproblem.rank === n) return this.#subproblem.newtonStep(this.#step);
    this.wasSingular = true;
    const shortest = minimumNormSolve(triangle, n + 1, n, triangle.subarray(n * (n + 1)), 1e-13);
    scaleInto(this.#step, -1, shortest);
  }
}
