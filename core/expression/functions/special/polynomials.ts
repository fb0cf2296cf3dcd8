import type { Graph, NodeId } from '../../graph.ts';

/** Σ c_k t^k, lowest power first. */
export function horner(g: Graph, t: NodeId, coefficients: readonly number[]): NodeId {
  return coefficients.map((c) => g.constant(c)).reduceRight((sum, c) => g.add(g.mul(sum, t), c));
}

/** Sampling more densely than the degree needs averages out the rounding of f. */
const SAMPLES = 128;

/** The first terms of the Chebyshev series of f on [-1, 1], in powers of t. They lie close to the best polynomial. */
export function chebyshevFit(f: (t: number) => number, terms: number): number[] {
  // The angle is reduced as a whole number, where that is exact.
  const cosine = (k: number, i: number): number =>
    Math.cos((((k * (2 * i + 1)) % (4 * SAMPLES)) * Math.PI) / (2 * SAMPLES));
  const rest = Array.from({ length: SAMPLES }, (_, i) => f(cosine(1, i)));
  const powers = new Array<number>(terms).fill(0);
  // T_k and T_(k-1) in powers of t, starting from T_0 and T_(-1) = t.
  let [current, previous] = [0, 1].map((degree) => powers.map((_, j) => Number(j === degree)));
  for (let k = 0; k < terms; k++) {
    // Each term is taken off the samples, and a second pass mends the rounding of the first.
    for (let pass = 0; pass < 2; pass++) {
      const share =
        (rest.reduce((sum, value, i) => sum + value * cosine(k, i), 0) * (k === 0 ? 1 : 2)) / SAMPLES;
      rest.forEach((_, i) => (rest[i] -= share * cosine(k, i)));
      current.forEach((c, j) => (powers[j] += share * c));
    }
    [current, previous] = [previous.map((c, j) => 2 * (current[j - 1] ?? 0) - c), current];
  }
  return powers;
}
