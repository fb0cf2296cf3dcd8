import type { Expression, GraphNode } from './graph.ts';

/** Those that the kernel has SIMD code for. The others run one point at a time. */
const VECTORISED = new Set(['exp', 'log', 'sin', 'cos', 'sqrt', 'abs']);

function effortOfNode(node: GraphNode): number {
  if (node.op === 'call') return VECTORISED.has(node.name) ? 8 : 60;
  return node.op === 'pow' ? 8 : 0.5;
}

/** Roughly the nanoseconds per point. Seeded results rest on these weights, so changing them changes results. */
export function effortOf({ graph, root }: Expression): number {
  return graph.reachable([root]).reduce((sum, id) => sum + effortOfNode(graph.nodes[id]), 0);
}
