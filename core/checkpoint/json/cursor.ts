/**
 * Walks JSON as Python writes it, with bare NaN and Infinity.
 * JSON.parse cannot serve: it refuses those tokens, reorders keys that look like integers, needs the file
 * in one string, and tells neither where a value stands nor what was whole before a file broke off.
 */
import { InputError, type Place } from '../../errors.ts';
import { PieceDecoder } from './decoder.ts';

/** The text ended in the middle of a value. */
export class CutShort extends Error {}

const [QUOTE, BACKSLASH, COMMA, COLON, NEWLINE, SPACE] = [0x22, 0x5c, 0x2c, 0x3a, 0x0a, 0x20];
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST] = [0x7b, 0x7d, 0x5b, 0x5d];
const DEEPEST = 100;
const [SHORT_WORD, LONGEST_WORD] = [9, 5000];
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WORDS = new Map<string, unknown>([
  ['null', null],
  ['true', true],
  ['false', false],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);
const IN_WORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.+-]/.test(String.fromCharCode(byte))),
);

function spell(bytes: Uint8Array, from: number, to: number): string {
  const codes: number[] = [];
  for (let at = from; at < to; at++) codes.push(bytes[at]);
  return String.fromCharCode(...codes);
}

export class JsonCursor {
  /** The offset of the next byte. */
  at = 0;
  readonly decoder: PieceDecoder;
  readonly #bytes: Uint8Array;
  #depth = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.decoder = new PieceDecoder(bytes);
  }

  /** The first character of what comes next; empty at the end. */
  peek(): string {
    this.#skipSpace();
    return this.at < this.#bytes.length ? String.fromCharCode(this.#bytes[this.at]) : '';
  }

  /** `visit` must consume the member's value. `from` is the offset of its key. */
  eachMember(visit: (key: string, from: number) => void): void {
    for (let more = this.#open(OPEN_OBJECT, CLOSE_OBJECT); more; more = this.#goesOn(CLOSE_OBJECT)) {
      if (this.#next() !== QUOTE) throw this.#unexpected('a name in quotes');
      const from = this.at;
      const key = this.#string();
      if (this.#next() !== COLON) throw this.#unexpected('":"');
      this.at++;
      visit(key, from);
    }
  }

  /** `visit` must consume the item. */
  eachItem(visit: () => void): void {
    for (let more = this.#open(OPEN_LIST, CLOSE_LIST); more; more = this.#goesOn(CLOSE_LIST)) visit();
  }

  value(): unknown {
    const first = this.#next();
    if (first === QUOTE) return this.#string();
    if (first === OPEN_LIST) {
      const items: unknown[] = [];
      this.eachItem(() => items.push(this.value()));
      return items;
    }
    if (first !== OPEN_OBJECT) return this.#word();
    const members: Record<string, unknown> = {};
    this.eachMember((key) => {
      const value = this.value();
      // Assigning to this key would set the prototype.
      if (key === '__proto__')
        Object.defineProperty(members, key, { value, enumerable: true, configurable: true });
      else members[key] = value;
    });
    return members;
  }

  /** The inside of the string that comes next, with its escapes as they stand. */
  rawString(): Uint8Array {
    this.#next();
    const from = this.at + 1;
    this.#skipString();
    return this.#bytes.subarray(from, this.at - 1);
  }

  placeOf(offset: number): Place {
    let line = 1;
    let lineStart = 0;
    for (let at = 0; at < offset; at++) {
      if (this.#bytes[at] !== NEWLINE) continue;
      line++;
      lineStart = at + 1;
    }
    return { line, column: offset - lineStart + 1 };
  }

  #skipSpace(): void {
    const bytes = this.#bytes;
    let { at } = this;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte !== SPACE && byte !== NEWLINE && byte !== 0x0d && byte !== 0x09) break;
    }
    this.at = at;
  }

  #next(): number {
    this.#skipSpace();
    if (this.at >= this.#bytes.length) throw new CutShort();
    return this.#bytes[this.at];
  }

  #open(opener: number, closer: number): boolean {
    if (this.#next() !== opener) throw this.#unexpected(`"${String.fromCharCode(opener)}"`);
    if (++this.#depth > DEEPEST) throw this.#damage(`brackets are nested more than ${DEEPEST} deep`);
    this.at++;
    return this.#next() !== closer || this.#goesOn(closer);
  }

  #goesOn(closer: number): boolean {
    const byte = this.#next();
    if (byte !== COMMA && byte !== closer) throw this.#unexpected(`"," or "${String.fromCharCode(closer)}"`);
    this.at++;
    if (byte === closer) this.#depth--;
    return byte === COMMA;
  }

  #skipString(): void {
    const bytes = this.#bytes;
    for (let at = this.at + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === BACKSLASH) at++;
      else if (byte > QUOTE) continue;
      else if (byte === QUOTE) return void (this.at = at + 1);
      else if (byte < SPACE) throw this.#damage('a text has no closing quote', at);
    }
    throw new CutShort();
  }

  #string(): string {
    const from = this.at;
    this.#skipString();
    const inside = this.decoder.recurringText(from + 1, this.at - 1);
    if (!inside.includes('\\')) return inside;
    try {
      return JSON.parse(`"${inside}"`);
    } catch {
      throw this.#damage('a text holds a backslash that escapes nothing', from);
    }
  }

  #word(): unknown {
    const bytes = this.#bytes;
    const from = this.at;
    let to = from;
    while (to < bytes.length && IN_WORD[bytes[to]]) to++;
    if (to - from > LONGEST_WORD) throw this.#unexpected('a value');
    if (to === bytes.length) throw new CutShort();
    // Most numbers occur once, and a decoder costs more to call than they do to spell.
    const word = to - from > SHORT_WORD ? spell(bytes, from, to) : this.decoder.recurringText(from, to);
    const value = NUMBER.test(word) ? Number(word) : WORDS.get(word);
    if (value === undefined) throw this.#unexpected('a value');
    this.at = to;
    return value;
  }

  #unexpected(wanted: string): InputError {
    const [found] = new TextDecoder().decode(this.#bytes.subarray(this.at, this.at + 20)).split(/[\r\n]/);
    return this.#damage(`expected ${wanted}, but found ${JSON.stringify(found)}`);
  }

  #damage(cause: string, offset = this.at): InputError {
    return new InputError(`The JSON is damaged: ${cause}.`, this.placeOf(offset));
  }
}
