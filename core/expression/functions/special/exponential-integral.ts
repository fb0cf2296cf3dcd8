/**
 * e^z E₁(z) for z = x + iy, as one quantity: either factor alone overflows where peaks need it.
 * Series, continued fraction and asymptotic series: DLMF 6.6.2, 6.9.1 and 6.12.1.
 */
import type { Graph } from '../../graph.ts';
import { type Complex, either, holomorphic, powerSeries, reciprocal, squaredModulus } from './complex.ts';

const EULER_GAMMA = 0.5772156649015329;
const NEGLIGIBLE = 1e-17;
/** From here the smallest term of the asymptotic series is negligible. */
const ASYMPTOTIC_FROM = 45;
/** The power series loses a factor exp(|z| + x) to cancellation. */
const SERIES_UP_TO = 3;
/** Beyond this, f - 1/z has lost three digits, and the series below is exact to rounding. */
const FAR = 1000;
const FAR_SLOPE_SERIES = [0, 0, -1, 2, -6, 24, -120, 720, -5040];

function bySeries(x: number, y: number, size: number): Complex {
  let re = -EULER_GAMMA - Math.log(size);
  let im = -Math.atan2(y, x);
  let termRe = x;
  let termIm = y;
  for (let k = 1; Math.abs(termRe) + Math.abs(termIm) > NEGLIGIBLE * (Math.abs(re) + Math.abs(im)); k++) {
    re += termRe / k;
    im += termIm / k;
    const nextRe = (termIm * y - termRe * x) / (k + 1);
    termIm = -(termRe * y + termIm * x) / (k + 1);
    termRe = nextRe;
  }
  const scale = Math.exp(x);
  const cos = Math.cos(y);
  const sin = Math.sin(y);
  return [scale * (re * cos - im * sin), scale * (re * sin + im * cos)];
}

/** 1/(z + 1 - 1/(z + 3 - 4/(z + 5 - …))). Its convergents also sum the asymptotic series, two terms a level. */
function byFraction(x: number, y: number, depth: number): Complex {
  let re = x + 2 * depth + 1;
  let im = y;
  for (let k = depth; k > 0; k--) {
    const ratio = (k * k) / (re * re + im * im);
    re = x + 2 * k - 1 - ratio * re;
    im = y + ratio * im;
  }
  const size = re * re + im * im;
  return [re / size, -im / size];
}

function scaledE1(x: number, y: number): Complex {
  const size = Math.sqrt(x * x + y * y);
  if (!Number.isFinite(size)) return size === Infinity ? [0, 0] : [NaN, NaN];
  if (size >= ASYMPTOTIC_FROM) return byFraction(x, y, size > 300 ? 3 : 8);
  if (size + x <= SERIES_UP_TO) return bySeries(x, y, size);
  // The fraction's error falls as exp(-√(8 depth (|z| + x))).
  return byFraction(x, y, 8 + Math.ceil(190 / (size + x)));
}

function slope(g: Graph, z: Complex, value: Complex): Complex {
  const inverse = reciprocal(g, z);
  const near: Complex = [g.sub(value[0], inverse[0]), g.sub(value[1], inverse[1])];
  const isFar = g.less(g.constant(FAR ** 2), squaredModulus(g, z));
  return either(g, isFar, powerSeries(g, inverse, FAR_SLOPE_SERIES), near);
}

export const exponentialIntegralFunctions = holomorphic('e1x', scaledE1, slope);
