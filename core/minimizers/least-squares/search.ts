/** What every least-squares method keeps: the point x with its residuals r and Jacobian J, and one trial point. */
import type { Objective } from '../../cost/objective.ts';
import { allFinite, zeros } from '../../linalg/vector.ts';
import type { Bounds } from '../../problem/problem.ts';
import { LinearModel } from './linear-model.ts';
import { Subproblem } from './subproblem.ts';

export type Residuals = Pick<
  Objective,
  'parameterCount' | 'residualCount' | 'linearParameters' | 'residuals' | 'jacobian' | 'dataLength'
>;

/** Residuals above this share of the data are no exact fit, however large the model's terms are. */
const PLAIN_MISS = 1e-3;

export class Search {
  readonly objective: Residuals;
  readonly n: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  x: Float64Array;
  r: Float64Array;
  cost = NaN;
  trial: Float64Array;
  trialResiduals: Float64Array;
  trialCost = NaN;
  /** The step to be tried next. */
  readonly step: Float64Array;
  readonly J: Float64Array;
  readonly model: LinearModel;
  readonly subproblem: Subproblem;
  /** Marks the parameters that the gradient presses against a bound. */
  readonly pressed: Uint8Array;
  /** Σ |x_j| |J_j|: rounding the parameters moves the residuals by ε times this. */
  modelSize = 0;
  /** The parameters held during one step, and how far they have come. Absent without bounds. */
  readonly #holding: { held: Uint8Array; heldStep: Float64Array } | undefined;
  #holdsMore = false;

