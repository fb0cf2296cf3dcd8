import type { Recipe } from '../entry.ts';

const LENGTH = /radius|length|thick/;
/** From 1/1000 to 1000 times the default size, 12% apart. */
const FACTORS = Array.from({ length: 121 }, (_, k) => 10 ** (k / 20 - 3));

/**
 * Keeps the default proportions, and scales them until the intensity halves where the data's does.
 * A shape f times as large scatters at q as the default shape does at f·q.
 */
export function sizeGuess(parameters: Recipe['parameters']): Recipe['guess'] {
  return ({ x, y }, atDefaults) => {
    const halved = y.findIndex((value) => value < y[0] / 2);
    if (halved < 0) return {};
    const [first, later] = [x[0], x[halved]].map((q) => atDefaults(FACTORS.map((factor) => factor * q)));
    const factor = FACTORS.find((_, k) => later[k] / first[k] <= y[halved] / y[0]) ?? 1;
    return Object.fromEntries(
      Object.entries(parameters).flatMap(([name, value]) =>
        LENGTH.test(name) && typeof value === 'number' ? [[name, factor * value]] : [],
      ),
    );
  };
}
