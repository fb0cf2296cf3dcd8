import type { Code } from '../wasm/binary.ts';
import type { FunctionBuilder } from '../wasm/function-builder.ts';
import { f64x2 } from '../wasm/instructions.ts';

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

export function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** A mask that keeps the first `count` significant bits of a double. */
export function leadingBits(count: number): bigint {
  return BigInt.asUintN(64, -1n << BigInt(53 - count));
}

/** Σ coefficient(k)·x^k for k < terms. Even and odd terms are summed apart, which halves the wait for each product. */
export function series(f: FunctionBuilder, x: Code, terms: number, coefficient: (k: number) => number): Code {
  const square = f.keep(f64x2.mul(x, x));
  const from = (k: number): Code =>
    k + 2 < terms
      ? f64x2.mulAdd(from(k + 2), square, f.constant(coefficient(k)))
      : f.constant(coefficient(k));
  return f64x2.mulAdd(from(1), x, from(0));
}
