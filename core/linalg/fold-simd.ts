/**
 * The row reduction of fold.ts in WebAssembly SIMD. One pass over a column both reflects it and takes
 * its product with the next pivot column. Scalars are kept in both lanes of a vector.
 */
import { loadBlock } from '../kernel/kernel-builder.ts';
import { heapOf, threadMemory } from '../kernel/memory.ts';
import { type Code, type HostFunction, I32, instantiate } from '../kernel/wasm/binary.ts';
import { DOUBLE_BYTES, FunctionBuilder, VECTOR_BYTES } from '../kernel/wasm/function-builder.ts';
import { bits, doWhile, f64, f64x2, i32 } from '../kernel/wasm/instructions.ts';
import { lazy } from '../lazy.ts';
import { BLOCK_ROWS, SMALLEST_SQUARES } from './fold.ts';

const { add, sub, mul, div, load, loadBoth, store } = f64x2;
/** Each turn of a loop takes two vectors, so that two sums can be under way at once. */
const HALVES = [0, VECTOR_BYTES];
const ROWS_PER_TURN = 4;

/** Its arguments are n + 1, the bytes of a column of B, and the addresses of the products and of B. R is at 0. */
function compileFold(): HostFunction {
  const f = new FunctionBuilder(4);
  const [size, columnBytes, products, block] = f.params;
  const [j, k] = [f.variable(I32), f.variable(I32)];
  const next = (index: Code): Code => i32.add(index, i32.constant(1));
  const columnAt = (index: Code): Code => i32.add(block, i32.mul(index, columnBytes));
  const productAt = (index: Code): Code => i32.add(products, i32.mul(index, i32.constant(VECTOR_BYTES)));
  const productOf = (index: Code): Code =>
    add(loadBoth(productAt(index)), loadBoth(productAt(index), DOUBLE_BYTES));
  const rowAt = (index: Code): Code =>
    i32.mul(i32.add(i32.mul(index, size), k.get), i32.constant(DOUBLE_BYTES));
  const keepAddress = (address: Code): Code => {
    const variable = f.variable(I32);
    f.emit(variable.set(address));
    return variable.get;
  };
  const forColumnsFrom = (first: Code, write: () => void): void => {
    f.emit(j.set(first));
    f.emit(doWhile([f.block(write), j.set(next(j.get))], i32.less(j.get, size)));
  };
  /** Stores the product of column j with a pivot column, after taking `amount` times column k from it. */
  const pass = (pivotIndex: Code, amount?: Code): void => {
    const [column, pivot, reflector] = [j.get, pivotIndex, k.get].map((index) =>
      keepAddress(columnAt(index)),
    );
    const sums = HALVES.map(() => f.variable());
    for (const sum of sums) f.emit(sum.set(f.constant(0)));
    const offset = f.variable(I32);
    const turn = f.block(() => {
      const [at, pivotAt, reflectorAt] = [column, pivot, reflector].map((base) =>
        keepAddress(i32.add(base, offset.get)),
      );
      HALVES.forEach((half, h) => {
        const value = f.keep(
          amount ? sub(load(at, half), mul(amount, load(reflectorAt, half))) : load(at, half),
        );
        if (amount) f.emit(store(at, half, value));
        f.emit(sums[h].set(add(sums[h].get, mul(value, load(pivotAt, half)))));
      });
      f.emit(offset.set(i32.add(offset.get, i32.constant(ROWS_PER_TURN * DOUBLE_BYTES))));
    });
    f.emit([offset.set(i32.constant(0)), doWhile(turn, i32.less(offset.get, columnBytes))]);
    f.emit(store(productAt(j.get), 0, add(sums[0].get, sums[1].get)));
  };

  forColumnsFrom(k.get, () => pass(k.get));
  const foldColumn = f.block(() => {
    const before = f.keep(loadBoth(rowAt(k.get)));
    const squares = f.keep(add(mul(before, before), productOf(k.get)));
    const isZero = f.keep(f64x2.less(squares, f.constant(SMALLEST_SQUARES)));
    const after = f.keep(bits.select(before, f64x2.sqrt(squares), isZero));
    f.emit(f64.store(rowAt(k.get), 0, f64x2.lane(after, 0)));
    forColumnsFrom(next(k.get), () => {
      const old = f.keep(loadBoth(rowAt(j.get)));
      const fresh = f.keep(bits.select(old, div(add(mul(before, old), productOf(j.get)), after), isZero));
      f.emit(f64.store(rowAt(j.get), 0, f64x2.lane(fresh, 0)));
      pass(next(k.get), f.keep(bits.andNot(div(add(old, fresh), add(before, after)), isZero)));
    });
    f.emit(k.set(next(k.get)));
  });
  f.emit(doWhile(foldColumn, i32.less(next(k.get), size)));
  return instantiate(threadMemory(), [], [f.finish()]);
}

const compiled = lazy(compileFold);

export function foldRowsSimd(A: Float64Array, b: Float64Array, n: number, R: Float64Array): void {
  const m = b.length;
  const size = n + 1;
  const products = size * size + (size % 2);
  const block = products + 2 * size;
  const fold = compiled();
  const heap = heapOf(block + BLOCK_ROWS * size);
  for (let i = 0; i < size * size; i++) heap[i] = 0;
  for (let first = 0; first < m; first += BLOCK_ROWS) {
    const rows = Math.min(BLOCK_ROWS, m - first);
    const stride = ROWS_PER_TURN * Math.ceil(rows / ROWS_PER_TURN);
    for (let j = 0, at = block; j < size; j++, at += stride) {
      loadBlock(heap, at, j < n ? A : b, j < n ? j * m + first : first, rows);
      for (let i = rows; i < stride; i++) heap[at + i] = 0;
    }
    fold(size, stride * DOUBLE_BYTES, products * DOUBLE_BYTES, block * DOUBLE_BYTES);
  }
  for (let i = 0; i < size * size; i++) R[i] = heap[i];
}
