import type { Expression, GraphNode } from './graph.ts';

/** How a node depends on a set of parameters. */
const CONSTANT = 0;
const LINEAR = 1;
const NONLINEAR = 2;

/**
 * Parameters c such that the expression is f₀ + Σ c_j f_j, with no f depending on any c.
 * Of `a * b * x` only the first is taken: each is linear alone, but not both together.
 */
export function linearParametersOf({ graph, root }: Expression, count: number): number[] {
  const order = graph.reachable([root]);
  const degrees = new Uint8Array(graph.nodes.length);
  const used = new Set(order);
  const chosen = new Set<number>();
  for (let candidate = 0; candidate < count; candidate++) {
    if (!used.has(graph.parameter(candidate))) continue;
    chosen.add(candidate);
    for (const id of order) degrees[id] = degreeOf(graph.nodes[id], degrees, chosen);
    if (degrees[root] !== LINEAR) chosen.delete(candidate);
  }
  return [...chosen];
}

function degreeOf(node: GraphNode, degrees: Uint8Array, chosen: ReadonlySet<number>): number {
  const [a, b, c] = node.args.map((arg) => degrees[arg]);
  switch (node.op) {
    case 'parameter':
      return chosen.has(node.index) ? LINEAR : CONSTANT;
    case 'neg':
      return a;
    case 'add':
    case 'sub':
      return Math.max(a, b);
    case 'mul':
    case 'chain':
      return Math.min(a + b, NONLINEAR);
    case 'div':
      return b === CONSTANT ? a : NONLINEAR;
    case 'select':
      return a === CONSTANT ? Math.max(b, c) : NONLINEAR;
    default:
      return node.args.some((arg) => degrees[arg] !== CONSTANT) ? NONLINEAR : CONSTANT;
  }
}
