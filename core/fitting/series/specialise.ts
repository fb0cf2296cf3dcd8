import { Graph } from '../../expression/graph.ts';
import { expressionModel } from '../../models/expression-model.ts';
import type { Model } from '../../models/model.ts';
import { transplant } from '../../models/transplant.ts';

/**
 * The model with some parameters built in as constants. It takes the same list of values, and ignores theirs.
 * One more compilation pays over many rows: a power of 1, for one, costs a logarithm and an exponential per point.
 */
export function specialised(model: Model, constants: readonly (number | undefined)[]): Model {
  const { expression, parameterNames } = model;
  if (!expression || parameterNames.every((_, j) => constants[j] === undefined)) return model;
  const graph = new Graph();
  const root = transplant(graph, expression, {
    parameter: (j) => (constants[j] === undefined ? undefined : graph.constant(constants[j])),
  });
  return expressionModel({ graph, root }, parameterNames);
}
