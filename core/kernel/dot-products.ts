/** Code for all the dot products of some columns that a kernel has computed. */
import type { KernelBuilder } from './kernel-builder.ts';
import { triangle } from './normal-equations.ts';
import type { Step } from './steps.ts';
import type { Code, FunctionCode } from './wasm/binary.ts';
import { DOUBLE_BYTES, FunctionBuilder, VECTOR_BYTES } from './wasm/function-builder.ts';
import { bits, f64, f64x2, i32, when } from './wasm/instructions.ts';

/** With their operands, this many sums fit in the registers of x86-64. */
const MOST_SUMS_IN_LOOP = 10;

interface Product {
  factors: [Step, Step];
  position: number;
}

function loopOf(builder: KernelBuilder, products: readonly Product[]): FunctionCode {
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

/** The product of columns i ≥ j goes to `at + triangle(i) + j`. */
export function dotProducts(builder: KernelBuilder, columns: readonly Step[], at: number): FunctionCode[] {
  const products = columns.flatMap((row, i) =>
    columns
      .slice(0, i + 1)
      .map((column, j): Product => ({ factors: [row, column], position: at + triangle(i) + j })),
  );
  const loops = Math.ceil(products.length / MOST_SUMS_IN_LOOP);
  const each = Math.ceil(products.length / loops);
  return Array.from({ length: loops }, (_, k) => loopOf(builder, products.slice(k * each, (k + 1) * each)));
}
