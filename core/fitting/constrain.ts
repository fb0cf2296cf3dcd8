/** A model seen as a function of its free parameters alone, by the chain rule. Nothing is compiled anew. */
import { effortOf } from '../expression/effort.ts';
import { lazy } from '../lazy.ts';
import { zeros } from '../linalg/vector.ts';
import type { Evaluator, Model } from '../models/model.ts';
import { compileTies, type Ties } from '../problem/parameters-ties.ts';
import { isFree, type Parameter } from '../problem/parameters.ts';

const lastTies = new WeakMap<Model, { key: string; ties: Ties }>();

/** Refits and the rows of a series mostly share their ties, so each model's latest are kept. */
function tiesOf(model: Model, parameters: readonly Parameter[]): Ties {
  let key = '';
  for (const { name, expr, min, max } of parameters)
    key += expr === undefined ? `${name};` : `${name}=${expr};${min};${max};`;
  const last = lastTies.get(model);
  if (last?.key === key) return last.ties;
  const ties = compileTies(parameters, model.parameterNames.length);
  lastTies.set(model, { key, ties });
  return ties;
}

const efforts = new WeakMap<Model, number | undefined>();

function effortOfModel(model: Model): number | undefined {
  if (!efforts.has(model))
    efforts.set(model, model.effort ?? (model.expression && effortOf(model.expression)));
  return efforts.get(model);
}

export class Constraints {
  readonly parameters: readonly Parameter[];
  /** The positions of the free parameters. */
  readonly free: readonly number[];
  readonly ties: Ties;
  /** A value for every parameter. Those of fixed parameters may be changed between fits. */
  readonly values: Float64Array;
  readonly #model: Model;

  constructor(model: Model, parameters: readonly Parameter[]) {
    this.#model = model;
    this.parameters = parameters;
    this.ties = tiesOf(model, parameters);
    this.values = new Float64Array(parameters.length);
    const free: number[] = [];
    for (let j = 0; j < parameters.length; j++) {
      this.values[j] = parameters[j].value;
      if (isFree(parameters[j])) free.push(j);
    }
    this.free = free;
  }

  /** The free ones among values for all. */
  pick(all: ArrayLike<number>): Float64Array {
    const picked = new Float64Array(this.free.length);
    for (let k = 0; k < picked.length; k++) picked[k] = all[this.free[k]];
    return picked;
  }

  /** Values for all parameters, derived ones included. */
  expand(free: Float64Array): Float64Array {
    const all = this.#place(free).slice();
    this.ties.all.resolve(all);
    return all;
  }

  reduced(): Model {
    const { free, parameters, ties } = this;
    const model = this.#model;
    const count = model.parameterNames.length;
    if (free.length === count && ties.inModel.positions.length === 0 && free.every((j, k) => j === k))
      return model;
    const { linearParameters: linear = [] } = model;
    const isTiedTo = (j: number): boolean => ties.inModel.sources.some((sources) => sources.includes(j));
    return {
      parameterNames: free.map((j) => parameters[j].name),
      effort: effortOfModel(model),
      linearParameters: free.map((_, k) => k).filter((k) => linear.includes(free[k]) && !isTiedTo(free[k])),
      bind: (x) => this.#reduce(model.bind(x)),
    };
  }

  #place(free: Float64Array): Float64Array {
    for (let k = 0; k < free.length; k++) this.values[this.free[k]] = free[k];
    this.ties.inModel.resolve(this.values);
    return this.values;
  }

  #reduce(whole: Evaluator): Evaluator {
    const { free, ties } = this;
    const m = whole.size;
    const n = this.#model.parameterNames.length;
    const own = new Float64Array(n);
    const ownOf = (params: Float64Array): Float64Array => {
      const all = this.#place(params);
      for (let j = 0; j < n; j++) own[j] = all[j];
      return own;
    };
    const wholeJacobian = lazy(() => zeros(m * n));
    const wholeHessian = lazy(() => new Float64Array(m * n * n));
    const columns: Float64Array[] = [];
    const isSelection = ties.inModel.positions.length === 0 && free.every((j) => j < n);
    const jacobian = (params: Float64Array, out: Float64Array): void => {
      const J = wholeJacobian();
      whole.jacobian?.(ownOf(params), J);
      for (let k = 0; k < free.length; k++) {
        if (free[k] < n) out.set((columns[k] ??= J.subarray(free[k] * m, (free[k] + 1) * m)), k * m);
        else out.fill(0, k * m, (k + 1) * m);
      }
      if (!isSelection) this.#addTies(J, m, out);
    };
    const hessian = (params: Float64Array, out: Float64Array): void => {
      const H = wholeHessian();
      whole.hessian?.(ownOf(params), H);
      const blocks = free.flatMap((j) => free.map((k) => j * n + k));
      blocks.forEach((block, at) => out.set(H.subarray(block * m, (block + 1) * m), at * m));
    };
    return {
      size: m,
      values: (params, out) => whole.values(ownOf(params), out),
      jacobian: whole.jacobian && jacobian,
      hessian: whole.hessian && isSelection ? hessian : undefined,
    };
  }

  #addTies(J: Float64Array, m: number, out: Float64Array): void {
    const { positions } = this.ties.inModel;
    const slopes = this.ties.inModel.slopes(this.values);
    for (let t = 0; t < positions.length; t++) {
      for (let k = 0; k < this.free.length; k++) {
        const slope = slopes[t * this.values.length + this.free[k]];
        if (slope !== 0) for (let i = 0; i < m; i++) out[k * m + i] += slope * J[positions[t] * m + i];
      }
    }
  }
}
