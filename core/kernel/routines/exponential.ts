/** exp(x) = 2^k·exp(r), with k whole and |r| ≤ ln(2)/2 (Cody and Waite 1980), and pow built on it. */
import { OPERATORS } from '../../expression/operators.ts';
import type { Code } from '../wasm/binary.ts';
import type { FunctionBuilder } from '../wasm/function-builder.ts';
import { bits, f64x2 } from '../wasm/instructions.ts';
import {
  leadingBits,
  LN2_HEAD,
  LN2_TAIL,
  MANTISSA_BITS,
  ROUNDER,
  type Routine,
  withSignOf,
  polynomial,
} from './routine.ts';

const { abs, add, atLeast, atMost, less, mul, mulAdd, sub } = f64x2;
const BIAS = 1023;
/** (exp(r) - 1 - r) / r² for |r| ≤ ln(2)/2. It leaves exp within 2e-17. */
const EXP_REST = [
  0.5000000000000001, 0.16666666666666669, 0.04166666666662413, 0.008333333333330062, 0.0013888888917213717,
  0.00019841269863053618, 2.4801521295954376e-5, 2.7557268459997064e-6, 2.7620088445409746e-7,
  2.510038549551032e-8,
];

function expm1NearZero(f: FunctionBuilder, r: Code): Code {
  return mulAdd(polynomial(f, r, EXP_REST), mul(r, r), r);
}

function expNearZero(f: FunctionBuilder, r: Code): Code {
  return add(expm1NearZero(f, r), f.constant(1));
}

/** r, and k + bias in the lowest bits of `exponent`. */
function reduce(f: FunctionBuilder, x: Code, bias: number): { r: Code; exponent: Code } {
  const rounder = f.constant(ROUNDER + bias);
  const exponent = f.keep(mulAdd(x, f.constant(Math.LOG2E), rounder));
  const k = f.keep(sub(exponent, rounder));
  return { r: f.keep(mulAdd(k, f.constant(-LN2_TAIL), mulAdd(k, f.constant(-LN2_HEAD), x))), exponent };
}

export const exp: Routine = {
  arity: 1,
  results: [undefined],
  build(f, [argument]) {
    // Beyond these limits the result is 0 or ∞ anyway.
    const x = f.keep(atMost(atLeast(argument, f.constant(-746)), f.constant(710)));
    const { r, exponent } = reduce(f, x, 2 * BIAS);
    // 2^k is applied in two halves, so that overflow and subnormal results come from the last product.
    const first = f.keep(bits.shiftLeft(bits.shiftRight(exponent, 1), MANTISSA_BITS));
    const second = bits.sub(bits.shiftLeft(exponent, MANTISSA_BITS), first);
    return { values: [mul(mul(expNearZero(f, r), first), second)] };
  },
};

export const expm1: Routine = {
  arity: 1,
  results: [Math.expm1],
  build(f, [x]) {
    // Below this the result is -1 anyway.
    const { r, exponent } = reduce(f, f.keep(atLeast(x, f.constant(-50))), BIAS);
    const scale = f.keep(bits.shiftLeft(exponent, MANTISSA_BITS));
    const value = mulAdd(expm1NearZero(f, r), scale, sub(scale, f.constant(1)));
    return { values: [withSignOf(f, x, value)], ordinary: less(x, f.constant(709)) };
  },
};

/**
 * pow(base, y) = exp(y·log(base)), given the logarithm as head + tail. An error in that product is
 * multiplied by up to 700, so its leading part is formed exactly, from halves of 26 bits (Dekker 1971).
 */
export const pow: Routine = {
  arity: 4,
  results: [OPERATORS.pow],
  build(f, [, y, head, tail]) {
    const [yHigh, logHigh] = [y, head].map((value) => f.keep(bits.and(value, f.constant(leadingBits(26)))));
    const high = f.keep(mul(yHigh, logHigh));
    const low = f.keep(mulAdd(sub(y, yHigh), logHigh, mul(y, add(sub(head, logHigh), tail))));
    const product = f.keep(add(high, low));
    const rounder = f.constant(ROUNDER + BIAS);
    const exponent = f.keep(mulAdd(product, f.constant(Math.LOG2E), rounder));
    const k = f.keep(sub(exponent, rounder));
    const r = f.keep(add(mulAdd(k, f.constant(-LN2_HEAD), high), mulAdd(k, f.constant(-LN2_TAIL), low)));
    return {
      values: [mul(expNearZero(f, r), bits.shiftLeft(exponent, MANTISSA_BITS))],
      // A base that is not positive and normal has NaN for a tail, and so fails this too.
      ordinary: less(abs(product), f.constant(708)),
    };
  },
};
