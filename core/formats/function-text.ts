/** What the function keys of Mantid, SasView and ODE problems have in common. */
import { InputError } from '../errors.ts';
import { MAX_NESTING } from '../expression/parse.ts';
import { MAX_FORMULA_LENGTH } from '../expression/tokenize.ts';
import { didYouMean } from '../registry.ts';
import { splitOutsideBrackets } from './brackets.ts';
import { parseNumber } from './numbers.ts';
import { quoted } from './text.ts';

/** Checks the length, quotes and brackets. */
export function checkFunctionText(text: string): void {
  if (text.length > MAX_FORMULA_LENGTH)
    throw new InputError(`The function has ${text.length} characters; the limit is ${MAX_FORMULA_LENGTH}.`);
  if (text.split('"').length % 2 === 0)
    throw new InputError('A double quote in the function is never closed.');
  let depth = 0;
  for (const [bracket] of text.replace(/"[^"]*"/g, '').matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth < 0) throw new InputError('A ")" in the function closes nothing.');
    if (depth > MAX_NESTING) throw new InputError(`The function nests deeper than ${MAX_NESTING} levels.`);
  }
  if (depth > 0) throw new InputError('A "(" in the function is never closed.');
}

/** The `key=value` pairs of a list with commas. A value loses its double quotes. */
export function settingsOf(text: string): [key: string, value: string][] {
  return splitOutsideBrackets(text, ',')
    .filter(Boolean)
    .map((setting) => {
      const at = setting.indexOf('=');
      if (at <= 0) throw new InputError(`The function holds ${quoted(setting)} where key=value is expected.`);
      return [
        setting.slice(0, at).trim(),
        setting
          .slice(at + 1)
          .trim()
          .replace(/^"([^"]*)"$/, '$1'),
      ];
    });
}

export function startOf(name: string, text: string): number {
  const value = parseNumber(text);
  if (value !== undefined && Number.isFinite(value)) return value;
  throw new InputError(`${name} must be a finite number, not ${quoted(text)}.`);
}

/** Refuses a key that is given twice, or that `owner` does not have. */
export function checkKeys(owner: string, keys: readonly string[], known: readonly string[]): void {
  const seen = new Set<string>();
  for (const key of keys) {
    if (seen.has(key)) throw new InputError(`${owner} is given ${quoted(key)} twice.`);
    seen.add(key);
    if (known.includes(key)) continue;
    const hint = didYouMean(key, known) || ` It has: ${known.join(', ')}.`;
    throw new InputError(`${owner} has no parameter ${quoted(key)}.${hint}`);
  }
}

/** The error for a model that some software may have, but that is not among ours. */
export function missingFrom(software: string, name: string, known: readonly string[]): InputError {
  const hint = didYouMean(name, known) || ` It needs ${software} itself; Fitbench has ${known.join(', ')}.`;
  return new InputError(`Unknown ${software} model ${quoted(name)}.${hint}`);
}
