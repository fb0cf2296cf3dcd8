/**
 * Unrolled code for the normal equations of n unknowns, by the factorisation L D Lᵀ. It works in place on
 * the sums that a GramProgram leaves in memory. For a few unknowns, loops would take longer than the arithmetic.
 */
import { RecentCache } from './cache.ts';
import { threadMemory } from './memory.ts';
import { type Code, instantiate } from './wasm/binary.ts';
import { DOUBLE_BYTES, FunctionBuilder } from './wasm/function-builder.ts';
import { bits, f64, f64x2, i32 } from './wasm/instructions.ts';

const { add, atLeast, div, mul, mulAdd, mulSubtract } = f64x2;

/** Where row i starts in a lower triangle that is stored row by row. */
export function triangle(i: number): number {
  return (i * (i + 1)) >> 1;
}

/** Where things are in memory, counted in doubles. The trial point is at 0. A is JᵀJ, and g is Jᵀr. */
export interface Layout {
  /** The lower triangle of [J r]ᵀ[J r] at the trial point, and at the current point. */
  readonly trialSums: number;
  readonly sums: number;
  readonly point: number;
  /** The greatest diagonal of A so far. */
  readonly scales: number;
  /** A step h solves (A + λ·scales + stiffness) h = g + stiffness·targets: great stiffness holds h at its target. */
  readonly stiffness: number;
  readonly targets: number;
  readonly lambda: number;
  /** Pairs, the first with damping and the second without: the drop in cost that is predicted, then each h. */
  readonly drops: number;
  readonly steps: number;
  /** The diagonal of A⁻¹. */
  readonly variances: number;
  readonly size: number;
}

/** The functions take their input from memory. Where A is not positive definite, their output is not finite. */
export interface NormalEquations {
  readonly at: Layout;
  /** Makes the trial point the current one. */
  readonly accept: () => void;
  /** Works out the steps and drops, and puts the trial point at the end of the damped step. */
  readonly propose: () => void;
  readonly invert: () => void;
}

function layoutOf(n: number, parameterCount: number): Layout {
  let size = parameterCount;
  const take = (count: number): number => (size += count) - count;
  const [trialSums, sums] = [take(triangle(n + 1)), take(triangle(n + 1))];
  const [point, scales, stiffness, targets, variances] = [n, n, n, n, n].map(take);
  const [lambda, drops, steps] = [1, 2, 2 * n].map(take);
  return { trialSums, sums, point, scales, stiffness, targets, lambda, drops, steps, variances, size };
}

const ZERO = i32.constant(0);
const read = (position: number): Code => f64x2.loadBoth(ZERO, position * DOUBLE_BYTES);
const writePair = (position: number, value: Code): Code => f64x2.store(ZERO, position * DOUBLE_BYTES, value);
const write = (position: number, value: Code): Code =>
  f64.store(ZERO, position * DOUBLE_BYTES, f64x2.lane(value, 0));
const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);

/** The first `rows` rows of L, and 1/D. A row beyond the n-th is a right-hand side. */
function factor(
  f: FunctionBuilder,
  n: number,
  rows: number,
  entry: (i: number, j: number) => Code,
): { L: Code[][]; inversePivots: Code[] } {
  const L: Code[][] = [];
  const inversePivots: Code[] = [];
  for (let i = 0; i < rows; i++) {
    const row: Code[] = [];
    const remainder = (j: number): Code =>
      row.reduce((rest, value, k) => mulSubtract(value, L[j][k], rest), entry(i, j));
    for (let j = 0; j < i; j++) row.push(f.keep(remainder(j)));
    L.push(row.map((value, j) => f.keep(mul(value, inversePivots[j]))));
    if (i < n) inversePivots.push(f.keep(div(f.constant(1), atLeast(remainder(i), f.constant(0)))));
  }
  return { L, inversePivots };
}

function accept(f: FunctionBuilder, n: number, at: Layout): void {
  for (const k of range(0, triangle(n + 1))) f.emit(write(at.sums + k, read(at.trialSums + k)));
  for (const j of range(0, n)) {
    f.emit(write(at.point + j, read(j)));
    f.emit(write(at.scales + j, atLeast(read(at.scales + j), read(at.trialSums + triangle(j) + j))));
  }
}

function propose(f: FunctionBuilder, n: number, at: Layout): void {
  const sum = (i: number, j: number): Code => read(at.sums + triangle(i) + j);
  const lambda = f.keep(bits.firstLane(read(at.lambda)));
  const { L } = factor(f, n, n + 1, (i, j) => {
    const stiffness = read(at.stiffness + j);
    if (i === n) return mulAdd(stiffness, read(at.targets + j), sum(i, j));
    return i === j ? mulAdd(lambda, read(at.scales + j), add(sum(i, j), stiffness)) : sum(i, j);
  });
  const h: Code[] = [];
  for (let j = n - 1; j >= 0; j--) {
    h[j] = f.keep(range(j + 1, n).reduceRight((rest, i) => mulSubtract(L[i][j], h[i], rest), L[n][j]));
  }
  let drop = f.constant(0);
  for (const j of range(0, n)) {
    const slope = f.keep(range(0, j).reduce((rest, k) => mulSubtract(sum(j, k), h[k], rest), sum(n, j)));
    drop = f.keep(mulAdd(h[j], mulSubtract(sum(j, j), h[j], add(slope, slope)), drop));
    f.emit([writePair(at.steps + 2 * j, h[j]), write(j, add(read(at.point + j), h[j]))]);
  }
  f.emit(writePair(at.drops, drop));
}

function invert(f: FunctionBuilder, n: number, at: Layout): void {
  const { L, inversePivots } = factor(f, n, n, (i, j) => read(at.sums + triangle(i) + j));
  for (const j of range(0, n)) {
    // Column j of L⁻¹, from its diagonal down.
    const column = [f.constant(1)];
    for (const i of range(j + 1, n)) {
      column.push(
        f.keep(column.reduce((rest, value, k) => mulSubtract(L[i][j + k], value, rest), f.constant(0))),
      );
    }
    const terms = column.map((value, k) => mul(mul(value, value), inversePivots[j + k]));
    f.emit(
      write(
        at.variances + j,
        terms.reduce((a, b) => add(a, b)),
      ),
    );
  }
}

const compiled = new RecentCache<NormalEquations>();

/** The unknowns are the first n of the parameters. */
export function normalEquations(n: number, parameterCount: number): NormalEquations {
  return compiled.get(`${n} ${parameterCount}`, () => {
    const at = layoutOf(n, parameterCount);
    const compile = (emit: typeof accept): (() => void) => {
      const f = new FunctionBuilder(0);
      emit(f, n, at);
      return instantiate(threadMemory(), [], [f.finish()]);
    };
    return { at, accept: compile(accept), propose: compile(propose), invert: compile(invert) };
  });
}
