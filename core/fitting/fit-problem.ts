/** A model, its constraints and data, joined into something that can be minimized many times. */
import { type ModelObjective, modelObjective } from '../cost/model-objective.ts';
import { nlls } from '../cost/nlls.ts';
import { InputError } from '../errors.ts';
import { levenbergMarquardt } from '../minimizers/least-squares/lm.ts';
import type { Minimizer, Solution, Task } from '../minimizers/minimizer.ts';
import { STOP_REASONS } from '../minimizers/stop-reasons.ts';
import type { Model } from '../models/model.ts';
import { clip, type Parameter } from '../problem/parameters.ts';
import { type Bounds, respectsBounds } from '../problem/problem.ts';
import { Constraints } from './constrain.ts';
import type { ResidualFunction } from './model/fit-model.ts';
import type { Setting } from './setting.ts';

export interface Solved extends Solution {
  chisqr: number;
  success: boolean;
}

export class FitProblem {
  readonly setting: Setting;
  readonly constraints: Constraints;
  /** Of the free parameters, like all that follows. */
  readonly model: Model;
  readonly objective: ModelObjective;
  /** Absent unless a bound is finite. */
  readonly bounds?: Bounds;

  constructor(setting: Setting, parameters: readonly Parameter[]) {
    const { core, points, cost, residual } = setting;
    this.setting = setting;
    this.constraints = new Constraints(core.model, parameters);
    this.model = this.constraints.reduced();
    const free = this.constraints.free.map((j) => parameters[j]);
    if (free.some(({ min, max }) => min > -Infinity || max < Infinity)) {
      this.bounds = { lower: free.map(({ min }) => min), upper: free.map(({ max }) => max) };
    }
    const derivatives = { bounds: this.bounds };
    const { x, y, sigma } = points;
    if (residual) {
      const { model, size } = residualModel(this.model, setting, residual, this.start());
      this.objective = modelObjective({ model, x, y: new Float64Array(size), cost: nlls, derivatives });
    } else {
      const size = this.model.bind(x).size;
      if (size !== y.length)
        throw new InputError(`The model gives ${size} values, but there are ${y.length} of y.`);
      this.objective = modelObjective({ model: this.model, x, y, e: sigma, cost, derivatives });
    }
  }

  start(): Float64Array {
    return this.constraints.pick(this.constraints.parameters.map(({ value }) => value));
  }

  chisqr(params: Float64Array): number {
    return this.setting.chiFactor * this.objective.cost(params);
  }

  /** The same problem with some parameters fixed, and all of them starting at `values`. */
  holding(positions: readonly number[], values: Float64Array): FitProblem {
    const parameters = this.constraints.parameters.map((parameter, j) => ({
      ...parameter,
      value: values[j],
      vary: parameter.vary && !positions.includes(j),
    }));
    return new FitProblem(this.setting, parameters);
  }

  /** With the minimizer that the user chose. `earlier` counts the iterations that the fit has already had. */
  solve(start = this.start(), minimizer = this.setting.minimizer, earlier = 0): Solved {
    const { maxIterations, onIteration, chiFactor } = this.setting;
    const { parameters } = this.constraints;
    let iteration = earlier;
    const watch: Task['onIteration'] = (params, cost) => {
      const values = this.constraints.expand(params);
      const named = Object.fromEntries(parameters.map(({ name }, j) => [name, values[j]]));
      return onIteration?.(named, chiFactor * cost, ++iteration) === true;
    };
    const solved = this.#run(minimizer, start, { maxIterations, onIteration: onIteration && watch });
    if (
      minimizer.supportsBounds ||
      respectsBounds(solved.params, this.bounds) ||
      solved.params.some(Number.isNaN)
    )
      return solved;
    const finished = this.refit(solved.params);
    const warning = `${minimizer.id} knows no bounds and left them, so lm finished the fit inside them.`;
    return { ...finished, iterations: solved.iterations + finished.iterations, warnings: [warning] };
  }

  /** A local descent from a point near the answer, for profiles and the like. */
  refit(start: Float64Array): Solved {
    const { free, parameters } = this.constraints;
    return this.#run(
      levenbergMarquardt,
      start.map((value, k) => clip(value, parameters[free[k]])),
      {},
    );
  }

  #run(
    minimizer: Minimizer,
    start: Float64Array,
    limits: Pick<Task, 'maxIterations' | 'onIteration'>,
  ): Solved {
    // A fixed value may have changed since the objective last kept the model's values.
    this.objective.reset();
    const objective = minimizer.types.includes('ls') ? this.objective.asLeastSquares() : this.objective;
    if (!objective)
      throw new InputError(`${minimizer.id} needs a sum of squares, which ${this.setting.cost.id} is not.`);
    const bounds = minimizer.supportsBounds ? this.bounds : undefined;
    const solution: Solution =
      start.length === 0
        ? { params: start, stop: 'small-step', iterations: 0 }
        : minimizer.solve({ objective, start, bounds, seed: this.setting.seed, ...limits });
    const chisqr = this.chisqr(solution.params);
    const stop = start.length === 0 && !Number.isFinite(chisqr) ? 'non-finite-start' : solution.stop;
    const { params, iterations, warnings } = solution;
    return {
      params,
      stop,
      iterations,
      warnings,
      chisqr,
      success: STOP_REASONS[stop].flag === 0 && Number.isFinite(chisqr),
    };
  }
}

/** The user's residuals as the values of a model, which is then fitted to zeros. */
function residualModel(
  inner: Model,
  { points, cost }: Setting,
  residual: ResidualFunction,
  start: Float64Array,
): { model: Model; size: number } {
  const { x, y, e, sigma } = points;
  const evaluator = inner.bind(x);
  const values = new Float64Array(evaluator.size);
  const weights = y.map((_, i) => (sigma && cost.usesErrors ? 1 / sigma[i] : 1));
  const residualsAt = (params: Float64Array): ArrayLike<number> => {
    evaluator.values(params, values);
    return residual(values, y, weights, e);
  };
  const size = residualsAt(start)?.length;
  if (!size) throw new InputError('The residual function must return a list of numbers.');
  const fill = (params: Float64Array, out: Float64Array): void => {
    const residuals = residualsAt(params);
    if (residuals.length !== size)
      throw new InputError(`The residual function gave ${size} values, then ${residuals.length}.`);
    out.set(residuals);
  };
  return { model: { parameterNames: inner.parameterNames, bind: () => ({ size, values: fill }) }, size };
}
