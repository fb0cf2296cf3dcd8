/** The strongest oscillation in a curve whose points may be spaced unevenly. */
import type { Curve } from './entry.ts';
import { linearFit, mean, spanOf } from './guesses.ts';

type Points = Pick<Curve, 'x' | 'y'>;

/** amplitude·sin(2π·frequency·x + phase) + offset */
export interface Wave {
  amplitude: number;
  frequency: number;
  phase: number;
  offset: number;
}

/** The transform covers this many spans of x, so that frequencies between the Fourier bins are seen. */
const PADDING = 8;
const CELLS_PER_POINT = 8;
const MOST_CELLS = 2 ** 18;
/** Uneven points can show frequencies above half their mean rate. */
const UNEVEN_REACH = 4;

/** The Fourier transform in place, radix 2, leaving its bins in bit-reversed order. */
function transform(re: Float64Array, im: Float64Array): void {
  for (let half = re.length / 2; half >= 1; half /= 2) {
    for (let k = 0; k < half; k++) {
      const cos = Math.cos((Math.PI * k) / half);
      const sin = Math.sin((Math.PI * k) / half);
      for (let a = k, b = k + half; a < re.length; a += 2 * half, b += 2 * half) {
        const differenceRe = re[a] - re[b];
        const differenceIm = im[a] - im[b];
        re[a] += re[b];
        im[a] += im[b];
        re[b] = differenceRe * cos + differenceIm * sin;
        im[b] = differenceIm * cos - differenceRe * sin;
      }
    }
  }
}

function bitsReversed(index: number, size: number): number {
  let reversed = 0;
  for (let bit = 1; bit < size; bit <<= 1) reversed = (reversed << 1) | (index & bit ? 1 : 0);
  return reversed;
}

/** In cycles per unit of x; NaN if all x are equal. */
export function strongestFrequency({ x, y }: Points): number {
  const span = spanOf(x);
  const size = Math.min(MOST_CELLS, 2 ** Math.ceil(Math.log2(x.length * CELLS_PER_POINT * PADDING)));
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  const level = mean(y);
  x.forEach((at, i) => (re[Math.round(((at - x[0]) / span) * (size / PADDING))] += y[i] - level));
  transform(re, im);

  const gaps = x.slice(1).map((at, i) => at - x[i]);
  const usualGap = Float64Array.from(gaps.filter((gap) => gap > 0)).sort();
  const cycles = Math.min(span / usualGap[usualGap.length >> 1], UNEVEN_REACH * x.length) / 2;
  let [best, bestPower] = [NaN, 0];
  for (let bin = 1; bin <= Math.min(size / 2, cycles * PADDING); bin++) {
    const at = bitsReversed(bin, size);
    const power = re[at] ** 2 + im[at] ** 2;
    if (power > bestPower) [best, bestPower] = [bin, power];
  }
  return best / (PADDING * span);
}

/** The least-squares wave at the strongest frequency. */
export function waveOf(points: Points): Wave {
  const frequency = strongestFrequency(points);
  const angles = points.x.map((at) => 2 * Math.PI * frequency * at);
  const [offset, sine, cosine] = linearFit(
    [angles.map(() => 1), angles.map(Math.sin), angles.map(Math.cos)],
    points.y,
  );
  return { amplitude: Math.hypot(sine, cosine), frequency, phase: Math.atan2(cosine, sine), offset };
}
