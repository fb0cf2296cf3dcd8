/**
 * log(x) as head + tail, good to about 63 bits so that pow can use it.
 * With x = 2^k·(1 + u) and 1 + u within √2 of 1, log(x) = k·ln 2 + 2·atanh(u / (2 + u)).
 * That quotient is cut to s, of 13 bits, whose cube is exact; atanh's addition formula gives the remainder d.
 */
import type { Code } from '../wasm/binary.ts';
import type { FunctionBuilder } from '../wasm/function-builder.ts';
import { bits, bitsOf, f64x2 } from '../wasm/instructions.ts';
import {
  leadingBits,
  LN2_HEAD,
  LN2_TAIL,
  MANTISSA_BITS,
  polynomial,
  type Routine,
  withSignOf,
} from './routine.ts';

const { add, div, less, lessEqual, mul, mulAdd, sub } = f64x2;
const SMALLEST_NORMAL = 2 ** -1022;
/** 2/3 = head + tail, with 14 bits in the head. */
const TWO_THIRDS_HEAD = 10922 / 2 ** 14;
const TWO_THIRDS_TAIL = 2 / 3 / 2 ** 14;
/** (2·atanh(s) - 2s - 2s³/3) / s⁵, in powers of s². */
const ATANH_REST = [
  0.4, 0.2857142857142937, 0.22222222221655138, 0.18181818335562422, 0.15384594944397145, 0.1333480567929862,
  0.11706209953545593, 0.11723454509814604,
];

/** A sum and its rounding error, for |large| ≥ |small| or large = 0 (Dekker 1971). */
function exactSum(f: FunctionBuilder, large: Code, small: Code): [Code, Code] {
  const [a, b] = [f.keep(large), f.keep(small)];
  const sum = f.keep(add(a, b));
  return [sum, add(sub(a, sum), b)];
}

function reduce(f: FunctionBuilder, x: Code): { k: Code; u: Code } {
  const shifted = f.keep(bits.add(x, f.constant(bitsOf(1) - bitsOf(Math.SQRT1_2))));
  const exponent = bits.or(bits.shiftRight(shifted, MANTISSA_BITS), f.constant(2 ** 52));
  const mantissa = bits.add(bits.andNot(shifted, f.constant(leadingBits(1))), f.constant(Math.SQRT1_2));
  return { k: f.keep(sub(exponent, f.constant(2 ** 52 + 1023))), u: f.keep(sub(mantissa, f.constant(1))) };
}

export const log: Routine = {
  arity: 1,
  results: [Math.log, undefined],
  build(f, [x]) {
    const { k, u } = reduce(f, x);
    const divisor = f.keep(add(u, f.constant(2)));
    const s = f.keep(bits.and(div(u, divisor), f.constant(leadingBits(13))));
    const twiceS = f.keep(add(s, s));
    const uHigh = f.keep(bits.and(u, f.constant(leadingBits(26))));
    const excess = sub(sub(sub(u, twiceS), mul(s, uHigh)), mul(s, sub(u, uHigh)));
    const d = f.keep(div(excess, sub(divisor, mul(s, u))));
    const square = f.keep(mul(s, s));
    const cube = f.keep(mul(square, s));

    const fromS = mulAdd(polynomial(f, square, ATANH_REST), square, f.constant(TWO_THIRDS_TAIL));
    const fromD = mul(d, mulAdd(mul(d, d), f.constant(2 / 3), f.constant(2)));
    const small = mulAdd(fromS, cube, mulAdd(k, f.constant(LN2_TAIL), fromD));
    const [first, firstError] = exactSum(f, mul(k, f.constant(LN2_HEAD)), twiceS);
    const [second, secondError] = exactSum(f, first, mul(cube, f.constant(TWO_THIRDS_HEAD)));
    return {
      values: exactSum(f, second, add(small, add(firstError, secondError))),
      ordinary: bits.and(lessEqual(f.constant(SMALLEST_NORMAL), x), less(x, f.constant(Infinity))),
    };
  },
};

/** The logarithm of 1 + x as rounded, corrected to first order for that rounding. */
export const log1p: Routine = {
  arity: 1,
  results: [Math.log1p],
  build(f, [x]) {
    const rounded = f.keep(add(x, f.constant(1)));
    const {
      values: [head, tail],
      ordinary,
    } = log.build(f, [rounded]);
    const correction = div(sub(x, sub(rounded, f.constant(1))), rounded);
    return { values: [withSignOf(f, x, add(head, add(tail, correction)))], ordinary };
  },
};
