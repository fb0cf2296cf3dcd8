import { differentiate } from '../../expression/differentiate.ts';
import type { Expression } from '../../expression/graph.ts';
import { GramProgram } from '../../kernel/gram.ts';
import type { Layout } from '../../kernel/normal-equations.ts';
import type { Curve } from './curve.ts';
import type { Setup } from './setup.ts';

/** Gives [J r]ᵀ[J r] on the curve, where r = w·(y - f) and J holds w·∂f/∂p for the `chosen` parameters. */
export function fusedProgram(
  { graph, root }: Expression,
  setup: Setup,
  curve: Curve,
  chosen: readonly number[],
  at: Layout,
): GramProgram {
  const { x, weighted } = setup;
  const [y, weight] = [graph.predictor(x.length), graph.predictor(x.length + 1)];
  const columns = [
    ...chosen.flatMap((j) => differentiate(graph, [root], graph.parameter(j))),
    graph.sub(y, root),
  ];
  // As a chain product, a weight of 0 also hides a point at which the model is undefined.
  const roots = weighted ? columns.map((column) => graph.chain(column, weight)) : columns;
  return new GramProgram(graph, roots, [...x, curve.y, curve.weights], at);
}
