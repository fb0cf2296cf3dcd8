/** Whether two records are one problem: their starts, starting curves and data must agree. */
import { counted } from '../analysis/wording.ts';
import type { NumericArray, ProblemRecord } from '../benchmark/results.ts';
import { hasFiniteBound } from '../problem/problem.ts';

export interface Difference {
  field: 'start' | 'startCurve' | 'equation' | 'x' | 'y' | 'e';
  /** A sentence that gives the first record's value before the second's. */
  text: string;
}

/**
 * Two programs' values of one model differ by rounding, which cancellation magnifies. So they may differ
 * by this share of the value, plus this share of the curve's height for where it crosses zero.
 */
const ROUNDING = { ofValue: 1e-11, ofHeight: 1e-13 };

type Agreement = (a: number, b: number) => boolean;
const exactly: Agreement = (a, b) => a === b || (Number.isNaN(a) && Number.isNaN(b));

/** The name without the stars that merges have added. */
export function stemOf(name: string): string {
  let end = name.length;
  while (name[end - 1] === '*') end--;
  return name.slice(0, end);
}

/** For a later dataset of a joint fit, the name of the first, without stars. */
export function firstPartOf(name: string): string | undefined {
  const first = stemOf(name).replace(/, Dataset \d+(?=(?:, Start \d+)?$)/, ', Dataset 1');
  return first === stemOf(name) ? undefined : first;
}

/** Equal for equal bounds, and empty for none. */
export function boundsText({ bounds }: ProblemRecord): string {
  return hasFiniteBound(bounds) ? [bounds.lower, bounds.upper].map((side) => Array.from(side)).join() : '';
}

export function differencesBetween(a: ProblemRecord, b: ProblemRecord): Difference[] {
  const texts: [Difference['field'], string | undefined][] = [
    ['start', ofValues('The start', a.start, b.start, exactly, a.paramNames)],
    ['x', ofArrays('x', a.x, b.x)],
    ['y', ofArrays('y', a.y, b.y)],
    ['e', ofErrors(a.e, b.e)],
    // An interrupted run has no curve for a problem that it did not reach. Nor has FitBenchmarking one
    // for the later datasets of a joint fit, whose model the first dataset vouches for.
    a.startCurve && b.startCurve
      ? [
          'startCurve',
          ofValues('The model at the start', a.startCurve, b.startCurve, toRounding(a.startCurve)),
        ]
      : ['equation', firstPartOf(a.name) ? undefined : ofEquations(a.equation, b.equation)],
  ];
  return texts.flatMap(([field, text]) => (text ? [{ field, text }] : []));
}

function toRounding(curve: Float64Array): Agreement {
  let height = 0;
  for (const value of curve) if (Number.isFinite(value)) height = Math.max(height, Math.abs(value));
  const slack = ROUNDING.ofHeight * height;
  return (a, b) =>
    exactly(a, b) || (Number.isFinite(a) && Math.abs(a - b) <= ROUNDING.ofValue * Math.abs(a) + slack);
}

function ofEquations(a: string, b: string): string | undefined {
  return a.replace(/\s/g, '') === b.replace(/\s/g, '') ? undefined : `The equation is ${a} against ${b}.`;
}

function ofErrors(a: NumericArray | undefined, b: NumericArray | undefined): string | undefined {
  if (a && b) return ofArrays('e', a, b);
  if (!a && !b) return undefined;
  return `Only the ${a ? 'first' : 'second'} has errors e: the other was run with no cost that uses them.`;
}

function ofArrays(name: string, a: NumericArray, b: NumericArray): string | undefined {
  // A column of n values is the same data as a list of n.
  const [shapeA, shapeB] = [a, b].map(({ shape }) =>
    shape.filter((length, axis) => !axis || length !== 1).join(' × '),
  );
  if (shapeA !== shapeB) return `${name} has ${shapeA} values against ${shapeB}.`;
  return ofValues(name, a.values, b.values, exactly);
}

function ofValues(
  name: string,
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  agree: Agreement,
  names?: string[],
): string | undefined {
  if (a.length !== b.length) return `${name} has ${counted(a.length, 'value')} against ${b.length}.`;
  let count = 0;
  let first = -1;
  for (let k = 0; k < a.length; k++) if (!agree(a[k], b[k]) && count++ === 0) first = k;
  if (count === 0) return undefined;
  const place = names?.[first] ?? `value ${first + 1}`;
  return `${name} differs in ${count} of ${counted(a.length, 'value')}: ${place} is ${a[first]} against ${b[first]}.`;
}
