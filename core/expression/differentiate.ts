/** Exact derivatives, in forward mode. They are added to the same graph, so they share its subexpressions. */
import { mathFunctions } from './functions/index.ts';
import type { Graph, NodeId } from './graph.ts';

/** The derivative of each root by one leaf: `graph.parameter(j)` or `graph.predictor(k)`. */
export function differentiate(graph: Graph, roots: readonly NodeId[], leaf: NodeId): NodeId[] {
  const zero = graph.constant(0);
  const slopes = new Map([[leaf, graph.constant(1)]]);
  for (const id of graph.reachable(roots)) {
    const { args } = graph.nodes[id];
    if (!args.some((arg) => slopes.has(arg))) continue;
    const argSlopes = args.map((arg) => slopes.get(arg) ?? zero);
    const slope = slopeOf(graph, id, argSlopes);
    if (graph.constantOf(slope) !== 0) slopes.set(id, slope);
  }
  return roots.map((root) => slopes.get(root) ?? zero);
}

/** ∂root/∂p_j for each of the first `count` parameters. */
export function gradientOf(graph: Graph, root: NodeId, count: number): NodeId[] {
  return Array.from({ length: count }, (_, j) => differentiate(graph, [root], graph.parameter(j))[0]);
}

/** The lower triangle of second derivatives: row j holds ∂²/∂p_j∂p_k for k ≤ j. */
export function hessianOf(graph: Graph, gradient: readonly NodeId[]): NodeId[][] {
  return gradient.map((_, j) => differentiate(graph, gradient.slice(0, j + 1), graph.parameter(j)));
}

function slopeOf(g: Graph, id: NodeId, slopes: readonly NodeId[]): NodeId {
  const node = g.nodes[id];
  const [a, b] = node.args;
  const [da, db] = slopes;
  switch (node.op) {
    case 'add':
      return g.add(da, db);
    case 'sub':
      return g.constantOf(da) === 0 ? g.neg(db) : g.sub(da, db);
    case 'neg':
      return g.neg(da);
    case 'mul':
    case 'chain':
      if (a === b) return g.chain(g.add(a, a), da);
      return g.add(g.chain(da, b), g.chain(a, db));
    case 'div': {
      // One reciprocal serves every parameter, and division is the slowest arithmetic.
      const numerator = g.constantOf(da) === 0 ? g.neg(g.chain(id, db)) : g.sub(da, g.chain(id, db));
      return g.chain(numerator, g.div(g.constant(1), b));
    }
    case 'pow': {
      const byBase = g.chain(b, g.pow(a, g.sub(b, g.constant(1))));
      return g.add(g.chain(byBase, da), g.chain(g.chain(id, g.call('log', a)), db));
    }
    case 'select':
      return g.select(a, slopes[1], slopes[2]);
    case 'call':
      return mathFunctions
        .get(node.name)
        .partials(g, node.args, id)
        .reduce((sum, partial, i) => g.add(sum, g.chain(partial, slopes[i])), g.constant(0));
    default:
      return g.constant(0);
  }
}
