/** Seeded batches of noisy curves. Each formula is written again as a function, so the data owe nothing to the kernel. */
import { Random } from '../../core/random.ts';

export interface Family {
  name: string;
  formula: string;
  f(x: number, p: number[]): number;
  points: number;
  span: [number, number];
  /** The range of each true parameter. Fits start from its middle. */
  ranges: Record<string, [number, number]>;
  noise: number;
}

export const gaussian: Family = {
  name: 'gaussian',
  formula: 'a*exp(-((x-m)/s)^2/2)+c',
  f: (x, [a, m, s, c]) => a * Math.exp(-(((x - m) / s) ** 2) / 2) + c,
  points: 64,
  span: [0, 63],
  ranges: { a: [5, 15], m: [28, 36], s: [4, 7], c: [0, 2] },
  noise: 0.2,
};

export const families: Family[] = [
  gaussian,
  {
    name: 'rational',
    formula: '(a+b*x)/(1+c*x+d*x^2)',
    f: (x, [a, b, c, d]) => (a + b * x) / (1 + c * x + d * x * x),
    points: 50,
    span: [0, 10],
    ranges: { a: [0.5, 1.5], b: [2, 4], c: [0.1, 0.3], d: [0.2, 0.4] },
    noise: 0.02,
  },
  {
    name: 'power',
    formula: 'a*x^b+c',
    f: (x, [a, b, c]) => a * x ** b + c,
    points: 100,
    span: [0, 10],
    ranges: { a: [1, 3], b: [0.5, 1.5], c: [0, 2] },
    noise: 0.05,
  },
  {
    name: 'stretched',
    formula: 'a*exp(-(x/t)^b)+c',
    f: (x, [a, t, b, c]) => a * Math.exp(-((x / t) ** b)) + c,
    points: 81,
    span: [0.1, 10],
    ranges: { a: [2, 4], t: [1.5, 2.5], b: [0.7, 1.3], c: [0, 1] },
    noise: 0.02,
  },
  {
    name: 'waves',
    formula: 'a*sin(w*x)+b*cos(w*x)+c',
    f: (x, [a, w, b, c]) => a * Math.sin(w * x) + b * Math.cos(w * x) + c,
    points: 130,
    span: [0, 10],
    ranges: { a: [1, 2], w: [1.9, 2.1], b: [0.5, 1.5], c: [0, 1] },
    noise: 0.1,
  },
];

export function makeBatch({ f, points, span: [from, to], ranges, noise }: Family, count: number, seed = 1) {
  const random = new Random(seed);
  const x = Float64Array.from({ length: points }, (_, i) => from + ((to - from) * i) / (points - 1));
  const y = new Float64Array(count * points);
  const truths = Array.from({ length: count }, (_, row) => {
    const truth = Object.values(ranges).map(([low, high]) => random.uniform(low, high));
    for (let i = 0; i < points; i++) y[row * points + i] = f(x[i], truth) + noise * random.normal();
    return truth;
  });
  const parameters = Object.fromEntries(
    Object.entries(ranges).map(([name, [low, high]]) => [name, (low + high) / 2]),
  );
  return { x, y, truths, parameters };
}
