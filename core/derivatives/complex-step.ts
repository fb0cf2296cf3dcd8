/**
 * f′(p) = Im f(p + ih) / h, which subtracts nothing and so allows a step far below rounding.
 * Squire and Trapp (1998), SIAM Review 40(1). The model's graph is rewritten in complex arithmetic and compiled.
 * The Hessian is the complex step of the exact Jacobian.
 */
import { gradientOf } from '../expression/differentiate.ts';
import { Graph, type GraphNode, type NodeId } from '../expression/graph.ts';
import { compileProgram } from '../kernel/index.ts';
import type { Program } from '../kernel/program.ts';
import type { Model } from '../models/model.ts';
import { type Complex, COMPLEX_OPERATIONS } from './complex-arithmetic.ts';
import type { DerivativeMethod, DerivativeOrder, Subject } from './method.ts';

const PIECEWISE_CONSTANT = new Set(['less', 'lessEqual', 'equal', 'sign', 'floor', 'ceil']);
const SHARE = 1e-20;
const SHORTEST_STEP = 1e-150;

interface Roots {
  graph: Graph;
  roots: NodeId[];
}

/** Parameter j has its imaginary part at n + j. Gives nothing if some function has no complex form. */
function imaginaryParts({ graph, roots }: Roots, n: number): Roots | undefined {
  const g = new Graph();
  const zero = g.constant(0);
  const copies: Complex[] = [];
  const copyOf = (node: GraphNode): Complex | undefined => {
    if (node.op === 'constant') return [g.constant(node.value), zero];
    if ('index' in node)
      return [g[node.op](node.index), node.op === 'parameter' ? g.parameter(n + node.index) : zero];
    const args = node.args.map((arg) => copies[arg]);
    const name = node.op === 'call' ? node.name : node.op;
    if (!PIECEWISE_CONSTANT.has(name) && args.some(([, imaginary]) => imaginary !== zero)) {
      return COMPLEX_OPERATIONS.get(name)?.(g, ...args);
    }
    const reals = args.map(([re]) => re);
    return [node.op === 'call' ? g.call(name, ...reals) : g[node.op](reals[0], reals[1], reals[2]), zero];
  };
  for (const id of graph.reachable(roots)) {
    const copy = copyOf(graph.nodes[id]);
    if (!copy) return undefined;
    copies[id] = copy;
  }
  return { graph: g, roots: roots.map((root) => copies[root][1]) };
}

function complexForm({ expression, parameterNames }: Model, order: DerivativeOrder): Roots | undefined {
  if (!expression) return undefined;
  const { graph, root } = expression;
  const n = parameterNames.length;
  return imaginaryParts({ graph, roots: order === 'jacobian' ? [root] : gradientOf(graph, root, n) }, n);
}

function stepper({ model, x, count }: Subject, order: DerivativeOrder): Program {
  const form = complexForm(model, order);
  if (!form) throw new Error('The model has no complex form.');
  const program = compileProgram(form.graph, form.roots, x);
  const n = model.parameterNames.length;
  const point = new Float64Array(2 * n);
  const imaginary = new Float64Array(form.roots.length * x[0].length);
  return (params, out) => {
    point.set(params);
    for (let j = 0; j < n; j++) {
      const h = (point[n + j] = Math.max(SHARE * Math.abs(params[j]), SHORTEST_STEP));
      if (order === 'jacobian') count();
      program(point, imaginary);
      point[n + j] = 0;
      for (let i = 0; i < imaginary.length; i++) out[j * imaginary.length + i] = imaginary[i] / h;
    }
  };
}

export const complexStep: DerivativeMethod = {
  id: 'complex-step',
  label: 'Complex step',
  advice:
    'One complex evaluation per parameter, for every digit; it needs a formula of elementary functions.',
  aliases: ['scipy cs', 'numdifftools complex', 'numdifftools multicomplex'],
  precision: Number.EPSILON,
  substitute: ({ model }, order) => (complexForm(model, order) ? undefined : 'richardson'),
  jacobian: (subject) => stepper(subject, 'jacobian'),
  hessian: (subject) => stepper(subject, 'hessian'),
};
