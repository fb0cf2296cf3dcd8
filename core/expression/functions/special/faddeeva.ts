/**
 * The Faddeeva function w(z) = exp(-z²) erfc(-iz), with z = x + iy.
 * Its integral is summed by the trapezoidal or the midpoint rule, whichever keeps its nodes away from z,
 * and the pole's residue is added: Al Azah and Chandler-Wilde (2021), SIAM J. Numer. Anal. 59, 2346.
 */
import type { Graph } from '../../graph.ts';
import {
  type Complex,
  either,
  holomorphic,
  powerSeries,
  reciprocal,
  squaredModulus,
  times,
} from './complex.ts';
import { FAR_SLOPE_SERIES, FAR_TAIL, TWO_BY_ROOT_PI } from './error-function.ts';

const NODES = 12;
export const STEP = Math.sqrt(Math.PI / NODES);
/** Beyond this, w = i/(√π z) to rounding. */
export const HUGE = 1e9;
const UNDERFLOW = -745;

function ruleAt(offset: number): { squares: Float64Array; weights: Float64Array } {
  const squares = Float64Array.from({ length: NODES }, (_, k) => ((k + offset) * STEP) ** 2);
  return { squares, weights: squares.map((square) => (square === 0 ? 0.5 : Math.exp(-square))) };
}

export const TRAPEZOIDAL = ruleAt(0);
export const MIDPOINT = ruleAt(0.5);

function inFirstQuadrant(x: number, y: number): Complex {
  if (x > HUGE || y > HUGE) {
    if (x === Infinity || y === Infinity) return [0, 0];
    const size = Math.hypot(x, y);
    const scale = TWO_BY_ROOT_PI / 2 / size;
    return [(y / size) * scale, (x / size) * scale];
  }
  const place = (x / STEP) % 1;
  const nearMidpoint = y < x && place >= 0.25 && place <= 0.75;
  const { squares, weights } = nearMidpoint ? TRAPEZOIDAL : MIDPOINT;
  const squareRe = (x - y) * (x + y);
  const squareIm = 2 * x * y;
  const modulus = x * x + y * y;
  let re = 0;
  let im = 0;
  for (let k = 0; k < NODES; k++) {
    const term = weights[k] / ((squareRe - squares[k]) ** 2 + squareIm * squareIm);
    re += term * (modulus + squares[k]);
    im += term * (modulus - squares[k]);
  }
  re *= ((2 * STEP) / Math.PI) * y;
  im *= ((2 * STEP) / Math.PI) * x;
  if (y >= Math.PI / STEP || -squareRe < UNDERFLOW) return [re, im];

  // The residue is 2 exp(-z²) / (1 ∓ exp(-2πiz/h)).
  const turn = (2 * Math.PI) / STEP;
  const growth = (nearMidpoint ? -1 : 1) * Math.exp(turn * y);
  const belowRe = 1 + growth * Math.cos(turn * x);
  const belowIm = -growth * Math.sin(turn * x);
  const scale = (2 * Math.exp(-squareRe)) / (belowRe * belowRe + belowIm * belowIm);
  const cos = Math.cos(squareIm);
  const sin = Math.sin(squareIm);
  return [re + scale * (cos * belowRe - sin * belowIm), im - scale * (sin * belowRe + cos * belowIm)];
}

function faddeeva(x: number, y: number): Complex {
  if (Number.isNaN(x) || Number.isNaN(y)) return [NaN, NaN];
  if (y < 0) {
    const [re, im] = faddeeva(-x, -y);
    const size = 2 * Math.exp((y - x) * (y + x));
    if (size === 0) return [-re, -im];
    return [size * Math.cos(2 * x * y) - re, -size * Math.sin(2 * x * y) - im];
  }
  const [re, im] = inFirstQuadrant(Math.abs(x), y);
  return [re, x < 0 ? -im : im];
}

/** w′ = 2i/√π - 2zw, which cancels far out; there w′(z) = -i erfcx′(-iz) is summed as a series. */
function slope(g: Graph, z: Complex, value: Complex): Complex {
  const [re, im] = times(g, z, value);
  const twice = g.constant(-2);
  const near: Complex = [g.mul(twice, re), g.add(g.mul(twice, im), g.constant(TWO_BY_ROOT_PI))];
  const inverse = reciprocal(g, [z[1], g.neg(z[0])]);
  const [farRe, farIm] = powerSeries(g, times(g, inverse, inverse), FAR_SLOPE_SERIES);
  const isFar = g.mul(
    g.less(g.constant(FAR_TAIL ** 2), squaredModulus(g, z)),
    g.lessEqual(g.constant(0), z[1]),
  );
  return either(g, isFar, [farIm, g.neg(farRe)], near);
}

export const faddeevaFunctions = holomorphic('w', faddeeva, slope);
