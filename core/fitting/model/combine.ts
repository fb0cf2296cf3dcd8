/** Several models as one. */
import { InputError } from '../../errors.ts';
import { type Syntax, parseFormula } from '../../expression/parse.ts';
import type { Columns } from '../../kernel/program.ts';
import { composeModel, type CompositeSpec } from '../../models/compose.ts';
import { parametersIn } from '../../models/formula.ts';
import { substitute } from '../../models/library/formula-text.ts';
import type { Model } from '../../models/model.ts';
import { freeParameter, type Parameter } from '../../problem/parameters.ts';
import type { Numbers } from '../data.ts';
import { FitModel, type ModelCore, type ResidualFunction } from './fit-model.ts';
import { guessSum } from './guess-sum.ts';
import { type Member, outerNames } from './members.ts';

/** `sum`, `product`, a formula in the members, or a function of their values. */
export type Combination = string | ((outputs: Float64Array[]) => Numbers);

/**
 * In a list, member i is `fi` to the formula, and its parameter `a` becomes `a_i`.
 * In an object, member `peak` is `peak` to the formula, and its parameter `a` becomes `peak_a`.
 * Other names in the formula are new parameters. Changing a parameter of either model changes the other's.
 */
export function combineModels(
  models: readonly FitModel[] | Readonly<Record<string, FitModel>>,
  how: Combination = 'sum',
  { residual }: { residual?: ResidualFunction } = {},
): FitModel {
  const listed = Array.isArray(models);
  const entries: [string, FitModel][] = Object.entries(models);
  if (entries.length === 0) throw new InputError('There are no models to combine.');
  const members = new Map(
    entries.map(([key, model], i): [string, Member] => {
      const label = listed ? `f${key}` : key;
      // One model used twice must not have its two uses in step with each other.
      const own = entries.findIndex(([, other]) => other === model) < i ? model.clone() : model;
      return [label, { label, model: own, rename: (name) => (listed ? `${name}_${key}` : `${key}_${name}`) }];
    }),
  );
  const operator = how === 'sum' ? ' + ' : how === 'product' ? ' * ' : undefined;
  return joinMembers(members, operator ? [...members.keys()].join(operator) : how, { residual });
}

/** @internal The keys of `members` are their names in the formula. */
export function joinMembers(
  members: ReadonlyMap<string, Member>,
  how: Combination,
  given: Partial<Pick<ModelCore, 'name' | 'predictors' | 'residual'>>,
): FitModel {
  const parts = [...members.values()];
  const widest = parts
    .map(({ model }) => model.core.predictors)
    .reduce((a, b) => (b.length > a.length ? b : a));
  const predictors = given.predictors && given.predictors.length >= widest.length ? given.predictors : widest;
  const [own, added] = parametersOf(parts);
  const taken = [...predictors, ...members.keys(), ...own.map(({ name }) => name)];
  const extra = typeof how === 'string' ? parametersIn(how, taken) : [];
  const names = [...own.map(({ name }) => name), ...extra];
  const parameters = [...own, ...extra.map((name) => freeParameter(name)), ...added];
  const twice = parameters.find(({ name }, j) => parameters.findIndex((other) => other.name === name) < j);
  if (twice)
    throw new InputError(`Two parts of the model have a parameter "${twice.name}". Give them prefixes.`);

  const argumentsOf = ({ model, rename }: Member): string[] => model.core.model.parameterNames.map(rename);
  const positions = parts.map((member) => argumentsOf(member).map((name) => names.indexOf(name)));
  const share = (values: Float64Array, k: number): Float64Array =>
    Float64Array.from(positions[k], (j) => values[j]);
  const composed = [...members].map(([name, member]) => ({
    name,
    model: member.model.core.model,
    arguments: argumentsOf(member),
  }));
  const isFormula = typeof how === 'string';
  const memberNames = new Map([...members].map(([key, { model }]) => [key, model.name]));
  const core: ModelCore = {
    name:
      given.name ??
      (isFormula ? substitute(how, memberNames) : `a function of ${[...memberNames.values()].join(', ')}`),
    model: isFormula
      ? composeModel(names, composed, how, predictors)
      : joinedByFunction(names, parts, share, how),
    spec: isFormula ? specOf(names, composed, parts, how) : undefined,
    predictors,
    residual: given.residual,
    members: parts,
    shown: isFormula ? shownTogether(members, how, predictors) : undefined,
    verify: (x, values) => parts.forEach(({ model }, k) => model.core.verify?.(x, share(values, k))),
    guess: (x, y, known) =>
      guessSum(termsOf(members, isFormula ? parseFormula(how) : undefined), x, y, known),
  };
  const chosen = parts.flatMap(({ model, rename }) =>
    model.parameters.filter(({ name }) => model.isChosen(name)).map(({ name }) => rename(name)),
  );
  return new FitModel(core, parameters, chosen);
}

