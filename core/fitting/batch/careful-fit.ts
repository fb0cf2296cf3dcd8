/** The fit of a curve that the normal equations cannot settle: `lm` on QR, with standard errors from an SVD. */
import { modelObjective } from '../../cost/model-objective.ts';
import type { Objective } from '../../cost/objective.ts';
import { weightedNlls } from '../../cost/weighted-nlls.ts';
import type { Columns, Program } from '../../kernel/program.ts';
import { lazy } from '../../lazy.ts';
import { svd } from '../../linalg/svd.ts';
import { normAt } from '../../linalg/vector.ts';
import { levenbergMarquardt } from '../../minimizers/least-squares/lm.ts';
import { STOP_REASONS, type StopReason } from '../../minimizers/stop-reasons.ts';
import type { Evaluator, Model } from '../../models/model.ts';
import { Constraints } from '../constrain.ts';
import type { Curve } from './curve.ts';
import type { Estimate } from './estimate.ts';
import type { Setup } from './setup.ts';
import { STATUS } from './statuses.ts';

/** With columns of unit length, J is singular if a singular value is below this. */
const SINGULAR = 1e-13;

const FAILURES: Partial<Record<StopReason, number>> = {
  'iteration-limit': STATUS['iteration-limit'],
  plateau: STATUS.plateau,
  diverged: STATUS.diverged,
  'non-finite-start': STATUS['bad-start'],
};

/** The model bound once for all curves, and 0 at the points that are left out, where it may be undefined. */
function masked(model: Model, x: Columns, { weights }: Curve): Model {
  const m = weights.length;
  const mask =
    (compute: Program): Program =>
    (params, out) => {
      compute(params, out);
      for (let i = 0; i < m; i++)
        if (weights[i] === 0) for (let at = i; at < out.length; at += m) out[at] = 0;
    };
  const bind = lazy((): Evaluator => {
    const whole = model.bind(x);
    const jacobian = whole.jacobian && mask(whole.jacobian.bind(whole));
    return { size: whole.size, values: mask(whole.values.bind(whole)), jacobian };
  });
  return { parameterNames: model.parameterNames, bind };
}

/** Fills in the variances, unless J is singular. */
function statusOfMinimum(objective: Objective, { params, variances }: Estimate): number {
  const { residualCount: m, parameterCount: n } = objective;
  const J = new Float64Array(m * n);
  objective.jacobian(params.subarray(0, n), J);
  const lengths = variances.map((_, j) => normAt(J, j * m, m));
  if (!lengths.every((length) => length > 0 && length < Infinity)) return STATUS.undetermined;
  for (let j = 0; j < n; j++) for (let i = 0; i < m; i++) J[j * m + i] /= lengths[j];
  const { values, V } = svd(J, m, n);
  for (let j = 0; j < n; j++) {
    variances[j] = values.reduce((sum, value, k) => sum + (V[k * n + j] / value / lengths[j]) ** 2, 0);
  }
  return values[n - 1] > SINGULAR ? STATUS.converged : STATUS.undetermined;
}

export class CarefulFit {
  readonly #setup: Setup;
  readonly #curve: Curve;
  readonly #constraints: Constraints;
  readonly #model: Model;

  constructor(setup: Setup, curve: Curve) {
    this.#setup = setup;
    this.#curve = curve;
    this.#constraints = new Constraints(setup.model, setup.parameters);
    this.#model = masked(this.#constraints.reduced(), setup.x, curve);
  }

  /** Moves the estimate downhill and returns its status. */
  descend(estimate: Estimate): number {
    const { lower, maxIterations } = this.#setup;
    const objective = this.#objectiveAt(estimate);
    const { params, stop, iterations } = levenbergMarquardt.solve({
      objective,
      start: estimate.params.slice(0, lower.length),
      bounds: this.#setup.bounds,
      seed: 0,
      maxIterations: maxIterations - estimate.iterations,
    });
    estimate.params.set(params);
    estimate.cost = objective.cost(params);
    estimate.iterations += iterations;
    if (STOP_REASONS[stop].flag === 0) return statusOfMinimum(objective, estimate);
    if (stop === 'non-finite-derivative' && estimate.iterations === 0) return STATUS['bad-start'];
    return FAILURES[stop] ?? STATUS['no-progress'];
  }

  /** The status of an estimate that is known to be a minimum. */
  judge(estimate: Estimate): number {
    return statusOfMinimum(this.#objectiveAt(estimate), estimate);
  }

  #objectiveAt({ params }: Estimate): Objective {
    const { x, bounds } = this.#setup;
    const { y, weights } = this.#curve;
    const e = weights.map((weight) => 1 / weight);
    this.#constraints.values.set(params);
    return modelObjective({ model: this.#model, x, y, e, cost: weightedNlls, derivatives: { bounds } });
  }
}
