/** Keeps a combined model's parameters in step with those of its members. */
import { CONSTANTS } from '../../expression/lower.ts';
import { substitute } from '../../models/library/formula-text.ts';
import { namesInTie } from '../../problem/parameters-ties.ts';
import type { Columns } from '../../kernel/program.ts';
import { evaluateModel } from '../../models/model.ts';
import { type NamedChange, type Parameter, positionOf } from '../../problem/parameters.ts';
import type { FitModel } from './fit-model.ts';

export interface Member {
  /** As a legend shows it. */
  label: string;
  model: FitModel;
  /** A parameter's name in the combined model. */
  rename(name: string): string;
}

export function outerNames({ model, rename }: Member): Map<string, string> {
  return new Map(model.parameters.map(({ name }) => [name, rename(name)]));
}

/** What the combined model must do to follow a member that was changed by itself. */
export function changesFromMember(
  member: Member,
  before: readonly Parameter[],
  after: readonly Parameter[],
): NamedChange[] {
  const names = outerNames(member);
  return after.map((now, j) => {
    const old: Partial<Parameter> = before[j] ?? {};
    const ifChanged = <Key extends keyof Parameter>(key: Key): Parameter[Key] | undefined =>
      Object.is(now[key], old[key]) ? undefined : now[key];
    const tie = now.expr === undefined ? null : substitute(now.expr, names);
    return {
      name: member.rename(now.name),
      value: now.expr === undefined ? ifChanged('value') : undefined,
      min: ifChanged('min'),
      max: ifChanged('max'),
      vary: ifChanged('vary'),
      expr: now.expr === old.expr && now.vary === old.vary ? undefined : tie,
    };
  });
}

/** The member's share of changes to the whole. A tie that reaches outside it can only be passed on as a value. */
export function changesToMember(
  member: Member,
  changes: readonly NamedChange[],
  whole: readonly Parameter[],
): NamedChange[] {
  const inner = new Map([...outerNames(member)].map(([name, outer]) => [outer, name]));
  return whole.flatMap((parameter): NamedChange[] => {
    const { min, max, vary, expr } = parameter;
    const name = inner.get(parameter.name);
    const own = changes.filter((change) => change.name === parameter.name);
    if (name === undefined || (own.length === 0 && expr === undefined)) return [];
    const reachesOut = namesInTie(parameter).some((read) => !inner.has(read) && !CONSTANTS.has(read));
    const hasValue = reachesOut || own.some((change) => change.value !== undefined);
    const value = hasValue && Number.isFinite(parameter.value) ? parameter.value : undefined;
    return [{ name, value, min, max, vary, expr: expr && !reachesOut ? substitute(expr, inner) : null }];
  });
}

/** Each member's curve at the combined model's values. */
export function componentsOf(
  { core }: FitModel,
  x: Columns,
  parameters: readonly Parameter[],
): { label: string; values: Float64Array }[] {
  return (core.members ?? []).map(({ label, model, rename }) => {
    const own = model.core.model.parameterNames.map(
      (name) => parameters[positionOf(parameters, rename(name))].value,
    );
    return { label, values: evaluateModel(model.core.model, x, own) };
  });
}
