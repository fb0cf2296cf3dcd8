import type { Expression, Graph, NodeId } from '../expression/graph.ts';

/** What stands in the copy for each leaf. Where it gives nothing, the leaf stays. */
interface Replacements {
  parameter?: (index: number) => NodeId | undefined;
  predictor?: (index: number) => NodeId | undefined;
}

/** Copies an expression into a graph, which may be its own, with some leaves replaced. */
export function transplant(target: Graph, { graph, root }: Expression, replace: Replacements): NodeId {
  const copies: NodeId[] = [];
  const copyOf = (id: NodeId): NodeId => {
    const node = graph.nodes[id];
    const args = node.args.map((arg) => copies[arg]);
    switch (node.op) {
      case 'constant':
        return target.constant(node.value);
      case 'parameter':
      case 'predictor':
        return replace[node.op]?.(node.index) ?? target[node.op](node.index);
      case 'call':
        return target.call(node.name, ...args);
      default:
        return target[node.op](args[0], args[1], args[2]);
    }
  };
  for (const id of graph.reachable([root])) copies[id] = copyOf(id);
  return copies[root];
}
