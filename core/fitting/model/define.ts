/** Models from a formula or from the built-in library. */
import { formulaKind, type FormulaSpec, parametersIn } from '../../models/formula.ts';
import { builtInModels, defineBuiltIn, type ModelDefinition } from '../../models/library/index.ts';
import { freeParameter } from '../../problem/parameters.ts';
import { FitModel, type ResidualFunction } from './fit-model.ts';

export interface FormulaOptions {
  /** The names that stand for columns of x. The default is `['x']`; every other name is a parameter. */
  predictors?: readonly string[];
  residual?: ResidualFunction;
}

export function modelOfFormula(
  formula: string,
  { predictors = ['x'], residual }: FormulaOptions = {},
): FitModel {
  const names = parametersIn(formula, predictors);
  const spec: FormulaSpec = { kind: 'formula', formula, parameterNames: names, predictorNames: predictors };
  return new FitModel(
    { name: formula.trim(), model: formulaKind.build(spec), spec, predictors, residual, shown: { formula } },
    names.map((name) => freeParameter(name)),
  );
}

/** A model of `fitbench list models`, with options such as a polynomial's `degree`. */
export function builtInModel(
  name: string,
  options: Readonly<Record<string, number | string | boolean | readonly number[]>> = {},
): FitModel {
  return modelOfDefinition(defineBuiltIn(name, options));
}

/** @internal */
export function modelOfDefinition(definition: ModelDefinition): FitModel {
  const { id, predictors, parameters, derived, spec } = definition;
  return new FitModel(
    {
      name: id,
      model: definition.build(),
      spec,
      predictors,
      shown: builtInModels.get(id).recipe(spec.options),
      guess: ([x, ...others], y) => new Map(Object.entries(definition.guess(x, y, { others }))),
    },
    [
      // Once untied, a parameter is free.
      ...parameters.map((parameter) => ({ ...parameter, vary: parameter.vary || !!parameter.expr })),
      ...derived.map(({ name, formula }) => ({ ...freeParameter(name), expr: formula })),
    ],
  );
}
