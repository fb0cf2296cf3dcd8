/** A function's starts: the one that it states, or `n_fits` random draws for its {placeholders}. */
import { InputError } from '../../errors.ts';
import { inFormula } from '../equation.ts';
import { checkCount } from '../limits.ts';
import { parseWhole } from '../numbers.ts';
import { quoted } from '../text.ts';
import { parseAssignments } from './assignments.ts';
import type { Entries } from './entries.ts';
import type { ParsedFunction } from './model-software.ts';
import { numpyNormals } from './numpy-random.ts';

export type StartedFunction = Omit<ParsedFunction, 'start'> & { starts: number[][]; multistart: boolean };

const PLACEHOLDER = /\{([^{}]*)\}/g;
const DEFAULT_SEED = 0;

export function readFunction(
  entries: Entries,
  parse: (text: string) => ParsedFunction,
  notes: string[],
): StartedFunction {
  const template = entries.require('function', String);
  const line = entries.lineOf('function');
  const names = [...new Set([...template.matchAll(PLACEHOLDER)].map(([, name]) => name.trim()))];
  const parseWith = (values: number[]): ParsedFunction =>
    inFormula(line, () =>
      parse(template.replace(PLACEHOLDER, (_, name: string) => `${values[names.indexOf(name.trim())]}`)),
    );
  if (!names.length) {
    if (entries.text('n_fits'))
      throw new InputError('n_fits needs a start such as a={a} in the function.', { line });
    const { start, ...parsed } = parseWith([]);
    return { ...parsed, starts: [start], multistart: false };
  }

  checkCount(names.length, 'parameters');
  const count = entries.require('n_fits', parseCount);
  const means = entries.require('parameter_means', (text) => valuesFor(names, text));
  const sigmas = entries.require('parameter_sigmas', (text) => valuesFor(names, text));
  if (sigmas.some((sigma) => sigma < 0)) {
    throw new InputError('A sigma cannot be negative.', { line: entries.lineOf('parameter_sigmas') });
  }
  const seed = entries.read('seed', parseWhole);
  if (seed === undefined)
    notes.push(`No seed is given, so the starts are drawn with seed = ${DEFAULT_SEED}.`);

  // Parsing once with each placeholder moved a little shows which parameters it starts.
  const { start, ...parsed } = parseWith(means);
  const marks = means.map((mean, k) => mean + (Math.abs(mean) || 1) * 1e-9 * (k + Math.SQRT2));
  const sources = parseWith(marks).start.map((value) => marks.indexOf(value));
  const idle = names.find((_, k) => !sources.includes(k));
  if (idle !== undefined) throw new InputError(`{${idle}} is not the start of a fitted parameter.`, { line });

  const normal = numpyNormals(seed ?? DEFAULT_SEED);
  const draws = means.map((mean, k) => Array.from({ length: count }, () => mean + sigmas[k] * normal()));
  const starts = Array.from({ length: count }, (_, i) =>
    start.map((value, j) => draws[sources[j]]?.[i] ?? value),
  );
  return { ...parsed, starts, multistart: true };
}

function parseCount(text: string): number {
  const count = parseWhole(text);
  if (count === 0) throw new InputError('n_fits must be at least 1.');
  checkCount(count, 'starts');
  return count;
}

function valuesFor(names: string[], text: string): number[] {
  const values = parseAssignments(text.split(','));
  const stray = [...values.keys()].find((name) => !names.includes(name));
  if (stray !== undefined) throw new InputError(`The function has no placeholder ${quoted(`{${stray}}`)}.`);
  return names.map((name) => {
    const value = values.get(name);
    if (value === undefined) throw new InputError(`There is no value for ${quoted(name)}.`);
    return value;
  });
}
