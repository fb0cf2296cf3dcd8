/** Orders steps into passes over a block of points, and places in memory the values that outlive a pass. */
import { type ColumnFunction, columnFunction } from './column-functions.ts';
import type { Step } from './steps.ts';

export type Pass =
  | { readonly kind: 'loop'; readonly steps: readonly Step[] }
  /** `steps` are the function's results, with holes for those that nobody wants. */
  | {
      readonly kind: 'call';
      readonly steps: Step[];
      readonly callee: ColumnFunction;
      readonly args: readonly Step[];
    };

/** Longer loops gain nothing, and take the optimising compiler ever longer per step. */
const MOST_STEPS_IN_LOOP = 160;

/** All the arithmetic that can be done, then all the calls that can be made, and so on in turn. */
export function passesOf(steps: readonly Step[]): Pass[] {
  const readyAt = new Map<Step, number>();
  const rounds: { arithmetic: Step[]; call: Step[] }[] = [];
  for (const step of steps) {
    if (step.kind !== 'arithmetic' && step.kind !== 'call') continue;
    const round = Math.max(0, ...step.args.map((arg) => readyAt.get(arg) ?? 0));
    (rounds[round] ??= { arithmetic: [], call: [] })[step.kind].push(step);
    readyAt.set(step, step.kind === 'call' ? round + 1 : round);
  }
  return rounds.flatMap((round) => [...loopsOf(round.arithmetic), ...callsOf(round.call)]);
}

function loopsOf(steps: readonly Step[]): Pass[] {
  return Array.from({ length: Math.ceil(steps.length / MOST_STEPS_IN_LOOP) }, (_, k) => ({
    kind: 'loop',
    steps: steps.slice(k * MOST_STEPS_IN_LOOP, (k + 1) * MOST_STEPS_IN_LOOP),
  }));
}

/** Steps that are results of one call, such as the sine and cosine of one angle, share a pass. */
function callsOf(steps: readonly Step[]): Pass[] {
  const passes = new Map<ColumnFunction, Map<string, Pass & { kind: 'call' }>>();
  for (const step of steps) {
    const { callee, result } = columnFunction(step.name);
    const byArgs = passes.get(callee) ?? new Map();
    const key = step.args.map((arg) => arg.id).join();
    const pass = byArgs.get(key) ?? { kind: 'call', steps: [], callee, args: step.args };
    pass.steps[result] = step;
    passes.set(callee, byArgs.set(key, pass));
  }
  return [...passes.values()].flatMap((byArgs) => [...byArgs.values()]);
}

/** Where unwanted results go. */
export const SPARE_SLOT = 0;

/**
 * Numbers a slot for each input, and for each value that a later pass reads or that must `last` beyond them all.
 * A slot is used again once its value is dead, which keeps a block in the cache.
 */
export function assignSlots(
  passes: readonly Pass[],
  inputs: readonly Step[],
  lasting: readonly Step[],
): { slots: Map<Step, number>; count: number } {
  const lastRead = new Map<Step, number>();
  passes.forEach((pass, k) => pass.steps.forEach((step) => step.args.forEach((arg) => lastRead.set(arg, k))));
  for (const step of lasting) lastRead.set(step, passes.length);

  const slots = new Map(inputs.map((step, k) => [step, SPARE_SLOT + 1 + k]));
  let count = 1 + inputs.length;
  const free: number[] = [];
  const freedAfter: number[][] = [];
  passes.forEach((pass, k) => {
    pass.steps.forEach((step) => {
      const until = lastRead.get(step) ?? k;
      if (until === k) return;
      const slot = free.pop() ?? count++;
      slots.set(step, slot);
      (freedAfter[until] ??= []).push(slot);
    });
    free.push(...(freedAfter[k] ?? []));
  });
  return { slots, count };
}
