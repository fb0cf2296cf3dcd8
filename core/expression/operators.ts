export type Operator =
  'add' | 'sub' | 'mul' | 'chain' | 'div' | 'neg' | 'pow' | 'less' | 'lessEqual' | 'equal' | 'select';

/** What each operator of a graph means. Every kernel must agree with this table. */
export const OPERATORS: Record<Operator, (...values: number[]) => number> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  // The chain rule's product: d/da of sqrt(a x) at x = 0 is 0, though it is written ∞ · 0.
  chain: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  div: (a, b) => a / b,
  neg: (a) => -a,
  // As in C and NumPy. JavaScript alone makes 1^NaN and (±1)^∞ NaN.
  pow: (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
  less: (a, b) => Number(a < b),
  lessEqual: (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
  select: (condition, whenTrue, whenFalse) => (condition !== 0 ? whenTrue : whenFalse),
};
