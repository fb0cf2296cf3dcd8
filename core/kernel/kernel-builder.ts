/**
 * Steps to WebAssembly. A kernel works on one block of points at a time. From address 0, memory holds
 * the parameters, one vector for each value that is the same at all points, then one column for each that is not.
 */
import type { ColumnFunction } from './column-functions.ts';
import { ARITHMETIC } from './arithmetic.ts';
import { threadMemory } from './memory.ts';
import type { Columns } from './program.ts';
import { assignSlots, type Pass, passesOf, SPARE_SLOT } from './schedule.ts';
import { neededBy, type Step } from './steps.ts';
import { type Code, type FunctionCode, instantiate } from './wasm/binary.ts';
import { DOUBLE_BYTES, FunctionBuilder, VECTOR_BYTES } from './wasm/function-builder.ts';
import { call, f64x2, i32, when } from './wasm/instructions.ts';

/** Computes `count` points. Unless `isFirst` is 1, it reuses what it worked out from the parameters last time. */
export type RunBlock = (count: number, isFirst: number) => void;

export interface KernelPlan {
  readonly outputs: readonly Step[];
  /** Columns that the caller supplies besides the predictors, instead of having them computed. */
  readonly given: readonly Step[];
  /** The most points wanted in a block. A large kernel takes fewer. */
  readonly blockSize: number;
  /** Doubles left alone from address 0: the parameters, and whatever else the caller keeps there. */
  readonly reserved?: number;
}

const CACHE_LINE = 8;
const DOUBLES_IN_CACHE = 2 ** 16;
const SMALLEST_BLOCK = 32;

const wholeLines = (doubles: number): number => Math.ceil(doubles / CACHE_LINE) * CACHE_LINE;

export class KernelBuilder {
  /** Where the `inputColumns` go before each block, counted in doubles. */
  readonly inputPositions: Int32Array;
  readonly parameterCount: number;
  readonly blockSize: number;
  /** The doubles of memory that the kernel uses. */
  readonly size: number;
  readonly #once: Pass[];
  readonly #perPoint: Pass[];
  readonly #positions = new Map<Step, number>();
  readonly #spare: number;
  /** For each input, its predictor's index, or -1 - k for the k-th given column. */
  readonly #sources: number[];

