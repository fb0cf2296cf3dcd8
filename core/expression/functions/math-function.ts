import type { Graph, NodeId } from '../graph.ts';

/** A function that formulas may call. The kernel calls `evaluate` for those that it has no SIMD code for. */
export interface MathFunction {
  readonly id: string;
  readonly arity: number;
  readonly evaluate: (...args: number[]) => number;
  /** The derivative by each argument. `value` is the node of the call itself. */
  readonly partials: (graph: Graph, args: readonly NodeId[], value: NodeId) => NodeId[];
}

export function unary(
  id: string,
  evaluate: (u: number) => number,
  derivative: (graph: Graph, u: NodeId, value: NodeId) => NodeId,
): MathFunction {
  return { id, arity: 1, evaluate, partials: (graph, [u], value) => [derivative(graph, u, value)] };
}
