/** A case's residuals and their exact derivatives, as graphs for NumPy. No name or text of the user's crosses. */
import type { PreparedCase } from '../../../core/benchmark/prepare.ts';
import { gradientOf, hessianOf } from '../../../core/expression/differentiate.ts';
import type { Graph, NodeId } from '../../../core/expression/graph.ts';
import { lower } from '../../../core/expression/lower.ts';
import { benchmarkErrors } from '../../../core/problem/problem.ts';
import { type GraphMessage, pack, type ProgramMessage } from './protocol.ts';

/** Undefined where Python must call back: for other models and methods, and for functions that it lacks. */
export function graphMessage(prepared: PreparedCase, functions: string[]): GraphMessage | undefined {
  const { model, cost, column, problem } = prepared;
  const isExact = [column.jacobian, column.hessian].every((method) => method === '' || method === 'exact');
  if (!model.expression || !cost.formula || !isExact) return undefined;

  const { graph, root } = model.expression;
  const [y, e] = [graph.predictor(problem.x.length), graph.predictor(problem.x.length + 1)];
  const residual = lower(graph, cost.formula, new Map(Object.entries({ f: root, y, e })));
  const gradient =
    column.jacobian || column.hessian ? gradientOf(graph, residual, model.parameterNames.length) : [];
  const triangle = column.hessian ? hessianOf(graph, gradient) : [];
  const hessians = triangle.flatMap((row, j) => triangle.map((other, k) => (k <= j ? row[k] : other[j])));

  const nodes = graph.reachable([residual, ...gradient, ...hessians]).map((id) => graph.nodes[id]);
  if (nodes.some((node) => node.op === 'call' && !functions.includes(node.name))) return undefined;
  return {
    columns: [...problem.x, problem.y, benchmarkErrors(problem)].map(pack),
    programs: {
      residuals: programOf(graph, [residual]),
      jacobian: programOf(graph, gradient),
      hessians: programOf(graph, hessians),
    },
  };
}

function programOf(graph: Graph, roots: NodeId[]): ProgramMessage {
  const order = graph.reachable(roots);
  const slots: number[] = [];
  order.forEach((id, slot) => (slots[id] = slot));
  const constants: number[] = [];
  const nodes = order.map((id): [string, ...number[]] => {
    const node = graph.nodes[id];
    if (node.op === 'constant') return [node.op, constants.push(node.value) - 1];
    if ('index' in node) return [node.op, node.index];
    return [node.op === 'call' ? node.name : node.op, ...node.args.map((arg) => slots[arg])];
  });
  return { nodes, constants: pack(constants), roots: roots.map((id) => slots[id]) };
}
