/** One problem or result as it stands in a file. */
import { InputError } from '../errors.ts';
import type { JsonCursor } from './json/cursor.ts';
import type { PieceDecoder } from './json/decoder.ts';
import { type Member, memberJson } from './json/text.ts';
import type { Allocate } from './packed/allocate.ts';
import { type StoredArray, unpack } from './packed/unpack.ts';
import { OUR_KEY, PACKED_KEYS, problemSchema, resultSchema } from './schema.ts';

export interface RawRecord {
  offset: number;
  /** Those that the schemas name. Packed strings are left as bytes. */
  fields: Record<string, unknown>;
  kept: KeptText;
}

/** The members that are kept verbatim. They stay in the file's bytes until their text is asked for. */
export class KeptText {
  readonly #decoder: PieceDecoder;
  /** Offsets in pairs: from and to. */
  readonly #stretches: number[];
  #added = '';

  constructor(decoder: PieceDecoder, stretches: number[]) {
    this.#decoder = decoder;
    this.#stretches = stretches;
  }

  add(member: Member): void {
    this.#added += MEMBER_SEPARATOR + memberJson(member);
  }

  get text(): string {
    let text = '';
    for (let k = 0; k < this.#stretches.length; k += 2) {
      text += (text && MEMBER_SEPARATOR) + this.#decoder.text(this.#stretches[k], this.#stretches[k + 1]);
    }
    return text + this.#added;
  }
}

export const MEMBER_SEPARATOR = ',\n        ';

/** A merge may rename a problem, so the writer makes these afresh. */
const REWRITTEN = ['name', 'problem_tag', OUR_KEY];
const KEYS = [...REWRITTEN, ...Object.keys({ ...problemSchema.shape, ...resultSchema.shape })];
const ROLES = new Map(
  KEYS.map((key) => [key, { key, isPacked: PACKED_KEYS.has(key), isRewritten: REWRITTEN.includes(key) }]),
);
/** An object that has all its keys from the start is several times quicker to fill and to read. */
const BLANK = { ...Object.fromEntries(KEYS.map((key) => [key, undefined])) };

export function readRecord(cursor: JsonCursor): RawRecord {
  cursor.peek();
  const offset = cursor.at;
  const fields: Record<string, unknown> = { ...BLANK };
  const stretches: number[] = [];
  let adjoins = false;
  cursor.eachMember((key, from) => {
    const role = ROLES.get(key);
    const value = role?.isPacked && cursor.peek() === '"' ? cursor.rawString() : cursor.value();
    if (role) fields[role.key] = value;
    const isKept = !role?.isRewritten;
    if (isKept && adjoins) stretches[stretches.length - 1] = cursor.at;
    else if (isKept) stretches.push(from, cursor.at);
    adjoins = isKept;
  });
  return { offset, fields, kept: new KeptText(cursor.decoder, stretches) };
}

export function unpackField(
  key: string,
  text: Uint8Array | null | undefined,
  allocate?: Allocate,
): StoredArray | undefined {
  try {
    return text ? unpack(text, allocate) : undefined;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Field "${key}": ${error.reason}`) : error;
  }
}
