/** How each kind of value is read from an options file, and written to one. */
import { InputError, located } from '../../errors.ts';
import { findName } from '../names.ts';
import { finiteNumber } from '../numbers.ts';
import { quoted } from '../text.ts';
import type { IniEntry } from './ini.ts';

export interface Codec<T> {
  read(entry: IniEntry): T;
  write(value: T): string[];
}

function unquoted(text: string): string {
  return /^(['"“‘])(.*)['"”’]$/.exec(text)?.[2] ?? text;
}

/** Unlike configparser, this allows a comment after a value and commas between the items of a list. */
function itemsOf({ values }: IniEntry): IniEntry['values'] {
  return values.flatMap(({ text, line }) =>
    text
      .replace(/(^|\s)[#;].*/, '')
      .replace(/^\[(.*)\]/, '$1')
      .split(',')
      .map((item) => ({ text: unquoted(item.trim()), line }))
      .filter((item) => item.text),
  );
}

export function listOf<T extends string | number>(parse: (text: string) => T): Codec<T[]> {
  return {
    read: (entry) => itemsOf(entry).map(({ text, line }) => located({ line }, () => parse(text))),
    write: (items) => items.map(String),
  };
}

export function one<T>(parse: (text: string) => T, format: (value: T) => string = String): Codec<T> {
  return {
    read(entry) {
      const items = itemsOf(entry);
      if (items.length === 1) return parse(items[0].text);
      const given = quoted(entry.values.map(({ text }) => text).join(' '));
      throw new InputError(`${entry.key} takes one value, not ${given}. Numbers have decimal points.`);
    },
    write: (value) => [format(value)],
  };
}

export function among<T extends string>(choices: readonly T[], what: string): (text: string) => T {
  return (text) => findName(text, choices, what);
}

export const number = one((text) => finiteNumber(text));

export const yesOrNo = one(
  (text) => {
    if (/^(yes|true|on|1|no|false|off|0)$/i.test(text)) return /^(yes|true|on|1)$/i.test(text);
    throw new InputError(`yes or no is expected, not ${quoted(text)}.`);
  },
  (value) => (value ? 'yes' : 'no'),
);

/** Taken whole, # included. configparser doubles a percent sign. */
export const freeText: Codec<string> = {
  read: ({ values }) => unquoted(values.map(({ text }) => text).join(' ')).replaceAll('%%', '%'),
  write(value) {
    const text = value.replace(/[\n\r]/g, ' ').replaceAll('%', '%%');
    return [unquoted(text.trim()) === text ? text : `"${text}"`];
  },
};

export const pair: Codec<number[]> = {
  read: listOf((text) => finiteNumber(text)).read,
  write: (ends) => [`[${ends.join(', ')}]`],
};
