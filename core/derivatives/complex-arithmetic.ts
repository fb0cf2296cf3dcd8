/**
 * Complex operations written with real graph nodes. Each continues the real function from the real axis, so it
 * is undefined where that is, and none subtracts nearly equal imaginary parts.
 */
import type { Graph, NodeId } from '../expression/graph.ts';

/** The real and imaginary parts. */
export type Complex = readonly [NodeId, NodeId];

export type ComplexOperation = (g: Graph, ...args: Complex[]) => Complex;

const real = (g: Graph, value: number): Complex => [g.constant(value), g.constant(0)];
const times = (g: Graph, factor: NodeId, [a, b]: Complex): Complex => [
  g.chain(factor, a),
  g.chain(factor, b),
];
const over = (g: Graph, b: NodeId, a: NodeId): NodeId => g.chain(b, g.div(g.constant(1), a));
const turn = (g: Graph, angle: NodeId): Complex => [g.call('cos', angle), g.call('sin', angle)];
const add: ComplexOperation = (g, [a, b], [c, d]) => [g.add(a, c), g.add(b, d)];
const sub: ComplexOperation = (g, [a, b], [c, d]) => [g.sub(a, c), g.sub(b, d)];
const abs: ComplexOperation = (g, z) => times(g, g.call('sign', z[0]), z);

const mul: ComplexOperation = (g, [a, b], [c, d]) => [
  g.sub(g.mul(a, c), g.chain(b, d)),
  g.add(g.chain(a, d), g.chain(b, c)),
];

/** Smith's form, which does not square the divisor. */
const div: ComplexOperation = (g, [a, b], [c, d]) => {
  const isFinite = g.less(g.call('abs', c), g.constant(Infinity));
  const ratio = g.select(isFinite, over(g, d, c), g.constant(0));
  const divisor = g.add(c, g.chain(d, ratio));
  return [g.div(g.add(a, g.chain(b, ratio)), divisor), over(g, g.sub(b, g.chain(a, ratio)), divisor)];
};

const select = (g: Graph, condition: NodeId, z: Complex, w: Complex): Complex => [
  g.select(condition, z[0], w[0]),
  g.select(condition, z[1], w[1]),
];

/** z = modulus · exp(i angle), the modulus having the sign of the real part. */
function polar(g: Graph, [a, b]: Complex): { modulus: NodeId; angle: NodeId } {
  const angle = g.call('atan', over(g, b, a));
  const modulus = g.select(g.equal(a, g.constant(0)), g.call('abs', b), g.div(a, g.call('cos', angle)));
  return { modulus, angle };
}

const log: ComplexOperation = (g, z) => {
  const { modulus, angle } = polar(g, z);
  return [g.call('log', modulus), angle];
};

const log1p: ComplexOperation = (g, z) => {
  const { angle } = polar(g, add(g, real(g, 1), z));
  return [g.sub(g.call('log1p', z[0]), g.call('log', g.call('cos', angle))), angle];
};

const pow: ComplexOperation = (g, z, [c, d]) => {
  const { modulus, angle } = polar(g, z);
  const length = g.mul(g.pow(modulus, c), g.call('exp', g.neg(g.chain(d, angle))));
  return times(g, length, turn(g, g.add(g.chain(c, angle), g.chain(d, g.call('log', modulus)))));
};

const sqrt: ComplexOperation = (g, z) => pow(g, z, real(g, 0.5));

/** f(a + ib) = f(a) even(b) + i f′(a) odd(b), as for the circular and hyperbolic functions. */
const byAddition =
  (f: string, slope: string, sign: number, even: string, odd: string): ComplexOperation =>
  (g, [a, b]) => [
    g.mul(g.call(f, a), g.call(even, b)),
    g.mul(g.constant(sign), g.chain(g.call(slope, a), g.call(odd, b))),
  ];

const sin = byAddition('sin', 'cos', 1, 'cosh', 'sinh');
const cos = byAddition('cos', 'sin', -1, 'cosh', 'sinh');

