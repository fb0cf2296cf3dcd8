/**
 * Special functions rewritten with operations that the kernel has SIMD code for. They are for evaluation only:
 * derivatives are taken first. Their polynomials are fitted to the scalar functions on first use.
 */
import erfcx from '@stdlib/math-base-special-erfcx';
import { lazy } from '../../../lazy.ts';
import type { Graph, NodeId } from '../../graph.ts';
import { besselLambda } from './bessel.ts';
import { expandFaddeeva } from './faddeeva-expansion.ts';
import { chebyshevFit, horner } from './polynomials.ts';

const HIGHEST_ORDER = 4;
/** Where Bessel functions of whole order change from a polynomial to Hankel's form. */
const HANKEL_FROM = 8;
/** erfcx(x)(1 + 2x) is nearly a polynomial in (x - K)/(x + K): Shepherd and Laframboise (1981). */
const ERFCX_PIVOT = 3.75;

const erfcxPolynomial = lazy(() =>
  chebyshevFit((t) => {
    const x = (ERFCX_PIVOT * (1 + t)) / (1 - t);
    return erfcx(x) * (1 + 2 * x);
  }, 25),
);

/** Λ_ν near 0, in powers of 2(x/8)² - 1. */
const nearPolynomials = Array.from({ length: HIGHEST_ORDER + 1 }, (_, order) =>
  lazy(() => chebyshevFit((t) => besselLambda(order, HANKEL_FROM * Math.sqrt((1 + t) / 2)), 16)),
);

/** P and xQ of J_ν(x) = √(2/πx) (P cos ω - Q sin ω), in powers of 2(8/x)² - 1, for ν of 0 and 1. */
const hankelPolynomials = [0, 1].map((order) =>
  lazy(() =>
    [0, 1].map((part) =>
      chebyshevFit((t) => hankelFactors(order, HANKEL_FROM / Math.sqrt((1 + t) / 2))[part], 13),
    ),
  ),
);

/** P + iQ is the mean of (1 + is²/2x)^(ν-½) under the weight exp(-s²) s^2ν (Watson, section 7.3). */
function hankelFactors(order: number, x: number): [p: number, xq: number] {
  let [p, q, total] = [0, 0, 0];
  for (let s = 7.125; s > 0; s -= 0.25) {
    const weight = Math.exp(-s * s) * s ** (2 * order);
    const slope = (s * s) / (2 * x);
    const size = weight * Math.hypot(1, slope) ** (order - 0.5);
    p += size * Math.cos((order - 0.5) * Math.atan(slope));
    q += size * Math.sin((order - 0.5) * Math.atan(slope));
    total += weight;
  }
  return [p / total, (x * q) / total];
}

function expandErfcx(g: Graph, x: NodeId): NodeId {
  const [one, two] = [g.constant(1), g.constant(2)];
  const size = g.call('abs', x);
  const t = g.sub(one, g.div(g.constant(2 * ERFCX_PIVOT), g.add(size, g.constant(ERFCX_PIVOT))));
  const right = g.div(g.mul(horner(g, t, erfcxPolynomial()), g.constant(0.5)), g.add(g.constant(0.5), size));
  return g.select(g.less(x, g.constant(0)), g.sub(g.mul(two, g.call('exp', g.mul(x, x))), right), right);
}

/** J_0 or J_1 at x ≥ 8. */
function hankelForm(g: Graph, order: number, x: NodeId, inverse: NodeId): NodeId {
  const t = g.sub(g.mul(g.constant(2 * HANKEL_FROM ** 2), g.mul(inverse, inverse)), g.constant(1));
  const [p, xq] = hankelPolynomials[order]().map((coefficients) => horner(g, t, coefficients));
  const [sin, cos] = [g.call('sin', x), g.call('cos', x)];
  const [sum, difference] = [g.add(sin, cos), g.sub(sin, cos)];
  const q = g.mul(xq, inverse);
  const wave =
    order === 0 ? g.sub(g.mul(p, sum), g.mul(q, difference)) : g.add(g.mul(p, difference), g.mul(q, sum));
  return g.mul(g.call('sqrt', g.mul(inverse, g.constant(1 / Math.PI))), wave);
}

/** Λ_ν away from 0, by upward recurrence. */
function farLambda(g: Graph, order: number, x: NodeId): NodeId {
  const inverse = g.div(g.constant(1), x);
  if (order === -0.5) return g.call('cos', x);
  if (order === 0) return hankelForm(g, 0, x, inverse);
  if (order === 0.5) return g.mul(g.call('sin', x), inverse);
  if (order === 1) return g.mul(hankelForm(g, 1, x, inverse), g.add(inverse, inverse));
  const difference = g.sub(farLambda(g, order - 1, x), farLambda(g, order - 2, x));
  return g.mul(difference, g.mul(g.constant(4 * order * (order - 1)), g.mul(inverse, inverse)));
}

/** Taylor's series of Λ_ν in powers of x², as far as it matters below `reach`. */
function lambdaSeries(order: number, reach: number): number[] {
  const series = [];
  for (
    let k = 1, c = 1;
    Math.abs(c) * reach ** (2 * k - 2) > Number.EPSILON / 8;
    c /= -4 * k * (order + k), k++
  )
    series.push(c);
  return series;
}

function expandLambda(g: Graph, order: number, argument: NodeId): NodeId {
  const x = g.call('abs', argument);
  const square = g.mul(x, x);
  const whole = Number.isInteger(order);
  // sin(x)/x does not cancel, so it needs no series.
  const reach = whole ? HANKEL_FROM : order === 0.5 ? 1e-9 : order + 0.5;
  const near = whole
    ? horner(
        g,
        g.sub(g.mul(square, g.constant(2 / HANKEL_FROM ** 2)), g.constant(1)),
        nearPolynomials[order](),
      )
    : horner(g, square, lambdaSeries(order, reach));
  return g.select(g.less(x, g.constant(reach)), near, farLambda(g, order, x));
}

/** A call's equal to within a few units in the last place of its envelope, if it has one. */
export function expandCall(g: Graph, name: string, [first, second]: readonly NodeId[]): NodeId | undefined {
  switch (name) {
    case 'erfcx':
      return expandErfcx(g, first);
    case 'rew':
    case 'imw':
      return expandFaddeeva(g, name, first, second);
    case 'sinc':
      return expandLambda(g, 0.5, first);
    case 'j0':
      return expandLambda(g, 0, first);
    case 'j1':
      return g.mul(g.mul(first, g.constant(0.5)), expandLambda(g, 1, first));
    case 'bessel_lambda': {
      const order = g.constantOf(first) ?? NaN;
      const isCovered = Number.isInteger(2 * order) && order >= 0 && order <= HIGHEST_ORDER;
      return isCovered ? expandLambda(g, order, second) : undefined;
    }
    default:
      return undefined;
  }
}
