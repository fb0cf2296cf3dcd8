/** The keys `fit_ranges` and `parameter_ranges`. */
import { InputError } from '../../errors.ts';
import type { Bounds } from '../../problem/problem.ts';
import { findName } from '../names.ts';
import { parseNumber } from '../numbers.ts';
import { counted, quoted } from '../text.ts';
import { type Literal, parseLiteral } from './literal.ts';

export type Ranges = Map<string, [number, number]>;

function rangesOf(literal: Literal): Ranges {
  if (!(literal instanceof Map)) throw new InputError("Ranges are written as {'x': [0, 10]}.");
  return new Map([...literal].map(([name, range]) => [name, rangeOf(name, range)]));
}

function rangeOf(name: string, range: Literal): [number, number] {
  if (!Array.isArray(range) || range.length !== 2) {
    throw new InputError(
      `The range of ${quoted(name)} needs two numbers, with decimal points, as in [0.5, 10].`,
    );
  }
  const [low, high] = range.map((end, side) => {
    const text = typeof end === 'string' ? end : '…';
    if (/^none$/i.test(text)) return side ? Infinity : -Infinity;
    const value = parseNumber(text.replace(/(np|numpy|math)\./, ''));
    if (value === undefined)
      throw new InputError(`${quoted(text)} in the range of ${quoted(name)} is no number.`);
    return value;
  });
  if (!(low < high))
    throw new InputError(`The range of ${quoted(name)} must rise, but runs from ${low} to ${high}.`);
  return [low, high];
}

/** One for each dataset. A single one serves them all. */
export function parseFitRanges(text: string, datasets: number): Ranges[] {
  const literal = parseLiteral(text);
  if (!Array.isArray(literal)) return new Array<Ranges>(datasets).fill(rangesOf(literal));
  const ranges = literal.map(rangesOf);
  if (ranges.length === datasets) return ranges;
  throw new InputError(
    `There are ${counted(ranges.length, 'fit range')} for ${counted(datasets, 'data file')}.`,
  );
}

/** `aliases` gives, for each parameter, the names that may bound it; the first that is listed does. */
export function parseBounds(text: string, aliases: string[][]): Bounds | undefined {
  const known = [...new Set(aliases.flat())];
  const ranges: Ranges = new Map();
  for (const [name, range] of rangesOf(parseLiteral(text))) {
    const found = findName(name, known, 'parameter');
    if (ranges.has(found)) throw new InputError(`${quoted(found)} is listed twice.`);
    ranges.set(found, range);
  }
  const limits = aliases.map(
    (names) => names.map((name) => ranges.get(name)).find(Boolean) ?? [-Infinity, Infinity],
  );
  if (!limits.flat().some(Number.isFinite)) return undefined;
  return { lower: limits.map(([low]) => low), upper: limits.map(([, high]) => high) };
}