  constructor(objective: Residuals, bounds?: Bounds) {
    const { parameterCount: n, residualCount: m } = objective;
    this.objective = objective;
    this.n = n;
    this.lower = new Float64Array(n);
    this.upper = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      this.lower[j] = bounds ? bounds.lower[j] : -Infinity;
      this.upper[j] = bounds ? bounds.upper[j] : Infinity;
    }
    this.x = new Float64Array(n);
    this.trial = new Float64Array(n);
    this.step = new Float64Array(n);
    this.r = zeros(m);
    this.trialResiduals = zeros(m);
    this.J = zeros(m * n);
    this.model = new LinearModel(n);
    this.subproblem = new Subproblem(this.model);
    this.pressed = new Uint8Array(n);
    this.#holding = bounds && { held: new Uint8Array(n), heldStep: new Float64Array(n) };
  }

  /** How far rounding alone may move the cost. */
  get costNoise(): number {
    return 4 * Number.EPSILON * (this.cost + Math.sqrt(this.cost) * this.modelSize);
  }

  /** Where huge terms cancel, their rounding can be as large as the data, and any miss would pass for it. */
  missesData(): boolean {
    const length = this.objective.dataLength?.() ?? 0;
    return length > 0 && Math.sqrt(this.cost) > PLAIN_MISS * length;
  }

  /** Whether a predicted drop is too small for the cost to show. */
  isTooSmall(drop: number): boolean {
    return Math.abs(drop) <= Number.EPSILON * this.cost;
  }

  isOnBound(j: number): boolean {
    return this.x[j] === this.lower[j] || this.x[j] === this.upper[j];
  }

  clamp(j: number, value: number): number {
    return Math.min(Math.max(value, this.lower[j]), this.upper[j]);
  }

  /** Moves to the point within the bounds that is nearest to `point`. */
  moveTo(point: Float64Array): void {
    for (let j = 0; j < this.n; j++) this.trial[j] = this.clamp(j, point[j]);
    this.evaluateTrial();
    this.accept();
  }

  /** Makes x + share·step, cut off at the bounds, the trial point. Returns false if that is x itself. */
  placeTrial(share = 1): boolean {
    const { x, trial, step, lower, upper } = this;
    let moved = false;
    for (let j = 0; j < this.n; j++) {
      const change = share * step[j];
      // Compared as steps, so that a step to a bound lands on it exactly.
      if (change <= lower[j] - x[j]) trial[j] = lower[j];
      else if (change >= upper[j] - x[j]) trial[j] = upper[j];
      else trial[j] = this.clamp(j, x[j] + change);
      moved ||= trial[j] !== x[j];
    }
    return moved;
  }

  /** The cost at the trial point; Infinity outside the model's domain. */
  evaluateTrial(): number {
    const cost = allFinite(this.trial) ? this.objective.residuals(this.trial, this.trialResiduals) : NaN;
    return (this.trialCost = cost < Infinity ? cost : Infinity);
  }

  accept(): void {
    const { x, r } = this;
    this.x = this.trial;
    this.r = this.trialResiduals;
    this.cost = this.trialCost;
    this.trial = x;
    this.trialResiduals = r;
  }

  /** Builds the linear model at x. Returns false if no finite Jacobian can be had. */
  linearise(): boolean {
    const { x, J, model } = this;
    this.objective.jacobian(x, J);
    if (!model.set(J, this.r) && !this.#mendJacobian()) return false;
    this.modelSize = 0;
    for (let j = 0; j < this.n; j++) {
      const slope = model.gradient[j];
      this.pressed[j] =
        (x[j] <= this.lower[j] && slope >= 0) || (x[j] >= this.upper[j] && slope <= 0) ? 1 : 0;
      if (!this.pressed[j]) this.modelSize += Math.abs(x[j]) * model.lengths[j];
    }
    this.#holdsMore = true;
    this.release();
    return true;
  }

  /** Clears the step, and frees the parameters that `holdAtBounds` held. */
  release(): void {
    for (let j = 0; j < this.n; j++) this.step[j] = 0;
    if (!this.#holdsMore) return;
    this.#holdsMore = false;
    this.subproblem.select(this.pressed);
  }

  /**
   * Holds the parameter that the step first carries over a bound, at that bound. Returns whether there was
   * one, in which case the step of the others is to be worked out again.
   */
  holdAtBounds(): boolean {
    if (!this.#holding) return false;
    const { held, heldStep } = this.#holding;
    const { x, step } = this;
    let first = -1;
    let firstShare = 1;
    let firstRoom = 0;
    for (let j = 0; j < this.n; j++) {
      const room = (step[j] < 0 ? this.lower[j] : this.upper[j]) - x[j];
      const share = Math.abs(room / step[j]);
      if (share < firstShare) [first, firstShare, firstRoom] = [j, share, room];
    }
    if (first < 0) return false;
    if (!this.#holdsMore) {
      held.set(this.pressed);
      heldStep.fill(0);
      this.#holdsMore = true;
    }
    held[first] = 1;
    heldStep[first] = step[first] = firstRoom;
    this.subproblem.select(held, heldStep);
    return true;
  }

  /** Sets the step to the Gauss-Newton step within the bounds. */
  aimAtModelMinimum(): void {
    this.release();
    do this.subproblem.newtonStep(this.step);
    while (this.holdAtBounds());
  }

  /** Puts a secant's slope where a derivative is infinite or undefined, as that of √p is at 0. */
  #mendJacobian(): boolean {
    const { x, r, J, trial, trialResiduals } = this;
    const m = r.length;
    for (let j = 0; j < this.n; j++) {
      const column = J.subarray(j * m, (j + 1) * m);
      for (const direction of [1, -1]) {
        if (allFinite(column)) break;
        trial.set(x);
        trial[j] = this.clamp(j, x[j] + direction * 1e-8 * (Math.abs(x[j]) || 1));
        if (this.lower[j] === this.upper[j]) column.fill(0);
        if (trial[j] === x[j] || this.evaluateTrial() === Infinity) continue;
        for (let i = 0; i < m; i++) {
          if (!Number.isFinite(column[i])) column[i] = (trialResiduals[i] - r[i]) / (trial[j] - x[j]);
        }
      }
    }
    return this.model.set(J, r);
  }
}
