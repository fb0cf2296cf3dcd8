/** Functions of a complex variable, offered to formulas as a real and an imaginary part. */
import type { Graph, NodeId } from '../../graph.ts';
import type { MathFunction } from '../math-function.ts';

/** A real and an imaginary part: two numbers, or two nodes. */
export type Complex = readonly [re: number, im: number];

export function times(g: Graph, [a, b]: Complex, [c, d]: Complex): Complex {
  return [g.sub(g.chain(a, c), g.chain(b, d)), g.add(g.chain(a, d), g.chain(b, c))];
}

export function squaredModulus(g: Graph, [a, b]: Complex): NodeId {
  return g.add(g.mul(a, a), g.mul(b, b));
}

export function reciprocal(g: Graph, z: Complex): Complex {
  const size = squaredModulus(g, z);
  return [g.div(z[0], size), g.neg(g.div(z[1], size))];
}

/** Σ c_k z^k, lowest power first. */
export function powerSeries(g: Graph, z: Complex, coefficients: readonly number[]): Complex {
  return coefficients.reduceRight<Complex>(
    (sum, coefficient) => {
      const [re, im] = times(g, sum, z);
      return [g.add(re, g.constant(coefficient)), im];
    },
    [g.constant(0), g.constant(0)],
  );
}

export function either(g: Graph, condition: NodeId, whenTrue: Complex, whenFalse: Complex): Complex {
  return [g.select(condition, whenTrue[0], whenFalse[0]), g.select(condition, whenTrue[1], whenFalse[1])];
}

/** The partials by a and b of a part of f(a + ib), from f′ by the Cauchy-Riemann equations. Part 0 is the real one. */
export function partialsOfPart(g: Graph, [re, im]: Complex, part: number): NodeId[] {
  return part === 0 ? [re, g.neg(im)] : [im, re];
}

/** `re<name>(a, b)` and `im<name>(a, b)` of f(a + ib). */
export function holomorphic(
  name: string,
  evaluate: (re: number, im: number) => Complex,
  derivative: (g: Graph, z: Complex, value: Complex) => Complex,
): MathFunction[] {
  const ids = [`re${name}`, `im${name}`];
  return ids.map((id, part) => ({
    id,
    arity: 2,
    evaluate: (a, b) => evaluate(a, b)[part],
    partials(g, [a, b]) {
      return partialsOfPart(g, derivative(g, [a, b], [g.call(ids[0], a, b), g.call(ids[1], a, b)]), part);
    },
  }));
}