const tanh: ComplexOperation = (g, z) => {
  const [a, b] = add(g, z, z);
  const [cosh, cosine] = [g.call('cosh', a), g.call('cos', b)];
  return [
    g.div(g.call('tanh', a), g.add(g.constant(1), g.div(cosine, cosh))),
    g.div(g.call('sin', b), g.add(cosh, cosine)),
  ];
};

const atan: ComplexOperation = (g, [a, b]) => {
  const [one, square] = [g.constant(1), g.mul(a, a)];
  const gap = g.sub(one, b);
  const twice = g.call('atan2', g.add(a, a), g.sub(g.sub(one, square), g.mul(b, b)));
  const excess = g.div(g.mul(g.constant(4), b), g.add(square, g.mul(gap, gap)));
  return [g.div(twice, g.constant(2)), g.div(g.call('log1p', excess), g.constant(4))];
};

/** The angle of the real parts, plus the small one between them and the complex pair. */
const atan2: ComplexOperation = (g, y, x) => {
  const across = sub(g, times(g, x[0], y), times(g, y[0], x));
  const along = add(g, times(g, x[0], x), times(g, y[0], y));
  return add(g, [g.call('atan2', y[0], x[0]), g.constant(0)], atan(g, div(g, across, along)));
};

const onePlus: ComplexOperation = (g, z) => add(g, real(g, 1), z);
const oneMinus: ComplexOperation = (g, z) => sub(g, real(g, 1), z);
const cosineOf: ComplexOperation = (g, sine) => sqrt(g, mul(g, oneMinus(g, sine), onePlus(g, sine)));

const asinh: ComplexOperation = (g, z) => {
  const sign = g.select(g.less(z[0], g.constant(0)), g.constant(-1), g.constant(1));
  const square = mul(g, z, z);
  const excess = div(g, square, onePlus(g, sqrt(g, onePlus(g, square))));
  return times(g, sign, log1p(g, add(g, times(g, sign, z), excess)));
};

/** By operator or function name. One that reads only real parts, such as `less` or `floor`, needs no entry. */
export const COMPLEX_OPERATIONS: ReadonlyMap<string, ComplexOperation> = new Map(
  Object.entries<ComplexOperation>({
    ...{ add, sub, mul, div, pow, abs, sqrt, log, log1p, sin, cos, tanh, atan, atan2, asinh },
    neg: (g, [a, b]) => [g.neg(a), g.neg(b)],
    chain: (g, z, w) => [g.sub(g.chain(z[0], w[0]), g.chain(z[1], w[1])), mul(g, z, w)[1]],
    select: (g, [condition], z, w) => select(g, condition, z, w),
    min: (g, z, w) => select(g, g.lessEqual(z[0], w[0]), z, w),
    max: (g, z, w) => select(g, g.lessEqual(w[0], z[0]), z, w),
    exp: (g, [a, b]) => times(g, g.call('exp', a), turn(g, b)),
    expm1: (g, [a, b]) => {
      const [cosine, sine] = turn(g, b);
      const re = g.add(g.mul(g.call('expm1', a), cosine), g.sub(cosine, g.constant(1)));
      return [re, g.chain(g.call('exp', a), sine)];
    },
    log2: (g, z) => times(g, g.constant(Math.LOG2E), log(g, z)),
    log10: (g, z) => times(g, g.constant(Math.LOG10E), log(g, z)),
    cbrt: (g, z) => {
      const { modulus, angle } = polar(g, z);
      return times(g, g.call('cbrt', modulus), turn(g, g.div(angle, g.constant(3))));
    },
    tan: (g, z) => div(g, sin(g, z), cos(g, z)),
    sinh: byAddition('sinh', 'cosh', 1, 'cos', 'sin'),
    cosh: byAddition('cosh', 'sinh', 1, 'cos', 'sin'),
    asin: (g, z) => atan2(g, z, cosineOf(g, z)),
    acos: (g, z) => atan2(g, cosineOf(g, z), z),
    acosh: (g, z) => log(g, add(g, z, sqrt(g, mul(g, sub(g, z, real(g, 1)), onePlus(g, z))))),
    atanh: (g, z) => times(g, g.constant(0.5), log1p(g, div(g, add(g, z, z), oneMinus(g, z)))),
  }),
);
