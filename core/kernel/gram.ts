/**
 * The fused kernel of batches: it computes some columns and all their dot products without leaving
 * WebAssembly. With the columns of J and then r, those are JᵀJ, Jᵀr and the cost.
 */
import type { Graph, NodeId } from '../expression/graph.ts';
import { RecentCache } from './cache.ts';
import { dotProducts } from './dot-products.ts';
import { KernelBuilder, loadBlock, type RunBlock } from './kernel-builder.ts';
import { heapOf } from './memory.ts';
import { type Layout, triangle } from './normal-equations.ts';
import type { Columns } from './program.ts';
import { precomputer } from './simd.ts';
import { Steps, worthPrecomputing } from './steps.ts';

const LARGEST_BLOCK = 1024;
/** Operators that pass on a NaN which they use, and do not mind the sign of a zero. */
const PASSING_NAN: ReadonlySet<string> = new Set(['add', 'sub', 'mul', 'chain', 'neg']);

/** The chain products that can be plain ones, because a NaN from them would show in the roots. */
function visibleChains(graph: Graph, roots: readonly NodeId[]): Set<NodeId> {
  const used = graph.reachable(roots);
  const hiding = used.flatMap((id) => {
    const { op, args } = graph.nodes[id];
    if (PASSING_NAN.has(op)) return [];
    return op === 'div' ? [args[1]] : op === 'select' ? [args[0]] : args;
  });
  const hidden = new Set(graph.reachable(hiding));
  return new Set(used.filter((id) => graph.nodes[id].op === 'chain' && !hidden.has(id)));
}

const compiled = new RecentCache<[KernelBuilder, RunBlock]>();

class GramKernel {
  readonly #run: RunBlock;
  readonly size: number;
  readonly #blockSize: number;
  readonly #m: number;
  readonly #columns: Columns;
  readonly #positions: Int32Array;
  readonly #sumsAt: number;
  readonly #totals: Float64Array;

  constructor(steps: Steps, graph: Graph, roots: readonly NodeId[], x: Columns, at: Layout) {
    const outputs = steps.lower(graph, roots);
    const given = worthPrecomputing(outputs);
    const blockSize = Math.min(x[0].length, LARGEST_BLOCK);
    const [builder, run] = compiled.get(`${steps.keyOf(outputs)} ${at.trialSums} ${blockSize}`, () => {
      const made = new KernelBuilder({ outputs, given, blockSize, reserved: at.size });
      return [made, made.build(dotProducts(made, outputs, at.trialSums))];
    });
    this.#run = run;
    this.size = builder.size;
    this.#blockSize = builder.blockSize;
    this.#m = x[0].length;
    this.#columns = builder.inputColumns(x, precomputer(given)(x));
    this.#positions = builder.inputPositions;
    this.#sumsAt = at.trialSums;
    this.#totals = new Float64Array(triangle(roots.length));
  }

  load(heap: Float64Array): void {
    if (this.#m <= this.#blockSize) this.#loadBlock(heap, 0, this.#m);
  }

  evaluate(heap: Float64Array): void {
    if (this.#m <= this.#blockSize) return this.#run(this.#m, 1);
    const totals = this.#totals.fill(0);
    for (let from = 0; from < this.#m; from += this.#blockSize) {
      const count = Math.min(this.#blockSize, this.#m - from);
      this.#loadBlock(heap, from, count);
      this.#run(count, from === 0 ? 1 : 0);
      for (let k = 0; k < totals.length; k++) totals[k] += heap[this.#sumsAt + k];
    }
    heap.set(totals, this.#sumsAt);
  }

  #loadBlock(heap: Float64Array, from: number, count: number): void {
    const columns = this.#columns;
    for (let k = 0; k < columns.length; k++) loadBlock(heap, this.#positions[k], columns[k], from, count);
  }
}

/**
 * Chain products are plain products at first. Where that gives NaN the exact ones are used, and they are kept
 * if they help, as they do for x^b at x = 0. The sums are the same to the bit either way.
 */
export class GramProgram {
  #heap: Float64Array = new Float64Array(0);
  readonly #sumsAt: number;
  readonly #rootCount: number;
  readonly #plain: GramKernel;
  readonly #exact: GramKernel;
  #kernel: GramKernel;

  /** Columns of x that feed no function may be changed later. */
  constructor(graph: Graph, roots: readonly NodeId[], x: Columns, at: Layout) {
    this.#sumsAt = at.trialSums;
    this.#rootCount = roots.length;
    this.#kernel = this.#plain = new GramKernel(new Steps(visibleChains(graph, roots)), graph, roots, x, at);
    this.#exact = new GramKernel(new Steps(), graph, roots, x, at);
  }

  /** Puts the columns in memory, and returns it. Both are good until the columns change or another program runs. */
  load(): Float64Array {
    this.#heap = heapOf(Math.max(this.#plain.size, this.#exact.size));
    this.#kernel.load(this.#heap);
    return this.#heap;
  }

  /** Computes the trial sums at the trial point. */
  evaluate(): void {
    this.#kernel.evaluate(this.#heap);
    if (this.#kernel === this.#plain && this.#hasNaN()) this.#evaluateExactly();
  }

  #hasNaN(): boolean {
    let trace = 0;
    for (let j = 0; j < this.#rootCount; j++) trace += this.#heap[this.#sumsAt + triangle(j) + j];
    return Number.isNaN(trace);
  }

  #evaluateExactly(): void {
    this.#kernel = this.#exact;
    this.load();
    this.#kernel.evaluate(this.#heap);
    if (!this.#hasNaN()) return;
    this.#kernel = this.#plain;
    this.load();
  }
}
