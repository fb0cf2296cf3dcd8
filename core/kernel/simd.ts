/** Programs that run as WebAssembly SIMD. */
import type { Graph, NodeId } from '../expression/graph.ts';
import { lazy } from '../lazy.ts';
import { RecentCache } from './cache.ts';
import { KernelBuilder, loadBlock, LONGEST_COPIED_BY_LOOP, type RunBlock } from './kernel-builder.ts';
import { heapOf } from './memory.ts';
import type { Columns, Program, ProgramOptions } from './program.ts';
import { type Step, Steps, worthPrecomputing } from './steps.ts';

const BLOCK_SIZE = 256;
/** Beyond this many numbers, what depends on the points alone is recomputed rather than kept. */
const MOST_PRECOMPUTED = 2 ** 23;

/** Some steps compiled, ready to be bound to any points. */
class Kernel {
  readonly #run: RunBlock;
  readonly #size: number;
  readonly #blockSize: number;
  readonly #parameterCount: number;
  readonly #builder: KernelBuilder;
  readonly #inputs: Int32Array;
  readonly #outputs: Int32Array;
  #views: Float64Array[] = [];

  constructor(outputs: readonly Step[], given: readonly Step[]) {
    const builder = new KernelBuilder({ outputs, given, blockSize: BLOCK_SIZE });
    this.#run = builder.build();
    this.#size = builder.size;
    this.#blockSize = builder.blockSize;
    this.#parameterCount = builder.parameterCount;
    this.#builder = builder;
    this.#inputs = builder.inputPositions;
    this.#outputs = Int32Array.from(outputs, (step) => builder.positionOf(step));
  }

  bind(x: Columns, given: Columns): Program {
    const m = x[0].length;
    const columns = this.#builder.inputColumns(x, given);
    return (params, out) => this.#evaluate(params, columns, m, out);
  }

  #evaluate(params: Float64Array, columns: Columns, m: number, out: Float64Array): void {
    const heap = heapOf(this.#size);
    const inputs = this.#inputs;
    for (let j = 0; j < this.#parameterCount; j++) heap[j] = params[j];
    for (let from = 0; from < m; from += this.#blockSize) {
      const count = Math.min(this.#blockSize, m - from);
      for (let k = 0; k < inputs.length; k++) loadBlock(heap, inputs[k], columns[k], from, count);
      this.#run(count, from === 0 ? 1 : 0);
      this.#unload(heap, count, out, from, m);
    }
  }

  #unload(heap: Float64Array, count: number, out: Float64Array, from: number, m: number): void {
    const outputs = this.#outputs;
    if (count <= LONGEST_COPIED_BY_LOOP) {
      for (let k = 0; k < outputs.length; k++) {
        const source = outputs[k];
        const target = k * m + from;
        for (let i = 0; i < count; i++) out[target + i] = heap[source + i];
      }
      return;
    }
    // Views on a memory that has grown have length 0, so this renews those too.
    if (this.#views[0]?.length !== count) this.#renewViews(heap, count);
    const views = this.#views;
    for (let k = 0; k < views.length; k++) out.set(views[k], k * m + from);
  }

  #renewViews(heap: Float64Array, count: number): void {
    this.#views = [];
    for (const start of this.#outputs) this.#views.push(heap.subarray(start, start + count));
  }
}

/** Works out some steps that depend on the points alone. */
export function precomputer(steps: readonly Step[]): (x: Columns) => Columns {
  if (steps.length === 0) return () => [];
  const kernel = lazy(() => new Kernel(steps, []));
  return (x) => {
    const m = x[0].length;
    const values = new Float64Array(steps.length * m);
    kernel().bind(x, [])(new Float64Array(0), values);
    return steps.map((_, k) => values.subarray(k * m, (k + 1) * m));
  };
}

type Binder = (x: Columns, options: ProgramOptions) => Program;

function binderOf(outputs: readonly Step[]): Binder {
  const fixed = worthPrecomputing(outputs);
  const precompute = precomputer(fixed);
  const rest = lazy(() => new Kernel(outputs, fixed));
  const whole = fixed.length ? lazy(() => new Kernel(outputs, [])) : rest;
  return (x, { live }) =>
    live || fixed.length * x[0].length > MOST_PRECOMPUTED
      ? whole().bind(x, [])
      : rest().bind(x, precompute(x));
}

const byGraph = new WeakMap<Graph, Map<string, Binder>>();
/** A formula that is parsed anew for each of many fits is still compiled only once. */
const byContent = new RecentCache<Binder>();

export function simdProgram(
  graph: Graph,
  roots: readonly NodeId[],
  x: Columns,
  options: ProgramOptions = {},
): Program {
  const binders = byGraph.get(graph) ?? new Map<string, Binder>();
  const key = roots.join();
  let binder = binders.get(key);
  if (!binder) {
    const steps = new Steps();
    const outputs = steps.lower(graph, roots).map((step) => steps.column(step));
    binder = byContent.get(steps.keyOf(outputs), () => binderOf(outputs));
    byGraph.set(graph, binders.set(key, binder));
  }
  return binder(x, options);
}
