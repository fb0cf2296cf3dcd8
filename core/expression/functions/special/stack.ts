/**
 * The interference between n stacked layers: Σ (n - k) k^order exp(k(a + ib)) over 0 < k < n.
 * It is summed term by term, since the closed form is 0/0 at every Bragg peak. Its derivative raises the order.
 */
import type { MathFunction } from '../math-function.ts';
import { type Complex, partialsOfPart } from './complex.ts';

const MOST_LAYERS = 10_000;

function stackSum(order: number, layers: number, a: number, b: number): Complex {
  if (!Number.isInteger(layers) || layers > MOST_LAYERS) return [NaN, NaN];
  if (layers <= 1) return [0, 0];
  const stepRe = Math.exp(a) * Math.cos(b);
  const stepIm = Math.exp(a) * Math.sin(b);
  let re = 0;
  let im = 0;
  for (let k = layers - 1; k > 0; k--) {
    const shifted = re + (order === 0 ? layers - k : (layers - k) * k ** order);
    re = shifted * stepRe - im * stepIm;
    im = shifted * stepIm + im * stepRe;
  }
  return [re, im];
}

const IDS = ['restack', 'imstack'];

export const stackFunctions = IDS.map((id, part): MathFunction => ({
  id,
  arity: 4,
  evaluate: (order, layers, a, b) => stackSum(order, layers, a, b)[part],
  partials(g, [order, ...rest]) {
    const slope = IDS.map((name) => g.call(name, g.add(order, g.constant(1)), ...rest));
    return [g.constant(NaN), g.constant(0), ...partialsOfPart(g, [slope[0], slope[1]], part)];
  },
}));
