import type { Graph, NodeId } from '../graph.ts';
import { type MathFunction, unary } from './math-function.ts';

const inverse = (g: Graph, u: NodeId): NodeId => g.div(g.constant(1), u);
const onePlusSquare = (g: Graph, u: NodeId): NodeId => g.add(g.constant(1), g.mul(u, u));
const flat = (g: Graph): NodeId => g.constant(0);

/** 1 - u², as a product so that it keeps its digits near |u| = 1. */
function oneMinusSquare(g: Graph, u: NodeId): NodeId {
  return g.mul(g.sub(g.constant(1), u), g.add(g.constant(1), u));
}

export const elementaryFunctions: MathFunction[] = [
  unary('exp', Math.exp, (_g, _u, value) => value),
  unary('expm1', Math.expm1, (g, u) => g.call('exp', u)),
  unary('log', Math.log, inverse),
  unary('log1p', Math.log1p, (g, u) => inverse(g, g.add(g.constant(1), u))),
  unary('log2', Math.log2, (g, u) => g.div(g.constant(Math.LOG2E), u)),
  unary('log10', Math.log10, (g, u) => g.div(g.constant(Math.LOG10E), u)),
  unary('sqrt', Math.sqrt, (g, _u, value) => g.div(g.constant(0.5), value)),
  unary('cbrt', Math.cbrt, (g, _u, value) => g.div(g.constant(1 / 3), g.mul(value, value))),
  unary('sin', Math.sin, (g, u) => g.call('cos', u)),
  unary('cos', Math.cos, (g, u) => g.neg(g.call('sin', u))),
  unary('tan', Math.tan, (g, _u, value) => onePlusSquare(g, value)),
  unary('asin', Math.asin, (g, u) => inverse(g, g.call('sqrt', oneMinusSquare(g, u)))),
  unary('acos', Math.acos, (g, u) => g.neg(inverse(g, g.call('sqrt', oneMinusSquare(g, u))))),
  unary('atan', Math.atan, (g, u) => inverse(g, onePlusSquare(g, u))),
  unary('sinh', Math.sinh, (g, u) => g.call('cosh', u)),
  unary('cosh', Math.cosh, (g, u) => g.call('sinh', u)),
  unary('tanh', Math.tanh, (g, u) => g.pow(g.call('cosh', u), g.constant(-2))),
  unary('asinh', Math.asinh, (g, u) => inverse(g, g.call('sqrt', onePlusSquare(g, u)))),
  unary('acosh', Math.acosh, (g, u) => inverse(g, g.call('sqrt', g.neg(oneMinusSquare(g, u))))),
  unary('atanh', Math.atanh, (g, u) => inverse(g, oneMinusSquare(g, u))),
  unary('abs', Math.abs, (g, u) => g.call('sign', u)),
  unary('sign', Math.sign, flat),
  unary('floor', Math.floor, flat),
  unary('ceil', Math.ceil, flat),
  {
    id: 'atan2',
    arity: 2,
    evaluate: Math.atan2,
    partials(g, [y, x]) {
      const radiusSquared = g.add(g.mul(x, x), g.mul(y, y));
      return [g.div(x, radiusSquared), g.neg(g.div(y, radiusSquared))];
    },
  },
  { id: 'min', arity: 2, evaluate: Math.min, partials: (g, [a, b]) => [g.lessEqual(a, b), g.less(b, a)] },
  { id: 'max', arity: 2, evaluate: Math.max, partials: (g, [a, b]) => [g.lessEqual(b, a), g.less(a, b)] },
];
