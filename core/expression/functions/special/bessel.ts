/**
 * Bessel functions, and Jahnke and Emde's Λ_ν(x) = Γ(ν+1) (2/x)^ν J_ν(x), which is 1 at 0.
 * Λ_½ is sin(x)/x, Λ_1 is 2J₁(x)/x and Λ_3/2 is a sphere's amplitude 3(sin x - x cos x)/x³.
 * As Λ_ν′ = -x Λ_(ν+1) / (2ν+2), no derivative cancels near 0.
 */
import besselJ0 from '@stdlib/math-base-special-besselj0';
import besselJ1 from '@stdlib/math-base-special-besselj1';
import type { Graph, NodeId } from '../../graph.ts';
import { type MathFunction, unary } from '../math-function.ts';

const HIGHEST_ORDER = 12;

/** For whole and half orders. */
export function besselLambda(order: number, argument: number): number {
  if (!Number.isInteger(2 * order) || order < 0 || order > HIGHEST_ORDER) return NaN;
  const x = Math.abs(argument);
  const step = (x * x) / 4;
  if (x < order + 0.5) {
    let sum = 0;
    for (let k = 1, term = 1; sum + term !== sum; term *= -step / (k * (order + k)), k++) sum += term;
    return sum;
  }
  if (order === 0) return besselJ0(x);
  const whole = Number.isInteger(order);
  let value = whole ? (2 * besselJ1(x)) / x : Math.sin(x) / x;
  if (order <= 1) return value;
  // Upward recurrence is stable while the order is below x.
  let previous = whole ? besselJ0(x) : Math.cos(x);
  for (let n = whole ? 1 : 0.5; n < order; n++) {
    const next = (n * (n + 1) * (value - previous)) / step;
    previous = value;
    value = next;
  }
  return value;
}

function lambdaSlope(g: Graph, order: NodeId, x: NodeId): NodeId {
  const next = g.add(order, g.constant(1));
  return g.mul(g.mul(x, g.div(g.constant(-0.5), next)), g.call('bessel_lambda', next, x));
}

function j1Slope(g: Graph, x: NodeId): NodeId {
  return g.sub(g.call('j0', x), g.mul(g.constant(0.5), g.call('bessel_lambda', g.constant(1), x)));
}

export const besselFunctions: MathFunction[] = [
  unary('j0', besselJ0, (g, x) => g.neg(g.call('j1', x))),
  unary('j1', besselJ1, j1Slope),
  unary(
    'sinc',
    (x) => besselLambda(0.5, x),
    (g, x) => lambdaSlope(g, g.constant(0.5), x),
  ),
  {
    id: 'bessel_lambda',
    arity: 2,
    evaluate: besselLambda,
    partials: (g, [order, x]) => [g.constant(NaN), lambdaSlope(g, order, x)],
  },
];
