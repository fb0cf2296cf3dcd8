/** WebAssembly instructions, written as expressions: each takes the code of its operands. */
import { type Code, END, signed, unsigned } from './binary.ts';

type Instruction = (...operands: Code[]) => Code;
type Load = (address: Code, offset?: number) => Code;
type Store = (address: Code, offset: number, value: Code) => Code;

function instruction(...opcode: Code[]): Instruction {
  return (...operands) => [operands, opcode];
}

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const vector = (opcode: number): Instruction => instruction(simd(opcode));
const ALIGNED_TO_8 = 3;
const NO_RESULT = 0x40;

function loader(opcode: Code): Load {
  return (address, offset = 0) => [address, opcode, ALIGNED_TO_8, unsigned(offset)];
}

function storer(opcode: Code): Store {
  return (address, offset, value) => [address, value, opcode, ALIGNED_TO_8, unsigned(offset)];
}

function vectorConstant(first: bigint, second: bigint): Code {
  return [simd(12), [...new Uint8Array(BigUint64Array.of(first, second).buffer)]];
}

export const getLocal = (index: number): Code => [0x20, unsigned(index)];
export const setLocal = (index: number, value: Code): Code => [value, 0x21, unsigned(index)];
export const call = (index: number, args: readonly Code[]): Code => [args, 0x10, unsigned(index)];
export const when = (condition: Code, body: Code): Code => [condition, 0x04, NO_RESULT, body, END];
export const doWhile = (body: Code, condition: Code): Code => [
  0x03,
  NO_RESULT,
  body,
  condition,
  0x0d,
  0,
  END,
];

export const i32 = {
  constant: (value: number): Code => [0x41, signed(value)],
  less: instruction(0x49),
  add: instruction(0x6a),
  mul: instruction(0x6c),
  and: instruction(0x71),
};

export const f64 = {
  load: loader(0x2b),
  store: storer(0x39),
  notEqual: instruction(0x62),
  add: instruction(0xa0),
};

/** On two doubles at once. A comparison gives a mask: all ones in a lane where it holds. */
export const f64x2 = {
  load: loader(simd(0)),
  loadBoth: loader(simd(10)),
  store: storer(simd(11)),
  lane: (value: Code, lane: 0 | 1): Code => [value, simd(33), lane],
  equal: vector(71),
  notEqual: vector(72),
  less: vector(73),
  lessEqual: vector(75),
  ceil: vector(116),
  floor: vector(117),
  abs: vector(236),
  neg: vector(237),
  sqrt: vector(239),
  add: vector(240),
  sub: vector(241),
  mul: vector(242),
  div: vector(243),
  min: vector(244),
  max: vector(245),
  /** One machine instruction each, unlike min and max. They keep a NaN in the first operand. */
  atMost: vector(246),
  atLeast: vector(247),
  /** a·b + c, rounded once or twice as the processor likes. No algorithm here may rely on which. */
  mulAdd: vector(0x107),
  /** c - a·b, likewise. */
  mulSubtract: vector(0x108),
};

/** On the bits of two 64-bit lanes. */
export const bits = {
  constant: (pattern: bigint): Code => vectorConstant(pattern, pattern),
  /** Clears the second lane. */
  firstLane: (value: Code): Code => [value, vectorConstant(-1n, 0n), simd(78)],
  not: vector(77),
  and: vector(78),
  andNot: vector(79),
  or: vector(80),
  xor: vector(81),
  /** (where set, where clear, mask) */
  select: vector(82),
  any: vector(83),
  shiftLeft: (value: Code, count: number): Code => [value, i32.constant(count), simd(203)],
  shiftRight: (value: Code, count: number): Code => [value, i32.constant(count), simd(205)],
  add: vector(206),
  sub: vector(209),
};

export function bitsOf(value: number): bigint {
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}