  constructor({ outputs, given, blockSize, reserved = 0 }: KernelPlan) {
    const supplied = new Set(given);
    const needed = neededBy(outputs, supplied);
    const computed = needed.filter((step) => !supplied.has(step));
    const varying = computed.filter((step) => step.varies);
    const inputs = needed.filter((step) => supplied.has(step) || step.kind === 'predictor');
    this.parameterCount = needed.reduce(
      (n, step) => (step.kind === 'parameter' ? Math.max(n, step.value + 1) : n),
      0,
    );
    this.#once = passesOf(computed.filter((step) => !step.varies));
    this.#perPoint = passesOf(varying);

    const uniforms = assignSlots(this.#once, [], [...outputs, ...varying.flatMap((step) => step.args)]);
    const columns = assignSlots(this.#perPoint, inputs, outputs);
    this.blockSize = wholeLines(
      Math.min(blockSize, Math.max(SMALLEST_BLOCK, DOUBLES_IN_CACHE / columns.count)),
    );
    // An odd number of cache lines apart, columns do not compete for the same cache sets.
    const stride = this.blockSize | CACHE_LINE;
    const firstUniform = wholeLines(Math.max(reserved, this.parameterCount));
    const firstColumn = firstUniform + wholeLines(2 * uniforms.count);
    for (const [step, slot] of uniforms.slots) this.#positions.set(step, firstUniform + 2 * slot);
    for (const [step, slot] of columns.slots) this.#positions.set(step, firstColumn + stride * slot);
    this.#spare = firstColumn + stride * SPARE_SLOT;
    this.size = firstColumn + stride * columns.count;
    this.inputPositions = Int32Array.from(inputs, (step) => this.positionOf(step));
    this.#sources = inputs.map((step) => (step.kind === 'predictor' ? step.value : -1 - given.indexOf(step)));
  }

  /** Those of the predictors and the given columns that the kernel reads. */
  inputColumns(x: Columns, given: Columns): Columns {
    return this.#sources.map((source) => (source < 0 ? given[-1 - source] : x[source]));
  }

  /** Where an input or output starts, counted in doubles. */
  positionOf(step: Step): number {
    return this.#positions.get(step) ?? this.#spare;
  }

  /** Code for a value that an earlier pass left, at `offset` bytes into the block. */
  read(f: FunctionBuilder, step: Step, offset: Code): Code {
    if (step.kind === 'constant') return f.constant(step.value);
    if (step.varies) return f.keep(f64x2.load(offset, this.#addressOf(step)));
    const address = step.kind === 'parameter' ? step.value * DOUBLE_BYTES : this.#addressOf(step);
    return f.hoist(f64x2.loadBoth(i32.constant(0), address));
  }

  /** Compiles the kernel. `afterwards` are called at the end of each block, with its exact length in bytes. */
  build(afterwards: readonly FunctionCode[] = []): RunBlock {
    const passes = [...this.#once, ...this.#perPoint];
    const imports = [...new Set(passes.flatMap((pass) => (pass.kind === 'call' ? [pass.callee] : [])))];
    const functions: FunctionCode[] = [];
    const define = (code: FunctionCode): number => imports.length + functions.push(code) - 1;
    const run = (pass: Pass, bytes: Code): Code =>
      pass.kind === 'loop'
        ? call(define(this.#loop(pass.steps)), [bytes])
        : call(imports.indexOf(pass.callee), [bytes, ...this.#addresses(pass.callee, pass.args, pass.steps)]);

    const main = new FunctionBuilder(2);
    const [count, isFirst] = main.params;
    const bytes = i32.mul(count, i32.constant(DOUBLE_BYTES));
    const wholeVectors = i32.and(i32.add(bytes, i32.constant(DOUBLE_BYTES)), i32.constant(-VECTOR_BYTES));
    main.emit(
      when(
        isFirst,
        this.#once.map((pass) => run(pass, i32.constant(VECTOR_BYTES))),
      ),
    );
    main.emit(this.#perPoint.map((pass) => run(pass, wholeVectors)));
    main.emit(afterwards.map((code) => call(define(code), [bytes])));
    define(main.finish());
    return instantiate(threadMemory(), imports, functions);
  }

  #addressOf(step: Step): number {
    return this.positionOf(step) * DOUBLE_BYTES;
  }

  #addresses({ resultCount }: ColumnFunction, args: readonly Step[], results: readonly Step[]): Code[] {
    const all = [...args, ...Array.from({ length: resultCount }, (_, k) => results[k])];
    return all.map((step) => i32.constant(this.#addressOf(step)));
  }

  #loop(steps: readonly Step[]): FunctionCode {
    const f = new FunctionBuilder(1);
    const values = new Map<Step, Code>();
    const loop = f.loop(f.params[0], VECTOR_BYTES, (offset) => {
      for (const step of steps) {
        const args = step.args.map((arg) => {
          const value = values.get(arg) ?? this.read(f, arg, offset);
          values.set(arg, value);
          return value;
        });
        const value = f.keep(ARITHMETIC[step.name](f, ...args));
        values.set(step, value);
        if (this.#positions.has(step)) f.emit(f64x2.store(offset, this.#addressOf(step), value));
      }
    });
    f.emit(loop);
    return f.finish();
  }
}

/** Copies a block of a column into memory. The last point is repeated to fill the last vector. */
export function loadBlock(
  heap: Float64Array,
  position: number,
  column: Float64Array,
  from: number,
  count: number,
): void {
  if (count <= LONGEST_COPIED_BY_LOOP) for (let i = 0; i < count; i++) heap[position + i] = column[from + i];
  else heap.set(count === column.length ? column : column.subarray(from, from + count), position);
  if (count & 1) heap[position + count] = column[from + count - 1];
}

/** Up to this length a loop is quicker than the call of `set`. */
export const LONGEST_COPIED_BY_LOOP = 16;
