/**
 * The fused kernel of batches: it computes some columns and all their dot products without leaving
 * WebAssembly. With the columns of J and then r, those are JᵀJ, Jᵀr and the cost.
 */
import type { Graph, NodeId } from '../expression/graph.ts';
import { RecentCache } from './cache.ts';
import { KernelBuilder, loadBlock, type RunBlock } from './kernel-builder.ts';
import { heapOf } from './memory.ts';
import type { Columns } from './program.ts';
import { precomputer } from './simd.ts';
import { type Step, Steps, worthPrecomputing } from './steps.ts';
import type { Code, FunctionCode } from './wasm/binary.ts';
import { DOUBLE_BYTES, FunctionBuilder, VECTOR_BYTES } from './wasm/function-builder.ts';
import { bits, f64, f64x2, i32, when } from './wasm/instructions.ts';

const LARGEST_BLOCK = 1024;
/** With their operands, this many sums fit in the registers of x86-64. */
const MOST_SUMS_IN_LOOP = 10;

interface Product {
  factors: [Step, Step];
  position: number;
}

/** Where row i starts in a lower triangle that is stored row by row. */
export function triangle(i: number): number {
  return (i * (i + 1)) >> 1;
}

function sumsOf(builder: KernelBuilder, products: readonly Product[]): FunctionCode {
  const f = new FunctionBuilder(1);
  const [bytes] = f.params;
  const sums = products.map(() => f.variable());
  const accumulate = (read: (step: Step) => Code): void => {
    const steps = new Set(products.flatMap(({ factors }) => factors));
    const values = new Map([...steps].map((step) => [step, read(step)]));
    products.forEach(({ factors }, k) => {
      const operands = factors.map((step) => values.get(step) ?? []);
      f.emit(sums[k].set(f64x2.mulAdd(...operands, sums[k].get)));
    });
  };
  const paired = i32.and(bytes, i32.constant(-VECTOR_BYTES));
  const pairs = f.loop(paired, VECTOR_BYTES, (offset) => accumulate((step) => builder.read(f, step, offset)));
  const single = f.block(() => accumulate((step) => f.keep(bits.firstLane(builder.read(f, step, paired)))));
  f.emit([when(paired, pairs), when(i32.and(bytes, i32.constant(DOUBLE_BYTES)), single)]);
  products.forEach(({ position }, k) => {
    const total = f64.add(f64x2.lane(sums[k].get, 0), f64x2.lane(sums[k].get, 1));
    f.emit(f64.store(i32.constant(0), position * DOUBLE_BYTES, total));
  });
  return f.finish();
}

function compile(
  outputs: Step[],
  given: Step[],
  sumsAt: number,
  blockSize: number,
): [KernelBuilder, RunBlock] {
  const builder = new KernelBuilder({
    outputs,
    given,
    blockSize,
    reserved: sumsAt + triangle(outputs.length),
  });
  const products = outputs.flatMap((row, i) =>
    outputs
      .slice(0, i + 1)
      .map((column, j): Product => ({ factors: [row, column], position: sumsAt + triangle(i) + j })),
  );
  const loops = Math.ceil(products.length / MOST_SUMS_IN_LOOP);
  const each = Math.ceil(products.length / loops);
  const functions = Array.from({ length: loops }, (_, k) =>
    sumsOf(builder, products.slice(k * each, (k + 1) * each)),
  );
  return [builder, builder.build(functions)];
}

const compiled = new RecentCache<[KernelBuilder, RunBlock]>();

export class GramProgram {
  readonly #run: RunBlock;
  readonly #size: number;
  readonly #blockSize: number;
  readonly #m: number;
  readonly #parameterCount: number;
  readonly #columns: Columns;
  readonly #positions: Int32Array;

  /** Columns of x that feed no function may be changed later. */
  constructor(graph: Graph, roots: readonly NodeId[], x: Columns, parameterCount: number) {
    const steps = new Steps();
    const outputs = steps.lower(graph, roots);
    const fixed = worthPrecomputing(outputs);
    const blockSize = Math.min(x[0].length, LARGEST_BLOCK);
    const key = `${steps.keyOf(outputs)} ${parameterCount} ${blockSize}`;
    const [builder, run] = compiled.get(key, () => compile(outputs, fixed, parameterCount, blockSize));
    const precomputed = precomputer(fixed)(x);
    this.#run = run;
    this.#size = builder.size;
    this.#blockSize = builder.blockSize;
    this.#m = x[0].length;
    this.#parameterCount = parameterCount;
    this.#columns = builder.inputColumns(x, precomputed);
    this.#positions = builder.inputPositions;
  }

  /** To be called before `evaluate` if the columns have changed or any other program has run. */
  load(): void {
    if (this.#m <= this.#blockSize) this.#loadBlock(heapOf(this.#size), 0, this.#m);
  }

  /** Puts the dot product of roots i ≥ j at `out[triangle(i) + j]`. */
  evaluate(params: Float64Array, out: Float64Array): void {
    const heap = heapOf(this.#size);
    const n = this.#parameterCount;
    for (let j = 0; j < n; j++) heap[j] = params[j];
    if (this.#m > this.#blockSize) return this.#evaluateInBlocks(heap, out);
    this.#run(this.#m, 1);
    for (let k = 0; k < out.length; k++) out[k] = heap[n + k];
  }

  #evaluateInBlocks(heap: Float64Array, out: Float64Array): void {
    out.fill(0);
    for (let from = 0; from < this.#m; from += this.#blockSize) {
      const count = Math.min(this.#blockSize, this.#m - from);
      this.#loadBlock(heap, from, count);
      this.#run(count, from === 0 ? 1 : 0);
      for (let k = 0; k < out.length; k++) out[k] += heap[this.#parameterCount + k];
    }
  }

  #loadBlock(heap: Float64Array, from: number, count: number): void {
    const columns = this.#columns;
    for (let k = 0; k < columns.length; k++) loadBlock(heap, this.#positions[k], columns[k], from, count);
  }
}
