/** A model and a cost function joined by the chain rule: ∂r/∂p = r′(f) ∂f/∂p. */
import { type DerivativeChoice, type Differentiable, withDerivatives } from '../derivatives/index.ts';
import { effortOf } from '../expression/effort.ts';
import type { Columns } from '../kernel/program.ts';
import { scaleRows } from '../linalg/matrix.ts';
import { dotAt, norm, zeros } from '../linalg/vector.ts';
import { lazy } from '../lazy.ts';
import type { Model } from '../models/model.ts';
import type { CostFunction, Observations, ResidualTerms } from './cost-function.ts';
import type { Objective } from './objective.ts';
import { Tally } from './tally.ts';

export interface ObjectiveSetup extends Observations {
  model: Model;
  x: Columns;
  cost: CostFunction;
  /** By default exact where the model has exact derivatives, else numerical. */
  derivatives?: DerivativeChoice;
  tally?: Tally;
}

export function modelObjective(setup: ObjectiveSetup): ModelObjective {
  const { model, x, cost, derivatives = {}, tally = new Tally() } = setup;
  const evaluator = withDerivatives(model, x, derivatives, tally);
  return new ModelObjective(setup, evaluator, tally, cost.terms(setup), cost.leastSquares);
}

export class ModelObjective implements Objective {
  readonly parameterCount: number;
  readonly residualCount: number;
  readonly leastSquares: boolean;
  readonly evaluator: Differentiable;
  readonly tally: Tally;
  readonly #setup: ObjectiveSetup;
  readonly #terms: ResidualTerms;
  /** The model's values at #valuesAt, kept because derivatives are mostly wanted at the last point tried. */
  readonly #values: Float64Array;
  readonly #valuesAt: Float64Array;
  readonly #residuals: Float64Array;
  readonly #slopes: Float64Array;
  #effort: number | undefined;
  readonly #jacobian = lazy(() => new Float64Array(this.residualCount * this.parameterCount));
  readonly #hessians = lazy(() => new Float64Array(this.residualCount * this.parameterCount ** 2));

  constructor(
    setup: ObjectiveSetup,
    evaluator: Differentiable,
    tally: Tally,
    terms: ResidualTerms,
    leastSquares: boolean,
  ) {
    const m = evaluator.size;
    if (m !== setup.y.length) throw new Error(`The model gives ${m} values for ${setup.y.length} of y.`);
    this.parameterCount = setup.model.parameterNames.length;
    this.residualCount = m;
    this.leastSquares = leastSquares;
    this.evaluator = evaluator;
    this.tally = tally;
    this.#setup = setup;
    this.#terms = terms;
    this.#values = zeros(m);
    this.#valuesAt = new Float64Array(this.parameterCount).fill(NaN);
    this.#residuals = zeros(m);
    this.#slopes = zeros(m);
    if (!terms.curvatures) terms.slopes(this.#values, this.#slopes);
  }

  get linearParameters(): readonly number[] {
    return this.#terms.curvatures ? [] : (this.#setup.model.linearParameters ?? []);
  }

  get effort(): number | undefined {
    const { effort, expression } = this.#setup.model;
    return (this.#effort ??= effort ?? (expression && effortOf(expression)));
  }

  dataLength(): number {
    const residuals = new Float64Array(this.residualCount);
    this.#terms.residuals(new Float64Array(this.residualCount), residuals);
    return norm(residuals);
  }

  /** Forgets counts and kept values, so that a repeat does the same work as the first fit. */
  reset(): void {
    this.tally.reset();
    this.#valuesAt.fill(NaN);
  }

  /** A copy of the model's values at the point last evaluated. */
  lastValues(): Float64Array {
    return this.#values.slice();
  }

  cost(params: Float64Array): number {
    return this.residuals(params, this.#residuals);
  }

  residuals(params: Float64Array, out: Float64Array): number {
    this.#evaluate(params);
    this.#terms.residuals(this.#values, out);
    const m = this.residualCount;
    let cost = 0;
    if (this.leastSquares) cost = dotAt(out, 0, out, 0, m);
    else for (let i = 0; i < m; i++) cost += out[i];
    this.tally.record(cost);
    return cost;
  }

  jacobian(params: Float64Array, out: Float64Array): void {
    this.#modelJacobian(params, out);
    scaleRows(out, this.#slopes, this.parameterCount);
  }

  residualHessians(params: Float64Array, out: Float64Array): void {
    const { residualCount: m, parameterCount: n } = this;
    const curvatures = new Float64Array(m);
    const J = this.#jacobian();
    if (this.#terms.curvatures) {
      this.#modelJacobian(params, J);
      this.#terms.curvatures(this.#values, curvatures);
    }
    this.tally.hessianEvaluations++;
    this.evaluator.hessian(params, out);
    for (let j = 0, at = 0; j < n; j++) {
      for (let k = 0; k < n; k++) {
        for (let i = 0; i < m; i++, at++) {
          out[at] *= this.#slopes[i];
          if (curvatures[i] !== 0) out[at] += curvatures[i] * J[j * m + i] * J[k * m + i];
        }
      }
    }
  }

  gradient(params: Float64Array, out: Float64Array): void {
    const J = this.#jacobian();
    this.jacobian(params, J);
    const weights = this.#costSlopes(params);
    const m = this.residualCount;
    for (let j = 0; j < this.parameterCount; j++) out[j] = dotAt(weights, 0, J, j * m, m);
  }

  hessian(params: Float64Array, out: Float64Array): void {
    const { residualCount: m, parameterCount: n } = this;
    const [H, J] = [this.#hessians(), this.#jacobian()];
    this.residualHessians(params, H);
    if (this.leastSquares) this.jacobian(params, J);
    const weights = this.#costSlopes(params);
    for (let j = 0; j < n; j++) {
      for (let k = 0; k <= j; k++) {
        const gaussNewton = this.leastSquares ? 2 * dotAt(J, j * m, J, k * m, m) : 0;
        out[j * n + k] = out[k * n + j] = gaussNewton + dotAt(weights, 0, H, (j * n + k) * m, m);
      }
    }
  }

  asLeastSquares(): Objective | undefined {
    if (this.leastSquares) return this;
    const terms = this.#setup.cost.squareRootTerms?.(this.#setup);
    return terms && new ModelObjective(this.#setup, this.evaluator, this.tally, terms, true);
  }

  #evaluate(params: Float64Array): void {
    this.evaluator.values(params, this.#values);
    for (let j = 0; j < this.parameterCount; j++) this.#valuesAt[j] = params[j];
  }

  #hasValuesAt(params: Float64Array): boolean {
    for (let j = 0; j < this.parameterCount; j++) if (params[j] !== this.#valuesAt[j]) return false;
    return true;
  }

  /** ∂f/∂p, with the slopes brought up to date. */
  #modelJacobian(params: Float64Array, out: Float64Array): void {
    if (this.#terms.curvatures) {
      if (!this.#hasValuesAt(params)) this.#evaluate(params);
      this.#terms.slopes(this.#values, this.#slopes);
    }
    this.tally.jacobianEvaluations++;
    this.evaluator.jacobian(params, out, this.#hasValuesAt(params) ? this.#values : undefined);
  }

  /** ∂cost/∂r_i */
  #costSlopes(params: Float64Array): Float64Array {
    const weights = this.#residuals;
    if (!this.leastSquares) return weights.fill(1);
    if (!this.#hasValuesAt(params)) this.#evaluate(params);
    this.#terms.residuals(this.#values, weights);
    for (let i = 0; i < weights.length; i++) weights[i] *= 2;
    return weights;
  }
}
