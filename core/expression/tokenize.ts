import { InputError } from '../errors.ts';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  /** Counted from 1. */
  column: number;
}

export const MAX_FORMULA_LENGTH = 100_000;

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?/;
// A dot may join names, as in Mantid's f0.Height.
const NAME = /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*/u;
const SYMBOL = /\*\*|<=|>=|==|!=|&&|\|\||[-+*/^()[\],<>?:−×·÷]/;
const TOKEN = new RegExp(`\\s+|(${NUMBER.source})|(${NAME.source})|(${SYMBOL.source})`, 'uy');

/** Other spellings of operators, mostly from text pasted out of a paper. */
const SPELLINGS: Record<string, string> = { '**': '^', '−': '-', '×': '*', '·': '*', '÷': '/' };

export function tokenize(text: string): Token[] {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new InputError(`The formula has ${text.length} characters; the limit is ${MAX_FORMULA_LENGTH}.`);
  }
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const column = at + 1;
    const match = TOKEN.exec(text);
    if (!match) throw new InputError(`"${text[at]}" has no meaning in a formula.`, { column });
    const [, number, name, symbol] = match;
    if (number) tokens.push({ kind: 'number', text: number, column });
    else if (symbol) tokens.push({ kind: 'symbol', text: SPELLINGS[symbol] ?? symbol, column });
    else if (name) tokens.push(nameToken(name, column));
  }
  tokens.push({ kind: 'end', text: '', column: text.length + 1 });
  return tokens;
}

function nameToken(text: string, column: number): Token {
  // Read as a name, x² would silently become one more parameter.
  const superscript = text.search(/[⁰¹²³⁴-⁹]/);
  if (superscript >= 0) {
    throw new InputError('Write a power with ^, as in x^2.', { column: column + superscript });
  }
  return { kind: 'name', text, column };
}
