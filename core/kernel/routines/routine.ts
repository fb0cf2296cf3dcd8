import type { Code } from '../wasm/binary.ts';
import type { FunctionBuilder } from '../wasm/function-builder.ts';
import { bits, f64x2 } from '../wasm/instructions.ts';

/** A mathematical function in SIMD code. Each runs in a loop of its own, where its constants stay in registers. */
export interface Routine {
  readonly arity: number;
  /** For each result, the function that computes it in lanes that are not `ordinary`. Without one it is NaN there. */
  readonly results: readonly (((...args: number[]) => number) | undefined)[];
  build(f: FunctionBuilder, args: readonly Code[]): { values: Code[]; ordinary?: Code };
}

/** Adding this rounds a double to a whole number and leaves that number in its lowest bits. */
export const ROUNDER = 1.5 * 2 ** 52;
export const MANTISSA_BITS = 52;

/** ln 2 in two parts. The head has 32 bits, so its product with any exponent is exact. */
export const LN2_HEAD = 6.9314718036912381649e-1;
export const LN2_TAIL = 1.90821492927058770002e-10;

/** For a value that has the sign of x already, except where x is -0. */
export function withSignOf(f: FunctionBuilder, x: Code, value: Code): Code {
  return bits.or(value, bits.and(x, f.constant(-0)));
}

/** A mask that keeps the first `count` significant bits of a double. */
export function leadingBits(count: number): bigint {
  return BigInt.asUintN(64, -1n << BigInt(53 - count));
}

/**
 * Σ coefficients[k]·x^k by Estrin's scheme, whose products do not wait for one another as Horner's do.
 * The coefficients in this folder interpolate at Chebyshev nodes (mpmath's `chebyfit`, 50 digits).
 */
export function polynomial(f: FunctionBuilder, x: Code, coefficients: readonly number[]): Code {
  const combine = (terms: readonly Code[], power: Code): Code => {
    const pairs = terms.flatMap((term, k) => {
      if (k % 2) return [];
      return [k + 1 < terms.length ? f.keep(f64x2.mulAdd(terms[k + 1], power, term)) : term];
    });
    return pairs.length === 1 ? pairs[0] : combine(pairs, f.keep(f64x2.mul(power, power)));
  };
  return combine(
    coefficients.map((value) => f.constant(value)),
    x,
  );
}
