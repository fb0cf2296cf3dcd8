import type { Expression } from '../expression/graph.ts';
import type { Columns } from '../kernel/program.ts';

/** A function f(x; p) of n named parameters. */
export interface Model {
  readonly parameterNames: readonly string[];
  /** Present when the model is one expression of its parameters and predictors. */
  readonly expression?: Expression;
  /** Parameters that enter linearly, all together, and so can be solved for. */
  readonly linearParameters?: readonly number[];
  /** Roughly the arithmetic operations for each value, for a model that is no expression. Minimizers budget by it. */
  readonly effort?: number;
  /** Fixes the points, doing once whatever depends on them alone. */
  bind(x: Columns): Evaluator;
}

/**
 * A model at fixed points, with m values. A model with several outputs lists them point by point.
 * Outside its domain it gives NaN; it does not throw.
 */
export interface Evaluator {
  /** m */
  readonly size: number;
  values(params: Float64Array, out: Float64Array): void;
  /** The exact ∂f_i/∂p_j, column by column, at `out[j * m + i]`. */
  jacobian?(params: Float64Array, out: Float64Array): void;
  /** The exact ∂²f_i/∂p_j∂p_k, at `out[(j * n + k) * m + i]`. */
  hessian?(params: Float64Array, out: Float64Array): void;
}

/** A model as plain data, fit to be stored or sent to a worker. `kind` names the entry that builds it. */
export interface ModelSpec {
  readonly kind: string;
}

export interface ModelKind<Spec extends ModelSpec = ModelSpec> {
  /** Stored with runs: never rename. */
  readonly id: Spec['kind'];
  build(spec: Spec): Model;
}

export function evaluateModel(model: Model, x: Columns, params: ArrayLike<number>): Float64Array {
  const evaluator = model.bind(x);
  const values = new Float64Array(evaluator.size);
  evaluator.values(Float64Array.from(params), values);
  return values;
}
