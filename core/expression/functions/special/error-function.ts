import erf from '@stdlib/math-base-special-erf';
import erfc from '@stdlib/math-base-special-erfc';
import erfcx from '@stdlib/math-base-special-erfcx';
import type { Graph, NodeId } from '../../graph.ts';
import { type MathFunction, unary } from '../math-function.ts';
import { horner } from './polynomials.ts';

export const TWO_BY_ROOT_PI = 2 / Math.sqrt(Math.PI);

/** Beyond this, 2u·erfcx(u) - 2/√π has lost three digits, and the series below is exact to rounding. */
export const FAR_TAIL = 20;

/** erfcx′(u) ~ Σ c_k u^(-2k), with c_k = (-1)^k (2k-1)!! / (2^(k-1) √π). */
export const FAR_SLOPE_SERIES = [0, -1, 3, -15, 105, -945, 10395, -135135, 2027025].map(
  (factor, k) => (factor * TWO_BY_ROOT_PI) / 2 ** k,
);

function erfSlope(g: Graph, u: NodeId): NodeId {
  return g.mul(g.constant(TWO_BY_ROOT_PI), g.call('exp', g.neg(g.mul(u, u))));
}

function erfcxSlope(g: Graph, u: NodeId, value: NodeId): NodeId {
  const step = g.div(g.constant(1), g.mul(u, u));
  const far = horner(g, step, FAR_SLOPE_SERIES);
  const near = g.sub(g.mul(g.add(u, u), value), g.constant(TWO_BY_ROOT_PI));
  return g.select(g.less(g.constant(FAR_TAIL), u), far, near);
}

export const errorFunctions: MathFunction[] = [
  unary('erf', erf, erfSlope),
  unary('erfc', erfc, (g, u) => g.neg(erfSlope(g, u))),
  unary('erfcx', erfcx, erfcxSlope),
];
