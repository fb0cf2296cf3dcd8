/** A model together with its parameters' starts, bounds and ties. */
import { Tally } from '../../cost/tally.ts';
import { withDerivatives } from '../../derivatives/index.ts';
import { InputError } from '../../errors.ts';
import type { Columns } from '../../kernel/program.ts';
import { evaluateModel, type Model, type ModelSpec } from '../../models/model.ts';
import { compileTies } from '../../problem/parameters-ties.ts';
import {
  applyChanges,
  listChanges,
  type NamedChange,
  type Parameter,
  type ParameterChange,
  type ParameterSettings,
  positionOf,
} from '../../problem/parameters.ts';
import { type Numbers, type Predictors, toColumns, toFloats } from '../data.ts';
import { formatParameters, type TableOptions } from '../tables.ts';
import { changesFromMember, changesToMember, type Member } from './members.ts';
import { changesOfLists, type ParameterLists } from './parameter-lists.ts';

/** Replaces (y - model)·weights. It may return any number of residuals, but always the same number. */
export type ResidualFunction = (
  model: Float64Array,
  y: Float64Array,
  weights: Float64Array,
  errors: Float64Array | undefined,
) => Numbers;

/** All values in order, or some by name. */
export type ParameterValues = Numbers | Readonly<Record<string, number>>;

/** @internal What no change of parameters alters. */
export interface ModelCore {
  name: string;
  model: Model;
  /** The same model as plain data. A callback has none. */
  spec?: ModelSpec;
  predictors: readonly string[];
  /** The equation for people to read, with the abbreviations that it uses. */
  shown?: { formula: string; where?: Readonly<Record<string, string>> };
  residual?: ResidualFunction;
  /** Throws if a Jacobian that the user wrote is wrong. Takes the model's own parameters. */
  verify?(x: Columns, values: Float64Array): void;
  /** `known` gives the values that the guess will not replace. */
  guess?(x: Columns, y: Float64Array, known?: (name: string) => number | undefined): Map<string, number>;
  members?: readonly Member[];
}

export class FitModel {
  /** @internal */
  readonly core: ModelCore;
  #parameters: readonly Parameter[];
  /** Names whose value the user gave, which no guess replaces. */
  readonly #chosen: Set<string>;
  /** Each member's parameters when they were last in step with these. */
  readonly #seen = new Map<Member, readonly Parameter[]>();

  /** @internal The model's own parameters come first, in its order. */
  constructor(core: ModelCore, parameters: readonly Parameter[], chosen: Iterable<string> = []) {
    this.core = core;
    this.#parameters = resolved(parameters);
    this.#chosen = new Set(chosen);
    for (const member of core.members ?? []) this.#seen.set(member, member.model.parameters);
  }

  get name(): string {
    return this.core.name;
  }

  /** The model's own parameters, then those that ties add and the derived values. */
  get parameters(): readonly Parameter[] {
    for (const [member, seen] of this.#seen) {
      const now = member.model.parameters;
      if (now === seen) continue;
      this.#seen.set(member, now);
      this.#apply(changesFromMember(member, seen, now));
    }
    return this.#parameters;
  }

  /** By name, or by index from 0. */
  parameter(key: string | number): Parameter {
    return this.parameters[positionOf(this.parameters, key)];
  }

  /** Changes only what is given. A new name that is tied, or that a tie reads, is added. */
  setParameters(settings: ParameterSettings): this {
    const changes = listChanges(settings);
    void this.parameters;
    this.#apply(changes);
    for (const member of this.#seen.keys()) {
      member.model.setParameters(changesToMember(member, changes, this.#parameters));
      this.#seen.set(member, member.model.parameters);
    }
    return this;
  }

  /** Changes one parameter, named or counted from 0. */
  updateParameter(key: string | number, change: ParameterChange): this {
    return this.setParameters([{ ...change, name: this.parameter(key).name }]);
  }

  /**
   * Sets parameters from lists in their order; a combined model also takes one list per member.
   * Reversed bounds are swapped, and a bound that excludes the value moves to it. Returns a warning for each.
   */
  setupParameters(lists: ParameterLists): string[] {
    const warnings: string[] = [];
    const own = this.parameters.slice(0, this.core.model.parameterNames.length);
    this.setParameters(changesOfLists(own, lists, this.#chosen, (text) => warnings.push(text)));
    return warnings;
  }

  /** At the stored values, unless others are given. */
  evaluate(x: Predictors, values?: ParameterValues): Float64Array {
    return evaluateModel(this.core.model, this.columnsOf(x), this.ownValues(values));
  }

  /** ∂model/∂p: a row per point and a column per parameter of the model, exact where it can be. */
  jacobian(x: Predictors, values?: ParameterValues): number[][] {
    const evaluator = withDerivatives(this.core.model, this.columnsOf(x), {}, new Tally());
    const own = this.ownValues(values);
    const m = evaluator.size;
    const J = new Float64Array(m * own.length);
    evaluator.jacobian(own, J);
    return Array.from({ length: m }, (_, i) => Array.from(own, (_value, j) => J[j * m + i]));
  }

  /** Starts read from the data, by name. Only built-in models and their combinations have any. */
  guess(x: Predictors, y: Numbers): Record<string, number> {
    return Object.fromEntries(this.core.guess?.(this.columnsOf(x), toFloats(y)) ?? []);
  }

  /** A model with the same settings, which later changes to this one leave alone. */
  clone(): FitModel {
    const parameters = this.parameters;
    const members = this.core.members?.map((member) => ({ ...member, model: member.model.clone() }));
    return new FitModel({ ...this.core, members }, parameters, this.#chosen);
  }

  formatParameters(options?: TableOptions): string {
    return formatParameters(this.parameters, { columns: 'start', ...options });
  }

  toString(): string {
    return `${this.name} with ${this.core.model.parameterNames.join(', ') || 'no parameters'}`;
  }

  /** @internal */
  isChosen(name: string): boolean {
    return this.#chosen.has(name);
  }

  /** @internal */
  columnsOf(x: Predictors): Columns {
    const columns = toColumns(x);
    const { predictors } = this.core;
    if (columns.length >= predictors.length) return columns;
    throw new InputError(
      `The model needs a column for each of ${predictors.join(', ')}, but has ${columns.length}.`,
    );
  }

  /** @internal The values that `core.model` takes. */
  ownValues(values?: ParameterValues): Float64Array {
    const count = this.core.model.parameterNames.length;
    if (values && (Array.isArray(values) || ArrayBuffer.isView(values))) {
      const listed = toFloats(values as Numbers);
      if (listed.length === count) return listed;
      throw new InputError(`The model takes ${count} values, not ${listed.length}.`);
    }
    const changes = listChanges(values as Record<string, number>).map((change) => ({
      ...change,
      expr: null,
    }));
    const parameters = values ? resolved(applyChanges(this.parameters, changes)) : this.parameters;
    return Float64Array.from(parameters.slice(0, count), ({ value }) => value);
  }

  #apply(changes: readonly NamedChange[]): void {
    this.#parameters = resolved(applyChanges(this.#parameters, changes));
    for (const { name, value } of changes) if (value !== undefined) this.#chosen.add(name);
  }
}

/** With each tied parameter at the value of its tie. */
export function resolved(parameters: readonly Parameter[]): readonly Parameter[] {
  if (parameters.every(({ expr }) => expr === undefined)) return parameters;
  const values = Float64Array.from(parameters, ({ value }) => value);
  compileTies(parameters, 0).all.resolve(values);
  return parameters.map((parameter, j) => ({ ...parameter, value: values[j] }));
}
