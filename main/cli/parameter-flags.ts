/** `--param`, `--fix` and `--tie`, for every command that fits. */
import { type Command, InvalidArgumentError } from 'commander';
import { parseNumber } from '../../core/formats/numbers.ts';
import type { NamedChange } from '../../core/problem/parameters.ts';

export interface ParameterFlags {
  param?: NamedChange[];
  fix?: string[];
  tie?: NamedChange[];
}

export function addParameterFlags(command: Command, { ties = true } = {}): Command {
  command
    .option(
      '--param <NAME=VALUE[:MIN:MAX]>',
      'a start, with bounds; any part may be empty',
      repeated(readParam),
    )
    .option('--fix <NAME>', 'hold a parameter at its start', repeated(String));
  return ties
    ? command.option('--tie <NAME=EXPR>', 'compute a parameter from others', repeated(readTie))
    : command;
}

/** The flags as changes to a model's parameters, in the order in which to make them. */
export function changesOf({ param = [], fix = [], tie = [] }: ParameterFlags): NamedChange[] {
  return [...param, ...fix.map((name) => ({ name: name.trim(), vary: false })), ...tie];
}

export function repeated<T>(read: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, read(text)];
}

/** The two sides of the first `=`. */
function splitAssignment(text: string, example: string): [name: string, rest: string] {
  const [, name, rest] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (!name || !rest.trim()) throw new InvalidArgumentError(`Write it as in ${example}.`);
  return [name, rest.trim()];
}

function readParam(text: string): NamedChange {
  const example = 'a=1.5, a=1.5:0:10 or a=1.5:0:';
  const [name, rest] = splitAssignment(text, example);
  const parts = rest.split(':');
  if (parts.length !== 1 && parts.length !== 3) throw new InvalidArgumentError(`Write it as in ${example}.`);
  const [value, min, max] = parts.map(optionalNumber);
  if (value === undefined) return { name, min, max };
  if (!Number.isFinite(value)) throw new InvalidArgumentError('A start must be finite.');
  // Whoever gives a start to a parameter that a built-in model ties means to fit it.
  return { name, value, min, max, expr: null };
}

function readTie(text: string): NamedChange {
  const [name, expr] = splitAssignment(text, 'b=2*a');
  return { name, expr };
}

/** Nothing for empty text. `inf` and `-inf` are the infinities. */
function optionalNumber(text: string): number | undefined {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  const value = parseNumber(trimmed);
  if (value === undefined) throw new InvalidArgumentError(`"${trimmed}" is not a number.`);
  return value;
}
