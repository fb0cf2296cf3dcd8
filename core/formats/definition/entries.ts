/** The `key = value` lines of a problem file. */
import { InputError, located } from '../../errors.ts';
import { didYouMean } from '../../registry.ts';
import { quoted } from '../text.ts';

const KEYS = [
  ...['software', 'name', 'description', 'input_file', 'function', 'fit_ranges', 'parameter_ranges'],
  ...['ties', 'plot_scale', 'jac', 'n_fits', 'parameter_means', 'parameter_sigmas', 'seed'],
  ...['columns', 'delimiter', 'decimal', 'sheet', 'skip_lines'],
];
const ENTRY = /^([A-Za-z_][\w-]*)[ \t]*([=:])(.*)$/;
/** Of a value that runs over several lines, each of which has it scanned again. */
const LONGEST_VALUE = 30_000;
const MOST_NOTES = 20;

export class Entries {
  readonly #entries = new Map<string, { text: string; line: number }>();

  constructor(text: string, notes: string[]) {
    let current: { text: string; line: number; indent: number } | undefined;
    text.split('\n').forEach((raw, at) => {
      const [content, line] = [raw.trim(), at + 1];
      if (!content || content.startsWith('#')) return;
      const indent = raw.length - raw.trimStart().length;
      const [, word = '', sign, rest] = ENTRY.exec(content) ?? [];
      const key = word.toLowerCase().replaceAll('-', '_');
      if (KEYS.includes(key) && !(current && indent > current.indent && isOpen(current.text))) {
        const earlier = this.#entries.get(key);
        if (earlier) notes.push(`Line ${line} replaces the ${key} of line ${earlier.line}.`);
        current = { text: withoutComment(straightened(rest.trim())), line, indent };
        this.#entries.set(key, current);
      } else if (current && (indent > current.indent || isOpen(current.text))) {
        if (current.text.length > LONGEST_VALUE)
          throw new InputError('This value runs over too many lines.', { line: current.line });
        current.text = withoutComment(`${current.text} ${straightened(content)}`.trim());
      } else {
        const cause =
          sign === '=' ? `${quoted(word)} is not a key.${didYouMean(key, KEYS)}` : 'it is not "key = value".';
        if (notes.length < MOST_NOTES) notes.push(`Line ${line} is ignored: ${cause}`);
        current = undefined;
      }
    });
  }

  /** Gives the key's value, without its quotes, to `parse`, and places any fault on the key's line. */
  read<T>(key: string, parse: (value: string) => T): T | undefined {
    const value = this.text(key)?.trim();
    return value ? located({ line: this.lineOf(key) }, () => parse(value)) : undefined;
  }

  require<T>(key: string, parse: (value: string) => T): T {
    const value = this.read(key, parse);
    if (value === undefined)
      throw new InputError(`The file needs a line "${key} = …".`, { line: this.lineOf(key) });
    return value;
  }

  /** With any spaces inside its quotes: they are part of the name that FitBenchmarking's checkpoints hold. */
  text(key: string): string | undefined {
    const value = unquoted(this.#entries.get(key)?.text ?? '');
    return value.trim() ? value : undefined;
  }

  lineOf(key: string): number | undefined {
    return this.#entries.get(key)?.line;
  }
}

/** Word processors curl quotes. */
function straightened(text: string): string {
  return text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
}

/** Inside a quoted value, # is text. */
function withoutComment(text: string): string {
  const closed = /^(['"]).*?\1(?=[ \t]*(?:#|$))/.exec(text)?.[0];
  if (closed) return closed;
  let quote = '';
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '#' && !(quote && text.includes(quote, at))) return text.slice(0, at).trim();
    if (text[at] === quote) quote = '';
    else if (!quote && `'"`.includes(text[at])) quote = text[at];
  }
  return text;
}

/** True while a quote or bracket that starts the value is still to be closed. */
function isOpen(text: string): boolean {
  const closer = { "'": "'", '"': '"', '[': ']', '{': '}' }[text[0]];
  if (!closer) return false;
  return closer === text[0]
    ? text.length === 1 || !text.endsWith(closer)
    : text.split(text[0]).length > text.split(closer).length;
}

function unquoted(text: string): string {
  return /^(['"])(.*)\1$/.exec(text)?.[2] ?? text;
}
