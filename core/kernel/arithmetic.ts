/** The operations that are written straight into a kernel's loops. They agree with the plain evaluator to the bit. */
import type { Code } from './wasm/binary.ts';
import type { FunctionBuilder } from './wasm/function-builder.ts';
import { bits, f64x2 } from './wasm/instructions.ts';

type Operation = (f: FunctionBuilder, ...args: Code[]) => Code;

function direct(instruction: (...args: Code[]) => Code): Operation {
  return (_f, ...args) => instruction(...args);
}

function asNumber(comparison: (...args: Code[]) => Code): Operation {
  return (f, a, b) => bits.and(comparison(a, b), f.constant(1));
}

const isZero = (f: FunctionBuilder, a: Code): Code => f64x2.equal(a, f.constant(0));

function sign(f: FunctionBuilder, a: Code): Code {
  const unit = bits.or(bits.and(a, f.constant(-0)), f.constant(1));
  return bits.select(unit, a, f64x2.less(f.constant(0), f64x2.abs(a)));
}

export const ARITHMETIC: Readonly<Record<string, Operation>> = {
  add: direct(f64x2.add),
  sub: direct(f64x2.sub),
  mul: direct(f64x2.mul),
  div: direct(f64x2.div),
  neg: direct(f64x2.neg),
  sqrt: direct(f64x2.sqrt),
  abs: direct(f64x2.abs),
  floor: direct(f64x2.floor),
  ceil: direct(f64x2.ceil),
  min: direct(f64x2.min),
  max: direct(f64x2.max),
  sign,
  less: asNumber(f64x2.less),
  lessEqual: asNumber(f64x2.lessEqual),
  equal: asNumber(f64x2.equal),
  chain: (f, a, b) => bits.andNot(f64x2.mul(a, b), bits.or(isZero(f, a), isZero(f, b))),
  select: (f, condition, whenTrue, whenFalse) => bits.select(whenFalse, whenTrue, isZero(f, condition)),
  copy: (_f, a) => a,
};
