/** The plain evaluator: one node and one point at a time. The SIMD kernel is tested against it. */
import { mathFunctions } from '../expression/functions/index.ts';
import type { Graph, NodeId } from '../expression/graph.ts';
import { OPERATORS } from '../expression/operators.ts';
import type { Columns, Program } from './program.ts';

export type PointEvaluator = (params: ArrayLike<number>, predictors?: ArrayLike<number>) => number[];

/** Computes the roots at one point. */
export function pointEvaluator(graph: Graph, roots: readonly NodeId[]): PointEvaluator {
  const order = graph.reachable(roots);
  const values = new Float64Array(graph.nodes.length);
  return (params, predictors = []) => {
    for (const id of order) {
      const node = graph.nodes[id];
      switch (node.op) {
        case 'constant':
          values[id] = node.value;
          break;
        case 'parameter':
          values[id] = params[node.index];
          break;
        case 'predictor':
          values[id] = predictors[node.index];
          break;
        default: {
          const evaluate = node.op === 'call' ? mathFunctions.get(node.name).evaluate : OPERATORS[node.op];
          values[id] = evaluate(...node.args.map((arg) => values[arg]));
        }
      }
    }
    return roots.map((root) => values[root]);
  };
}

export function plainProgram(graph: Graph, roots: readonly NodeId[], x: Columns): Program {
  const evaluate = pointEvaluator(graph, roots);
  const m = x[0].length;
  return (params, out) => {
    for (let i = 0; i < m; i++) {
      const point = x.map((column) => column[i]);
      evaluate(params, point).forEach((value, k) => (out[k * m + i] = value));
    }
  };
}
