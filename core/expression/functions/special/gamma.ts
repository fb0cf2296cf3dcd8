/** The gamma function and its kin. All their derivatives lead to ψ_n(z), the (n+1)th derivative of ln Γ(z). */
import digamma from '@stdlib/math-base-special-digamma';
import gamma from '@stdlib/math-base-special-gamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import type { Graph, NodeId } from '../../graph.ts';
import { type MathFunction, unary } from '../math-function.ts';
import { type Complex, partialsOfPart } from './complex.ts';

/** B_2k / (2k (2k-1)), the coefficients of Stirling's series (DLMF 5.11.1). */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];
const STIRLING_FROM = 16;
const HIGHEST_ORDER = 20;
/** Reaching Stirling's range takes a step for each unit, so arguments further left give NaN. */
const LEFTMOST = -1e4;

/** The nth derivative of z^power, or of ln z for a power of 0. */
function derivativeOfPower(power: number, n: number, x: number, y: number): Complex {
  const size = Math.hypot(x, y);
  const angle = Math.atan2(y, x);
  if (power === 0 && n === 0) return [Math.log(size), angle];
  let scale = size ** (power - n);
  for (let k = 0; k < n; k++) scale *= power - k || 1;
  return [scale * Math.cos((power - n) * angle), scale * Math.sin((power - n) * angle)];
}

/** ψ_order(x + iy). An order of -1 gives ln Γ. */
function polygamma(order: number, x: number, y: number): Complex {
  if (!Number.isInteger(order) || order < -1 || order > HIGHEST_ORDER || !(x > LEFTMOST)) return [NaN, NaN];
  const n = order + 1;
  let re = 0;
  let im = 0;
  const add = (factor: number, term: Complex): void => {
    re += factor * term[0];
    im += factor * term[1];
  };
  for (; x < STIRLING_FROM + n; x++) add(-1, derivativeOfPower(0, n, x, y));
  // ln Γ(z) ~ (z ln z - z) - (ln z)/2 + ln √(2π) + Σ c_k z^(1-2k), and the first bracket has derivative ln z.
  const log = derivativeOfPower(0, n, x, y);
  if (n === 0)
    add(1, [x * (log[0] - 1) - y * log[1] + Math.log(2 * Math.PI) / 2, x * log[1] + y * (log[0] - 1)]);
  else add(1, derivativeOfPower(0, n - 1, x, y));
  add(-0.5, log);
  STIRLING.forEach((coefficient, k) => add(coefficient, derivativeOfPower(-1 - 2 * k, n, x, y)));
  return [re, im];
}

function beta(a: number, b: number): number {
  const direct = (gamma(a) / gamma(a + b)) * gamma(b);
  if (a <= 0 || b <= 0 || (direct > 0 && direct < Infinity)) return direct;
  return Math.exp(gammaln(a) + gammaln(b) - gammaln(a + b));
}

function polygammaSlope(g: Graph, order: NodeId, x: NodeId, y: NodeId): Complex {
  const next = g.add(order, g.constant(1));
  return [g.call('repolygamma', next, x, y), g.call('impolygamma', next, x, y)];
}

export const gammaFunctions: MathFunction[] = [
  ...['gamma', 'gammafn'].map((id) => unary(id, gamma, (g, u, value) => g.mul(value, g.call('digamma', u)))),
  ...['lgamma', 'gammaln'].map((id) => unary(id, gammaln, (g, u) => g.call('digamma', u))),
  unary('digamma', digamma, (g, u) => g.call('repolygamma', g.constant(1), u, g.constant(0))),
  ...['repolygamma', 'impolygamma'].map((id, part): MathFunction => ({
    id,
    arity: 3,
    evaluate: (order, x, y) => polygamma(order, x, y)[part],
    partials: (g, [order, x, y]) => [
      g.constant(NaN),
      ...partialsOfPart(g, polygammaSlope(g, order, x, y), part),
    ],
  })),
  {
    id: 'absgamma',
    arity: 2,
    evaluate: (x, y) => Math.exp(polygamma(-1, x, y)[0]),
    partials: (g, [x, y], value) =>
      partialsOfPart(g, polygammaSlope(g, g.constant(-1), x, y), 0).map((d) => g.mul(value, d)),
  },
  {
    id: 'betafn',
    arity: 2,
    evaluate: beta,
    partials(g, args, value) {
      const ofSum = g.call('digamma', g.add(args[0], args[1]));
      return args.map((arg) => g.mul(value, g.sub(g.call('digamma', arg), ofSum)));
    },
  },
];
