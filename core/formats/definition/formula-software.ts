/** `software = 'fitbench'`: a formula or a built-in model, then starts, as in `a*exp(-b*x); a=10, b=0.5`. */
import { InputError } from '../../errors.ts';
import { CONSTANTS } from '../../expression/lower.ts';
import { namesIn, parseFormula } from '../../expression/parse.ts';
import type { CompositeSpec } from '../../models/compose.ts';
import { formulaModel, type FormulaSpec } from '../../models/formula.ts';
import { type ModelDefinition, parseBuiltIn } from '../../models/library/index.ts';
import { didYouMean } from '../../registry.ts';
import { splitOutsideBrackets } from '../brackets.ts';
import { typeset } from '../equation.ts';
import { counted, quoted } from '../text.ts';
import { parseAssignments } from './assignments.ts';
import type { DataShape, ModelSoftware, ParsedFunction } from './model-software.ts';

type Starts = Map<string, number>;

const DEFAULT_START = 1;
const LEFT_SIDE = /^(y|f\(x\)|formula) *=(?!=) */i;

export const formulaSoftware: ModelSoftware = {
  id: 'fitbench',
  multivariate: true,
  parse(text, shape) {
    if (shape.outputs > 1)
      throw new InputError(`A formula has one value, but the data have ${shape.outputs} y columns.`);
    const [first, ...rest] = splitOutsideBrackets(text.replaceAll(';', ','), ',');
    const formula = first.replace(LEFT_SIDE, '').replace(/^"(.*)"$/, '$1');
    const given = parseAssignments(rest);
    const builtIn = parseBuiltIn(formula);
    return builtIn ? fromBuiltIn(builtIn, given, shape) : fromFormula(formula, given, shape);
  },
};

function checkNames(given: Starts, names: string[]): void {
  const stray = [...given.keys()].find((name) => !names.includes(name));
  if (stray === undefined) return;
  const hint = didYouMean(stray, names) || ` It has ${names.slice(0, 30).join(', ')}.`;
  throw new InputError(`The function has no parameter ${quoted(stray)}.${hint}`);
}

function fromFormula(formula: string, given: Starts, { predictorNames }: DataShape): ParsedFunction {
  const names = [...namesIn(parseFormula(formula))];
  const parameterNames = names.filter((name) => !predictorNames.includes(name) && !CONSTANTS.has(name));
  checkNames(given, parameterNames);
  // Else a formula in t, or a model's mistyped name, would quietly be fitted as a constant.
  if (!names.some((name) => predictorNames.includes(name))) {
    const predictors = predictorNames.join(' or ');
    throw new InputError(
      `The formula must use ${predictors}, or be the name of a built-in model, such as constant.`,
    );
  }
  formulaModel(formula, parameterNames, predictorNames);
  const model: FormulaSpec = { kind: 'formula', formula, parameterNames, predictorNames };
  const unset = parameterNames.filter((name) => !given.has(name));
  return {
    model,
    parameterNames,
    start: parameterNames.map((name) => given.get(name) ?? DEFAULT_START),
    equation: formula,
    latex: typeset(formula),
    notes: unset.length ? [`With no start given, these start at ${DEFAULT_START}: ${unset.join(', ')}.`] : [],
  };
}

/** A parameter that the model holds or ties stays so, unless it is given a start. */
function fromBuiltIn(
  definition: ModelDefinition,
  given: Starts,
  { predictorNames, points }: DataShape,
): ParsedFunction {
  const { id, spec, parameters, predictors, equation, latex } = definition;
  if (predictors.length !== predictorNames.length) {
    throw new InputError(
      `${id} takes ${counted(predictors.length, 'x column')}, but the data have ${predictorNames.length}.`,
    );
  }
  checkNames(
    given,
    parameters.map(({ name }) => name),
  );
  const free = parameters.filter(({ name, vary }) => vary || given.has(name));
  const parameterNames = free.map(({ name }) => name);
  const unset = parameterNames.filter((name) => !given.has(name));
  const guess =
    points && unset.length ? definition.guess(points.x[0], points.y, { others: points.x.slice(1) }) : {};
  const args = parameters.map((one) => (free.includes(one) ? one.name : (one.expr ?? String(one.value))));
  const held: CompositeSpec = {
    kind: 'composite',
    parameterNames,
    members: [{ name: 'member', model: spec, arguments: args }],
    formula: 'member',
  };
  const settings = parameters.flatMap((one, j) => (free.includes(one) ? [] : `${one.name} = ${args[j]}`));
  return {
    model: settings.length ? held : spec,
    parameterNames,
    start: free.map(({ name, value }) => given.get(name) ?? guess[name] ?? value),
    equation,
    latex,
    notes: [
      ...(unset.length ? [`With no start given, these are guessed from the data: ${unset.join(', ')}.`] : []),
      ...(settings.length
        ? [`The model holds ${settings.join(', ')}. Give a start to fit such a parameter.`]
        : []),
    ],
  };
}
