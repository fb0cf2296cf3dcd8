/**
 * The linear error estimate at a fit's end: C = s² (JᵀJ)⁺, where J holds the slopes of the residuals in units
 * of their standard deviations, and s² is 1 for absolute errors or else χ² over the degrees of freedom.
 * A parameter on a bound or without effect is held; of the rest, only combinations that the data see count.
 */
import { pickColumns } from '../../linalg/matrix.ts';
import { dotAt, norm, normAt, zeros } from '../../linalg/vector.ts';
import type { Parameter } from '../../problem/parameters.ts';
import type { FitProblem, Solved } from '../fit-problem.ts';
import type { NoErrorReason } from '../result.ts';
import { invert } from './inverse.ts';

/** Singular values below these shares of the largest are rounding, or the error of a finite difference. */
const EXACT_RANK_TOLERANCE = 1e-12;
const NUMERICAL_RANK_TOLERANCE = 2e-7;
/** A quantity is undetermined if more than this share of its gradient lies in unseen directions. */
const UNSEEN_SHARE = 1e-5;

type State = 'seen' | 'lower' | 'upper' | 'no-effect';

/** Indices count the free parameters. */
export class Uncertainty {
  readonly states: State[] = [];
  /** Points less the number of directions that were really fitted. */
  readonly dof: number;
  /** s² */
  readonly variance: number;
  /** Why no parameter has an error, if none can. */
  readonly obstacle?: NoErrorReason;
  /** Whether the residuals are mere rounding error. */
  readonly isRounding: boolean;
  /** How many standard errors a Gauss-Newton step would still move the parameters. */
  readonly distanceLeft: number;
  /** The values that the cost was computed from. */
  readonly values: Float64Array;
  readonly #seen: number[] = [];
  readonly #lengths: number[] = [];
  readonly #factors: number[][] = [];
  readonly #unseen: number[][] = [];

