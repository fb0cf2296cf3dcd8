import type { NamedChange } from '../../core/problem/parameters.ts';

interface OracleCase {
  start: Record<string, number>;
  bounds: Record<string, [number | null, number | null]>;
  fixed: string[];
  expr?: Record<string, string>;
}

export function settingsOf({ start, bounds, fixed, expr = {} }: OracleCase): NamedChange[] {
  return [
    ...Object.entries(start).map(([name, value]) => ({
      name,
      value,
      bounds: bounds[name],
      vary: !fixed.includes(name),
    })),
    ...Object.entries(expr).map(([name, text]) => ({ name, expr: text })),
  ];
}

/** The oracles write NaN as null. */
export const numbersOf = (values: (number | null)[]) => values.map((value) => value ?? NaN);
