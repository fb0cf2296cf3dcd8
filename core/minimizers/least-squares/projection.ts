/** Solves for the parameters that enter the residuals linearly, within their bounds, while the others stand still. */
import { dot } from '../../linalg/vector.ts';
import { type Residuals, Search } from './search.ts';

const MOST_ACTIVE_SETS = 20;

export class Projection {
  readonly #outer: Search;
  readonly #linear: readonly number[];
  /** The residuals at `#origin`, where the linear parameters are as near 0 as they may be, and their slopes. */
  readonly #offset: Float64Array;
  readonly #jacobian: Float64Array;
  readonly #origin: Float64Array;
  /** The linear problem, as a search of its own. */
  readonly #inner: Search;

  constructor(outer: Search) {
    const linear = outer.objective.linearParameters;
    this.#outer = outer;
    this.#linear = linear;
    this.#offset = new Float64Array(outer.r.length);
    this.#jacobian = new Float64Array(outer.J.length);
    this.#origin = new Float64Array(outer.n);
    const bounds = { lower: linear.map((j) => outer.lower[j]), upper: linear.map((j) => outer.upper[j]) };
    this.#inner = new Search(this.#linearProblem(), bounds);
  }

  /** Gives the trial point its best linear parameters, and returns its cost. */
  settleTrial(): number {
    const { trial, objective } = this.#outer;
    const inner = this.#inner;
    if (this.#linear.length === 0) return this.#outer.evaluateTrial();
    // Solving from 0 keeps all the digits, however far the present values are from the best.
    this.#origin.set(trial);
    for (const j of this.#linear) this.#origin[j] = this.#outer.clamp(j, 0);
    if (!(objective.residuals(this.#origin, this.#offset) < Infinity))
      return (this.#outer.trialCost = Infinity);
    objective.jacobian(trial, this.#jacobian);
    inner.moveTo(inner.step.fill(0));
    for (let round = 0; round < MOST_ACTIVE_SETS; round++) {
      if (!inner.linearise()) return this.#outer.evaluateTrial();
      if (!this.#stepInside()) break;
    }
    this.#linear.forEach((j, k) => {
      if (inner.model.lengths[k] > 0) trial[j] = inner.x[k];
    });
    return this.#outer.evaluateTrial();
  }

  /** Goes towards the linear problem's minimum. Returns whether bounds were in the way, so that more may be had. */
  #stepInside(): boolean {
    const inner = this.#inner;
    if (inner.subproblem.newtonDrop() <= inner.costNoise) return false;
    inner.aimAtModelMinimum();
    const wasFree = inner.subproblem.count === inner.n;
    if (!inner.placeTrial() || inner.evaluateTrial() >= inner.cost) return false;
    inner.accept();
    return !wasFree;
  }

  #linearProblem(): Residuals {
    const linear = this.#linear;
    const offset = this.#offset;
    const origin = this.#origin;
    const J = this.#jacobian;
    const m = offset.length;
    return {
      parameterCount: linear.length,
      residualCount: m,
      linearParameters: [],
      residuals(values, out) {
        out.set(offset);
        for (let k = 0; k < linear.length; k++) {
          const value = values[k] - origin[linear[k]];
          const at = linear[k] * m;
          if (value !== 0) for (let i = 0; i < m; i++) out[i] += value * J[at + i];
        }
        return dot(out, out);
      },
      jacobian(_values, out) {
        for (let k = 0; k < linear.length; k++)
          out.set(J.subarray(linear[k] * m, (linear[k] + 1) * m), k * m);
      },
    };
  }
}