  constructor(problem: FitProblem, { params, chisqr, success, stop }: Solved) {
    const { constraints, objective, setting } = problem;
    const m = objective.residualCount;
    const { J, r, values, dataSize } = linearise(problem, params);
    this.values = values;
    const noise = Math.sqrt(chisqr / m);
    let isFinite = Number.isFinite(chisqr);
    for (let k = 0; k < params.length; k++) {
      const length = normAt(J, k * m, m);
      const side = sideReached(constraints.parameters[constraints.free[k]], params[k], length, noise);
      const isIdle = length * Math.max(1, Math.abs(params[k])) <= 4 * Number.EPSILON * dataSize;
      this.states.push(Number.isFinite(chisqr) ? (side ?? (isIdle ? 'no-effect' : 'seen')) : 'seen');
      if (this.states[k] !== 'seen') continue;
      isFinite &&= Number.isFinite(length);
      this.#seen.push(k);
      this.#lengths.push(length);
    }
    const gradient = this.#seen.map((k) => dotAt(J, k * m, r, 0, m));
    if (isFinite && this.#seen.length > 0) {
      const isExact = objective.evaluator.jacobianMethod === 'exact';
      const seen = this.#seen.length === params.length ? J : pickColumns(J, m, this.#seen);
      const inverse = invert(
        seen,
        m,
        this.#lengths,
        isExact ? EXACT_RANK_TOLERANCE : NUMERICAL_RANK_TOLERANCE,
      );
      [this.#factors, this.#unseen] = [inverse.factors, inverse.unseen];
    }
    this.dof = m - this.#factors.length;
    this.variance = setting.absoluteSigma ? 1 : chisqr / this.dof;
    this.isRounding = Math.sqrt(chisqr) <= 1e-11 * dataSize;
    const step = Math.hypot(...this.#factors.map((factor) => inner(factor, gradient)));
    this.distanceLeft = this.isRounding ? 0 : step / Math.sqrt(this.variance);
    if (!isFinite) this.obstacle = stop === 'non-finite-start' ? 'not-converged' : 'not-finite';
    else if (!setting.absoluteSigma && this.dof < 1) this.obstacle = 'no-freedom';
    else if (this.variance === 0) this.obstacle = 'exact-fit';
    else if (!success && this.distanceLeft > 0.1) this.obstacle = 'not-converged';
  }

  /** The standard error of a quantity with this gradient. It is 0 if only held parameters move it. */
  errorOf(gradient: ArrayLike<number>): number {
    let sum = 0;
    for (const factor of this.#factors) {
      let part = 0;
      for (let at = 0; at < factor.length; at++) part += factor[at] * gradient[this.#seen[at]];
      sum += part * part;
    }
    return Math.sqrt(this.variance * sum);
  }

  /** Whether the data pin down a quantity with this gradient. */
  determines(gradient: ArrayLike<number>): boolean {
    if (this.states.some((state, k) => state === 'no-effect' && gradient[k] !== 0)) return false;
    if (this.#unseen.length === 0) return true;
    const scaled = this.#seen.map((k, at) => gradient[k] / this.#lengths[at]);
    const hidden = Math.hypot(...this.#unseen.map((direction) => inner(direction, scaled)));
    return !(hidden > UNSEEN_SHARE * Math.hypot(...scaled));
  }

  /** The parameters that can make up for any change in this one. */
  partnersOf(k: number): number[] {
    const own = this.#seen.indexOf(k);
    const overlap = (at: number): number => this.#unseen.reduce((sum, v) => sum + v[own] * v[at], 0);
    return this.#seen.filter(
      (other, at) => other !== k && Math.abs(overlap(at)) > UNSEEN_SHARE * overlap(own),
    );
  }

  /** Row k of C, with 0 for held parameters. */
  covarianceWith(k: number): number[] {
    const own = this.#seen.indexOf(k);
    const row = this.states.map(() => 0);
    if (own < 0) return row;
    for (const factor of this.#factors) {
      for (let at = 0; at < factor.length; at++)
        row[this.#seen[at]] += factor[own] * factor[at] * this.variance;
    }
    return row;
  }
}

function inner(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

/** Nearness alone would not do: a rate of 4e-16 can be many standard errors from a bound at 0. */
function sideReached(
  { min, max }: Parameter,
  value: number,
  length: number,
  noise: number,
): State | undefined {
  const isAt = (bound: number): boolean => {
    const gap = Math.abs(value - bound);
    if (!(gap <= 1e-6 * Math.max(1, Math.abs(bound)) && gap < Infinity)) return false;
    return gap <= 4 * Number.EPSILON * Math.abs(bound) || gap * length <= 1e-3 * noise;
  };
  return isAt(min) ? 'lower' : isAt(max) ? 'upper' : undefined;
}

/** `dataSize` is the length of the weighted model, which sets the size of rounding in r. */
function linearise(
  { objective, setting }: FitProblem,
  params: Float64Array,
): { J: Float64Array; r: Float64Array; values: Float64Array; dataSize: number } {
  const m = objective.residualCount;
  const r = zeros(m);
  const J = zeros(m * params.length);
  const f = zeros(m);
  objective.residuals(params, r);
  const values = objective.lastValues();
  f.set(values);
  const { y, sigma } = setting.points;
  if (setting.ofCounts) {
    // Fisher's information: a count's variance is the model's value.
    if (params.length > 0) objective.evaluator.jacobian(params, J, f);
    for (let i = 0; i < m; i++) {
      const weight = f[i] > 0 ? 1 / Math.sqrt(f[i]) : 0;
      r[i] = objective.leastSquares ? -2 * r[i] : (f[i] - y[i]) * weight;
      for (let at = i; at < J.length; at += m) J[at] *= weight;
      f[i] *= weight;
    }
  } else {
    if (params.length > 0) objective.jacobian(params, J);
    if (sigma && setting.cost.usesErrors && !setting.residual) for (let i = 0; i < m; i++) f[i] /= sigma[i];
  }
  return { J, r, values, dataSize: norm(f) };
}
