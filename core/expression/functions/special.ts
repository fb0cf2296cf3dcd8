import erf from '@stdlib/math-base-special-erf';
import erfc from '@stdlib/math-base-special-erfc';
import type { Graph, NodeId } from '../graph.ts';
import { type MathFunction, unary } from './math-function.ts';

function erfSlope(g: Graph, u: NodeId): NodeId {
  return g.mul(g.constant(2 / Math.sqrt(Math.PI)), g.call('exp', g.neg(g.mul(u, u))));
}

export const specialFunctions: MathFunction[] = [
  unary('erf', erf, erfSlope),
  unary('erfc', erfc, (g, u) => g.neg(erfSlope(g, u))),
];
