/** For models whose values, Jacobian and Hessian are one computation carried to different orders. */
import { gradientOf, hessianOf } from '../expression/differentiate.ts';
import type { Graph, NodeId } from '../expression/graph.ts';
import type { Program } from '../kernel/program.ts';
import { lazy } from '../lazy.ts';
import type { Evaluator } from './model.ts';

export type Order = 0 | 1 | 2;

export const METHODS = ['values', 'jacobian', 'hessian'] as const;

/** The n^order derivatives of a root, as an Evaluator lays them out. */
export function derivativesOf(graph: Graph, root: NodeId, n: number, order: Order): NodeId[] {
  if (order === 0) return [root];
  const gradient = gradientOf(graph, root, n);
  if (order === 1) return gradient;
  const triangle = hessianOf(graph, gradient);
  return gradient.flatMap((_, j) => gradient.map((_, k) => triangle[Math.max(j, k)][Math.min(j, k)]));
}

/** Each order's program is made when it is first used. */
export function evaluatorOf(
  size: number,
  programOf: (order: Order) => Program,
  highest: Order = 2,
): Evaluator {
  const method = (order: Order): Program => {
    const program = lazy(() => programOf(order));
    return (params, out) => program()(params, out);
  };
  return {
    size,
    values: method(0),
    jacobian: highest >= 1 ? method(1) : undefined,
    hessian: highest >= 2 ? method(2) : undefined,
  };
}
