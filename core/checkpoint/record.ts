/** One problem or result as it stands in a file. */
import { InputError } from '../errors.ts';
import type { JsonCursor } from './json/cursor.ts';
import { type Member, memberJson } from './json/text.ts';
import { type StoredArray, unpack } from './packed/unpack.ts';
import { OUR_KEY, PACKED_KEYS } from './schema.ts';

export interface RawRecord {
  offset: number;
  /** Packed strings are left as bytes. */
  fields: Record<string, unknown>;
  /** The text of the members that are kept verbatim. */
  text: string;
}

export const MEMBER_SEPARATOR = ',\n        ';

/** A merge may rename a problem, so the writer makes these afresh. */
const REWRITTEN = new Set(['name', 'problem_tag', OUR_KEY]);

export function readRecord(cursor: JsonCursor): RawRecord {
  cursor.peek();
  const offset = cursor.at;
  const fields: Record<string, unknown> = Object.create(null);
  const stretches: [from: number, to: number][] = [];
  let adjoins = false;
  cursor.eachMember((key, from) => {
    fields[key] = PACKED_KEYS.has(key) && cursor.peek() === '"' ? cursor.rawString() : cursor.value();
    const isKept = !REWRITTEN.has(key);
    if (isKept && adjoins) stretches[stretches.length - 1][1] = cursor.at;
    else if (isKept) stretches.push([from, cursor.at]);
    adjoins = isKept;
  });
  return {
    offset,
    fields,
    text: stretches.map(([from, to]) => cursor.text(from, to)).join(MEMBER_SEPARATOR),
  };
}

/** The record's text, with those of `required` that it lacks. */
export function completedText({ fields, text }: RawRecord, required: Member[]): string {
  const missing = required.filter(([key]) => fields[key] === undefined);
  return [text, ...missing.map(memberJson)].join(MEMBER_SEPARATOR);
}

export function unpackField(key: string, text: Uint8Array | null | undefined): StoredArray | undefined {
  try {
    return text ? unpack(text) : undefined;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Field "${key}": ${error.reason}`) : error;
  }
}
