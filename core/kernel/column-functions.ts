/**
 * Functions applied to whole columns in memory, compiled once per thread and shared by every kernel.
 * Each takes a length in bytes, the addresses of its arguments, then the addresses of its results.
 */
import { mathFunctions } from '../expression/functions/index.ts';
import { threadMemory } from './memory.ts';
import { VECTORISED } from './routines/index.ts';
import type { Routine } from './routines/routine.ts';
import { type Code, F64, type HostFunction, type Import, instantiate } from './wasm/binary.ts';
import { DOUBLE_BYTES, FunctionBuilder, VECTOR_BYTES } from './wasm/function-builder.ts';
import { bits, call, f64, f64x2, i32, when } from './wasm/instructions.ts';

export interface ColumnFunction extends Import {
  readonly resultCount: number;
}

const compiled = new Map<object, ColumnFunction>();

/** The code that computes a named function, and which of its results that function is. */
export function columnFunction(name: string): { callee: ColumnFunction; result: number } {
  const vectorised = VECTORISED.get(name);
  const source = vectorised?.routine ?? mathFunctions.get(name);
  const callee =
    compiled.get(source) ??
    ('build' in source ? vectorLoop(source) : laneLoop(source.evaluate, source.arity));
  compiled.set(source, callee);
  return { callee, result: vectorised?.result ?? 0 };
}

function scalarImport(value: HostFunction, arity: number): Import {
  return { params: Array.from({ length: arity }, () => F64), results: [F64], value };
}

function storeScalarCall(index: number, args: readonly Code[], result: Code, offset: Code): Code {
  const values = args.map((address) => f64.load(i32.add(address, offset)));
  return f64.store(i32.add(result, offset), 0, call(index, values));
}

function finish(f: FunctionBuilder, imports: readonly Import[], resultCount: number): ColumnFunction {
  const code = f.finish();
  return {
    params: code.params,
    results: [],
    resultCount,
    value: instantiate(threadMemory(), imports, [code]),
  };
}

function laneLoop(evaluate: HostFunction, arity: number): ColumnFunction {
  const f = new FunctionBuilder(arity + 2);
  const [bytes, ...addresses] = f.params;
  const args = addresses.slice(0, arity);
  f.emit(f.loop(bytes, DOUBLE_BYTES, (offset) => f.emit(storeScalarCall(0, args, addresses[arity], offset))));
  return finish(f, [scalarImport(evaluate, arity)], 1);
}

/** Lanes outside a routine's range are marked NaN and mended afterwards, which keeps calls out of the main loop. */
function vectorLoop({ arity, results, build }: Routine): ColumnFunction {
  const f = new FunctionBuilder(1 + arity + results.length);
  const [bytes, ...addresses] = f.params;
  const [args, outputs] = [addresses.slice(0, arity), addresses.slice(arity)];
  const anyMarked = f.variable();
  const mainLoop = f.loop(bytes, VECTOR_BYTES, (offset) => {
    const { values, ordinary } = build(
      f,
      args.map((address) => f.keep(f64x2.load(i32.add(address, offset)))),
    );
    const marked = ordinary && f.keep(bits.not(ordinary));
    if (marked) f.emit(anyMarked.set(bits.or(anyMarked.get, marked)));
    values.forEach((value, k) => {
      f.emit(f64x2.store(i32.add(outputs[k], offset), 0, marked ? bits.or(value, marked) : value));
    });
  });
  f.emit(mainLoop);

  const imports: Import[] = [];
  results.forEach((scalar, k) => {
    if (!scalar) return;
    const index = imports.push(scalarImport(scalar, arity)) - 1;
    const mend = f.loop(bytes, DOUBLE_BYTES, (offset) => {
      const value = f64.load(i32.add(outputs[k], offset));
      f.emit(when(f64.notEqual(value, value), storeScalarCall(index, args, outputs[k], offset)));
    });
    f.emit(when(bits.any(anyMarked.get), mend));
  });
  return finish(f, imports, results.length);
}
