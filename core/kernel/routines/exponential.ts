/** exp(x) = 2^k·exp(r), with k whole and |r| ≤ ln(2)/2 (Cody and Waite 1980), and pow built on it. */
import { OPERATORS } from '../../expression/operators.ts';
import type { Code } from '../wasm/binary.ts';
import type { FunctionBuilder } from '../wasm/function-builder.ts';
import { bits, f64x2 } from '../wasm/instructions.ts';
import {
  factorial,
  leadingBits,
  LN2_HEAD,
  LN2_TAIL,
  MANTISSA_BITS,
  ROUNDER,
  type Routine,
  series,
} from './routine.ts';

const { abs, add, atLeast, atMost, less, mul, mulAdd, sub } = f64x2;
const BIAS = 1023;

/** Taylor's series to r¹³; the next term is below 0.05 ulp. */
function expNearZero(f: FunctionBuilder, r: Code): Code {
  const rest = series(f, r, 12, (k) => 1 / factorial(k + 2));
  return add(mulAdd(rest, mul(r, r), r), f.constant(1));
}

export const exp: Routine = {
  arity: 1,
  results: [undefined],
  build(f, [argument]) {
    // Beyond these limits the result is 0 or ∞ anyway.
    const x = f.keep(atMost(atLeast(argument, f.constant(-746)), f.constant(710)));
    const rounder = f.constant(ROUNDER + 2 * BIAS);
    const exponents = f.keep(mulAdd(x, f.constant(Math.LOG2E), rounder));
    const k = f.keep(sub(exponents, rounder));
    const r = f.keep(mulAdd(k, f.constant(-LN2_TAIL), mulAdd(k, f.constant(-LN2_HEAD), x)));
    // 2^k is applied in two halves, so that overflow and subnormal results come from the last product.
    const first = f.keep(bits.shiftLeft(bits.shiftRight(exponents, 1), MANTISSA_BITS));
    const second = bits.sub(bits.shiftLeft(exponents, MANTISSA_BITS), first);
    return { values: [mul(mul(expNearZero(f, r), first), second)] };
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
