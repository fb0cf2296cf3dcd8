import { lazy } from '../../lazy.ts';
import type { Parameter } from '../../problem/parameters.ts';
import { formulaModel } from '../formula.ts';
import { evaluateModel, type Model } from '../model.ts';
import type { BuiltInModel, Curve, Guess, ModelOptions } from './entry.ts';
import { equationOf, writtenOut } from './formula-text.ts';
import { linearFit } from './guesses.ts';
import { settleOptions } from './options.ts';

export interface BuiltInSpec {
  readonly kind: 'built-in';
  readonly id: string;
  readonly options: ModelOptions;
  /** For SasView models: the parameters to have, in order. The others keep their defaults. */
  readonly parameterNames?: readonly string[];
}

export interface GuessHints {
  /** Whether a peak points down. Left out, the data decide. */
  negative?: boolean;
  /** The columns of the predictors after x. */
  others?: readonly ArrayLike<number>[];
}

/** A built-in model with its options settled. */
export interface ModelDefinition {
  readonly id: string;
  readonly label: string;
  readonly spec: BuiltInSpec;
  readonly parameters: readonly Parameter[];
  readonly predictors: readonly string[];
  /** The whole model in its predictors and parameters. Absent if it is no formula. */
  readonly formula?: string;
  /** Values such as a peak's width, as formulas in the parameters. */
  readonly derived: readonly { name: string; formula: string }[];
  readonly equation: string;
  readonly latex: string;
  /** A finite start within its bounds for every parameter. The points may be in any order, or NaN. */
  guess(x: ArrayLike<number>, y: ArrayLike<number>, hints?: GuessHints): Guess;
  build(): Model;
}

export function define(
  entry: BuiltInModel,
  givenOptions: ModelOptions,
  chosen?: readonly string[],
): ModelDefinition {
  const options = settleOptions(entry, givenOptions);
  const recipe = entry.recipe(options);
  const { where, computed = recipe.formula, predictors = ['x'], solveFor } = recipe;
  const parameters = Object.entries(recipe.parameters).map(([name, given]): Parameter => {
    const settings = typeof given === 'number' ? { value: given } : given;
    return { name, value: 0, min: -Infinity, max: Infinity, vary: !settings.expr, ...settings };
  });
  const names = chosen ?? parameters.map(({ name }) => name);
  const held = parameters
    .filter(({ name }) => !names.includes(name))
    .map(({ name, value }) => [name, String(value)]);
  const writeOut = (text: string): string => writtenOut(text, { ...Object.fromEntries(held), ...where });
  const form = typeof computed === 'string' ? writeOut(computed) : computed;
  const build = lazy(() =>
    typeof form === 'string' ? formulaModel(form, names, predictors) : form(names, writeOut),
  );
  return {
    id: entry.id,
    label: entry.label,
    spec: { kind: 'built-in', id: entry.id, options },
    parameters,
    predictors,
    formula: typeof form === 'string' ? form : undefined,
    derived: Object.entries(recipe.derived ?? {}).map(([name, text]) => ({
      name,
      formula: writeOut(text),
    })),
    ...equationOf(recipe.formula, where),
    guess(x, y, hints = {}) {
      const curve = curveOf(x, y, hints);
      if (curve.x.length === 0) return usable(parameters, {});
      const atDefaults = (points: readonly number[]): Float64Array =>
        evaluateModel(
          build(),
          [Float64Array.from(points)],
          parameters.map(({ value }) => value),
        );
      const start = usable(parameters, recipe.guess?.(curve, atDefaults) ?? {});
      if (!solveFor || curve.others.length < predictors.length - 1) return start;
      return usable(parameters, { ...start, ...solveLinear(build(), start, solveFor, curve) });
    },
    build,
  };
}

function curveOf(x: ArrayLike<number>, y: ArrayLike<number>, { negative, others = [] }: GuessHints): Curve {
  const columns = [x, y, ...others];
  const order = Array.from(x, (_, i) => i)
    .filter((i) => columns.every((column) => Number.isFinite(column[i])))
    .sort((i, j) => x[i] - x[j]);
  const [sortedX, sortedY, ...sortedOthers] = columns.map((column) => order.map((i) => column[i]));
  return { x: sortedX, y: sortedY, others: sortedOthers, negative };
}

function usable(parameters: readonly Parameter[], guess: Guess): Guess {
  return Object.fromEntries(
    parameters.map(({ name, value, min, max }) => [
      name,
      Number.isFinite(guess[name]) ? Math.min(max, Math.max(min, guess[name])) : value,
    ]),
  );
}

function solveLinear(model: Model, start: Guess, unknowns: readonly string[], curve: Curve): Guess {
  const x = [curve.x, ...curve.others].map((column) => Float64Array.from(column));
  const withOnly = (chosen?: string): Float64Array =>
    evaluateModel(
      model,
      x,
      model.parameterNames.map((name) => (unknowns.includes(name) ? Number(name === chosen) : start[name])),
    );
  const rest = withOnly();
  const lessRest = (values: ArrayLike<number>): Float64Array => rest.map((value, i) => values[i] - value);
  const solution = linearFit(
    unknowns.map((name) => lessRest(withOnly(name))),
    lessRest(curve.y),
  );
  return Object.fromEntries(unknowns.map((name, k) => [name, solution[k]]));
}
