import { Graph, type NodeId } from '../expression/graph.ts';
import { CONSTANTS, lower } from '../expression/lower.ts';
import { namesIn, parseFormula } from '../expression/parse.ts';
import { expressionModel } from './expression-model.ts';
import type { Model, ModelKind } from './model.ts';

export interface FormulaSpec {
  readonly kind: 'formula';
  readonly formula: string;
  readonly parameterNames: readonly string[];
  readonly predictorNames: readonly string[];
}

/** The names in a formula that are neither predictors nor constants, in order of first appearance. */
export function parametersIn(formula: string, predictorNames: readonly string[] = ['x']): string[] {
  const names = [...namesIn(parseFormula(formula))];
  return names.filter((name) => !predictorNames.includes(name) && !CONSTANTS.has(name));
}

export function scopeOf(
  graph: Graph,
  parameterNames: readonly string[],
  predictorNames: readonly string[],
): Map<string, NodeId> {
  return new Map([
    ...predictorNames.map((name, k) => [name, graph.predictor(k)] as const),
    ...parameterNames.map((name, j) => [name, graph.parameter(j)] as const),
  ]);
}

export function formulaModel(
  formula: string,
  parameterNames: readonly string[] = parametersIn(formula),
  predictorNames: readonly string[] = ['x'],
): Model {
  const graph = new Graph();
  const root = lower(graph, formula, scopeOf(graph, parameterNames, predictorNames));
  return expressionModel({ graph, root }, parameterNames);
}

export const formulaKind: ModelKind<FormulaSpec> = {
  id: 'formula',
  build: (spec) => formulaModel(spec.formula, spec.parameterNames, spec.predictorNames),
};
