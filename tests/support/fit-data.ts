import { Random } from '../../core/random.ts';

/** A known curve at evenly spaced points, with seeded normal noise. */
export function noisy(curve: (x: number) => number, { points = 40, to = 8, noise = 0.05, seed = 1 } = {}) {
  const random = new Random(seed);
  const x = Array.from({ length: points }, (_, i) => (to * i) / (points - 1));
  return { x, y: x.map((at) => curve(at) + noise * random.normal()) };
}

export const DECAY = 'a*exp(-x/t) + c';
export const decay = (x: number) => 4 * Math.exp(-x / 2) + 1;
export const bell = (x: number, center: number, sigma: number) =>
  Math.exp(-(((x - center) / sigma) ** 2) / 2);

export function tableOf(head: string, ...columns: ArrayLike<number | string>[]) {
  return [head, ...Array.from(columns[0], (_, i) => columns.map((column) => column[i]).join(','))].join('\n');
}
