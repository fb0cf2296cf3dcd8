/**
 * Formula text to a syntax tree, by recursive descent. Loosest first:
 * `c ? a : b`, `||`, `&&`, comparisons, `+ -`, `* /`, a sign, `^`. So -2^2 = -4 and 2^3^2 = 512.
 */
import { InputError } from '../errors.ts';
import { type Token, tokenize } from './tokenize.ts';

export type Syntax =
  | { kind: 'number'; value: number; text: string }
  | { kind: 'name'; name: string; column: number }
  | { kind: 'call'; name: string; args: Syntax[]; column: number }
  | { kind: 'negate'; operand: Syntax }
  | { kind: 'power'; base: Syntax; exponent: Syntax }
  | { kind: 'choice'; condition: Syntax; whenTrue: Syntax; whenFalse: Syntax }
  /** Operators of one precedence, left to right. A list, so that a long sum is no deep tree. */
  | { kind: 'run'; first: Syntax; rest: { operator: string; operand: Syntax }[] };

export const MAX_NESTING = 200;

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const LEVELS = [['||'], ['&&'], COMPARISONS, ['+', '-'], ['*', '/']];
const CLOSERS: Record<string, string> = { '(': ')', '[': ']' };

export function parseFormula(text: string): Syntax {
  return new Parser(tokenize(text)).whole();
}

/** The names that a formula reads, other than functions, in order of first appearance. */
export function namesIn(syntax: Syntax, names = new Set<string>()): Set<string> {
  if (syntax.kind === 'name') names.add(syntax.name);
  for (const child of childrenOf(syntax)) namesIn(child, names);
  return names;
}

function childrenOf(syntax: Syntax): Syntax[] {
  switch (syntax.kind) {
    case 'call':
      return syntax.args;
    case 'negate':
      return [syntax.operand];
    case 'power':
      return [syntax.base, syntax.exponent];
    case 'choice':
      return [syntax.condition, syntax.whenTrue, syntax.whenFalse];
    case 'run':
      return [syntax.first, ...syntax.rest.map(({ operand }) => operand)];
    default:
      return [];
  }
}

class Parser {
  readonly #tokens: Token[];
  #position = 0;
  #depth = 0;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  whole(): Syntax {
    if (this.#tokens.length === 1) throw new InputError('The formula is empty.', { column: 1 });
    const syntax = this.#choice();
    if (this.#next.kind !== 'end') this.#failAfterValue(`"${this.#next.text}" is not expected here.`);
    return syntax;
  }

  #choice(): Syntax {
    const condition = this.#run(0);
    if (!this.#take('?')) return condition;
    const whenTrue = this.#nested(() => this.#choice());
    if (!this.#take(':')) this.#failAfterValue('A choice needs ":", as in c ? a : b.');
    return { kind: 'choice', condition, whenTrue, whenFalse: this.#nested(() => this.#choice()) };
  }

  #run(level: number): Syntax {
    if (level === LEVELS.length) return this.#signed();
    const first = this.#run(level + 1);
    const rest = [];
    for (let token = this.#take(...LEVELS[level]); token; token = this.#take(...LEVELS[level])) {
      // Read from the left, as C does, 0 < x < 1 would silently compare a truth value with 1.
      if (LEVELS[level] === COMPARISONS && rest.length > 0) {
        throw new InputError('Join two comparisons with &&, as in 0 < x && x < 1.', { column: token.column });
      }
      rest.push({ operator: token.text, operand: this.#run(level + 1) });
    }
    return rest.length ? { kind: 'run', first, rest } : first;
  }

  #signed(): Syntax {
    const sign = this.#take('-', '+');
    if (sign) {
      const operand = this.#nested(() => this.#signed());
      return sign.text === '-' ? { kind: 'negate', operand } : operand;
    }
    const base = this.#value();
    return this.#take('^') ? { kind: 'power', base, exponent: this.#nested(() => this.#signed()) } : base;
  }

  #value(): Syntax {
    const opener = this.#take('(', '[');
    if (opener) {
      const inner = this.#nested(() => this.#choice());
      this.#close(opener);
      return inner;
    }
    const { kind, text, column } = this.#next;
    if (kind === 'end') this.#fail('The formula ends where a value is expected.');
    if (kind === 'symbol') this.#fail(`A value is expected before "${text}".`);
    this.#position++;
    if (kind === 'number') return { kind, text, value: Number(text.replace(/d/i, 'e')) };
    const callOpener = this.#take('(', '[');
    if (!callOpener) return { kind: 'name', name: text, column };
    const args = [];
    do args.push(this.#nested(() => this.#choice()));
    while (this.#take(','));
    this.#close(callOpener);
    return { kind: 'call', name: text, args, column };
  }

  #close({ text, column }: Token): void {
    if (this.#take(CLOSERS[text])) return;
    if (this.#next.kind === 'end') throw new InputError(`This "${text}" is never closed.`, { column });
    this.#failAfterValue(`"${CLOSERS[text]}" is expected, to close the "${text}" at column ${column}.`);
  }

  #nested(read: () => Syntax): Syntax {
    if (++this.#depth > MAX_NESTING) this.#fail(`The formula nests deeper than ${MAX_NESTING} levels.`);
    const syntax = read();
    this.#depth--;
    return syntax;
  }

  #take(...symbols: string[]): Token | undefined {
    const token = this.#next;
    if (token.kind !== 'symbol' || !symbols.includes(token.text)) return undefined;
    this.#position++;
    return token;
  }

  #failAfterValue(reason: string): never {
    const { kind, text } = this.#next;
    const startsValue = kind === 'number' || kind === 'name' || text === '(' || text === '[';
    this.#fail(startsValue ? `An operator such as * is missing before "${text}".` : reason);
  }

  #fail(reason: string): never {
    throw new InputError(reason, { column: this.#next.column });
  }
}