function specOf(
  parameterNames: readonly string[],
  composed: readonly { name: string; arguments: string[] }[],
  parts: readonly Member[],
  formula: string,
): CompositeSpec | undefined {
  const specs = parts.flatMap(({ model }) => model.core.spec ?? []);
  if (specs.length < parts.length) return undefined;
  const members = composed.map((member, k) => ({ ...member, model: specs[k] }));
  return { kind: 'composite', parameterNames, members, formula };
}

/** The members' own parameters, and those that their ties add, under their new names. */
function parametersOf(members: readonly Member[]): [own: Parameter[], added: Parameter[]] {
  const [own, added]: Parameter[][] = [[], []];
  for (const member of members) {
    const names = outerNames(member);
    member.model.parameters.forEach(({ name, expr, ...rest }, j) => {
      const list = j < member.model.core.model.parameterNames.length ? own : added;
      list.push({ ...rest, name: member.rename(name), expr: expr && substitute(expr, names) });
    });
  }
  return [own, added];
}

/** The members that are simply added. Failing that, the first one is taken to carry the shape. */
function termsOf(members: ReadonlyMap<string, Member>, syntax: Syntax | undefined): Member[] {
  const isSum = syntax?.kind === 'run' && ['+', '-'].includes(syntax.rest[0].operator);
  const added = isSum
    ? [syntax.first, ...syntax.rest.filter(({ operator }) => operator === '+').map(({ operand }) => operand)]
    : [];
  const terms = added.flatMap((term) => (term.kind === 'name' && members.get(term.name)) || []);
  return terms.length > 0 ? terms : [...members.values()].slice(0, 1);
}

function shownTogether(
  members: ReadonlyMap<string, Member>,
  formula: string,
  predictors: readonly string[],
): ModelCore['shown'] {
  const written = new Map<string, string>();
  const where: [string, string][] = [];
  for (const [key, member] of members) {
    const { shown, predictors: inner } = member.model.core;
    if (!shown) return undefined;
    const names = new Map([...outerNames(member), ...inner.map((name, k) => [name, predictors[k]] as const)]);
    for (const [name, text] of Object.entries(shown.where ?? {})) {
      const outer = member.rename(name);
      names.set(name, where.some(([used]) => used === outer) ? `${outer}_${written.size}` : outer);
      where.push([names.get(name) ?? name, substitute(text, names)]);
    }
    written.set(key, substitute(shown.formula, names));
  }
  return { formula: substitute(formula, written), where: Object.fromEntries(where) };
}

function joinedByFunction(
  parameterNames: readonly string[],
  members: readonly Member[],
  share: (values: Float64Array, member: number) => Float64Array,
  join: (outputs: Float64Array[]) => Numbers,
): Model {
  return {
    parameterNames,
    bind(x: Columns) {
      const evaluators = members.map(({ model }) => model.core.model.bind(x));
      const outputs = evaluators.map(({ size }) => new Float64Array(size));
      const { size } = evaluators[0];
      return {
        size,
        values(params, out) {
          evaluators.forEach((evaluator, k) => evaluator.values(share(params, k), outputs[k]));
          const joined = join(outputs);
          if (joined.length !== size)
            throw new InputError(`The combining function gave ${joined.length} values, not ${size}.`);
          out.set(joined);
        },
      };
    },
  };
}
