/** exprel(n, x) = Σ x^k n!/(k+n)!: what is left of exp(x) after n terms, scaled to be 1 at x = 0. */
import type { MathFunction } from '../math-function.ts';

const HIGHEST_ORDER = 20;

function exprel(order: number, x: number): number {
  if (!Number.isInteger(order) || order < 1 || order > HIGHEST_ORDER) return NaN;
  if (Math.abs(x) < order - 0.5) {
    let sum = 1;
    for (let k = order + 1, term = x / k; sum + term !== sum; term *= x / ++k) sum += term;
    return sum;
  }
  let value = Math.expm1(x) / x;
  for (let n = 2; n <= order; n++) value = (n * (value - 1)) / x;
  return value;
}

export const exponentialRemainder: MathFunction = {
  id: 'exprel',
  arity: 2,
  evaluate: exprel,
  partials(g, [order, x], value) {
    const next = g.add(order, g.constant(1));
    return [g.constant(NaN), g.sub(value, g.mul(g.div(order, next), g.call('exprel', next, x)))];
  },
};
