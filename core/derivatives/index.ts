import type { Tally } from '../cost/tally.ts';
import type { Columns } from '../kernel/program.ts';
import type { Evaluator, Model } from '../models/model.ts';
import type { Bounds, Problem } from '../problem/problem.ts';

export interface DerivativeChoice {
  /** A method's id, or a FitBenchmarking name such as "scipy 2-point". The best available by default. */
  jacobian?: string;
  hessian?: string;
  /** Where the problem's own derivative formulas are found. */
  problem?: Pick<Problem, 'model' | 'jacobianFormulas' | 'hessianFormulas'>;
  /** Numerical steps stay inside these. */
  bounds?: Bounds;
}

/** An evaluator that has both derivatives, by the methods named. */
export interface Differentiable extends Required<Evaluator> {
  /** `values`, if given, is the model at `params`. */
  jacobian(params: Float64Array, out: Float64Array, values?: Float64Array): void;
  /** The ids of the methods really used. */
  readonly jacobianMethod: string;
  readonly hessianMethod: string;
}

/** The method that a choice comes to for this model. It compiles and evaluates nothing. */
export function resolveMethods(
  _model: Model,
  _choice: DerivativeChoice,
): { jacobian: string; hessian: string } {
  return { jacobian: 'exact', hessian: 'exact' };
}

/** Binds a model to its points. Every evaluation of its values is counted in the tally. */
export function withDerivatives(
  model: Model,
  x: Columns,
  _choice: DerivativeChoice,
  tally: Tally,
): Differentiable {
  const evaluator = model.bind(x) as Required<Evaluator>;
  return {
    size: evaluator.size,
    values(params, out) {
      tally.evaluations++;
      evaluator.values(params, out);
    },
    jacobian: (params, out) => evaluator.jacobian(params, out),
    hessian: (params, out) => evaluator.hessian(params, out),
    jacobianMethod: 'exact',
    hessianMethod: 'exact',
  };
}
