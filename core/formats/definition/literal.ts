/** The lists and dictionaries in a problem file, which are written as in Python. Nothing is evaluated. */
import { InputError } from '../../errors.ts';
import { LIMITS } from '../limits.ts';
import { quoted } from '../text.ts';

/** Numbers stay text, for the caller to read. */
export type Literal = string | Literal[] | Map<string, Literal>;

const TOKEN = /'[^']*'|"[^"]*"|[()[\]{},:]|[^\s()[\]{},:'"]+|['"]/g;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

export function parseLiteral(text: string): Literal {
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  const unexpected = (wanted: string): InputError =>
    new InputError(
      `${wanted} is expected ${at < tokens.length ? `before ${quoted(tokens[at])}` : 'at the end'}.`,
    );
  const take = (symbol: string): boolean => tokens[at] === symbol && ++at > 0;

  function word(): string {
    const token = tokens.at(at) ?? ',';
    if (/^['"]$/.test(token)) throw new InputError('A quote is never closed.');
    if (/^[()[\]{},:]$/.test(token)) throw unexpected('A value');
    at++;
    return /^['"]/.test(token) ? token.slice(1, -1).trim() : token;
  }

  function value(depth: number): Literal {
    const closer = CLOSERS.get(tokens[at]);
    if (!closer) return word();
    if (depth === LIMITS.nesting) throw new InputError(`Brackets nest deeper than ${LIMITS.nesting} levels.`);
    at++;
    const items = closer === '}' ? new Map<string, Literal>() : ([] as Literal[]);
    while (!take(closer)) {
      if (Array.isArray(items)) items.push(value(depth + 1));
      else {
        const key = word();
        if (items.has(key)) throw new InputError(`${quoted(key)} is listed twice.`);
        if (!take(':')) throw unexpected('":"');
        items.set(key, value(depth + 1));
      }
      if (!take(',') && tokens[at] !== closer) throw unexpected(`"," or "${closer}"`);
    }
    return items;
  }

  const literal = value(0);
  if (at < tokens.length) throw new InputError(`${quoted(tokens[at])} is not expected here.`);
  return literal;
}

/** `['a', 'b']` */
export function parseNames(text: string): string[] {
  const list = parseLiteral(/^[[(]/.test(text) ? text : `[${text}]`);
  if (Array.isArray(list) && list.every((item) => typeof item === 'string')) return list;
  throw new InputError("A list of names is expected, such as ['a', 'b'].");
}
