/**
 * Ascii85 as Python's base64.a85encode writes it, to and from the inside of a JSON string.
 * Two of its digits, the quote and the backslash, are escaped there; doing both steps at once saves a
 * pass over nine tenths of a checkpoint.
 */
import { InputError } from '../../errors.ts';

const [FIRST_DIGIT, QUOTE, BACKSLASH, LETTER_U, FOUR_ZEROS] = [0x21, 0x22, 0x5c, 0x75, 0x7a];
const LARGEST_GROUP = 0xffffffff;

const ascii = new TextDecoder();
let scratch = new DataView(new ArrayBuffer(1 << 16));

function reserve(size: number, keep = 0): DataView {
  if (scratch.byteLength < size) {
    const larger = new Uint8Array(Math.ceil(1.5 * size));
    larger.set(new Uint8Array(scratch.buffer, 0, keep));
    scratch = new DataView(larger.buffer);
  }
  return scratch;
}

/** The result is valid until the next call to this module. */
export function decodeAscii85(text: Uint8Array): Uint8Array {
  let out = reserve(text.length + 8);
  let size = 0;
  let group = 0;
  let digits = 0;
  for (let at = 0; at < text.length; at++) {
    // Most groups are five plain digits.
    while (digits === 0 && at + 5 < text.length) {
      const a = DIGITS[text[at]];
      const b = DIGITS[text[at + 1]];
      const c = DIGITS[text[at + 2]];
      const d = DIGITS[text[at + 3]];
      const e = DIGITS[text[at + 4]];
      if ((a | b | c | d | e) < 0 || a > 81) break;
      out.setInt32(size, (Math.imul(((a * 85 + b) * 85 + c) * 85 + d, 85) + e) | 0);
      size += 4;
      at += 5;
    }
    let code = text[at];
    if (code === BACKSLASH) {
      code = text[++at];
      if (code === LETTER_U) {
        code = Number(`0x${ascii.decode(text.subarray(at + 1, at + 5))}`);
        at += 4;
      } else if (code !== QUOTE && code !== BACKSLASH && code !== 0x2f) throw notAscii85();
    }
    if (code === FOUR_ZEROS && digits === 0) {
      out = reserve(size + text.length - at + 12, size);
      out.setInt32(size, 0);
      size += 4;
      continue;
    }
    if (!(code >= FIRST_DIGIT && code <= LETTER_U)) throw notAscii85();
    group = group * 85 + code - FIRST_DIGIT;
    if (++digits < 5) continue;
    if (group > LARGEST_GROUP) throw notAscii85();
    out.setUint32(size, group);
    size += 4;
    group = digits = 0;
  }
  if (digits > 0) {
    for (let padded = digits; padded < 5; padded++) group = group * 85 + 84;
    out.setUint32(size, group);
    size += digits - 1;
  }
  return new Uint8Array(out.buffer, 0, size);
}

/** The value of each digit that needs no escape; -1 for all else. */
const DIGITS = Int8Array.from({ length: 256 }, (_, code) =>
  code >= FIRST_DIGIT && code <= LETTER_U && code !== BACKSLASH ? code - FIRST_DIGIT : -1,
);

function notAscii85(): InputError {
  return new InputError('The packed text is damaged: it is not Ascii85.');
}

/** A JSON string with its quotes. `source` must hold zeros from `size` up to the next multiple of four. */
export function encodeAscii85(source: DataView, size: number): string {
  const out = new Uint8Array(reserve(2.5 * size + 16).buffer);
  const digits = new Uint8Array(5);
  let length = 0;
  out[length++] = QUOTE;
  for (let at = 0; at < size; at += 4) {
    const group = source.getUint32(at);
    const count = Math.min(size - at, 4) + 1;
    if (group === 0 && count === 5) {
      out[length++] = FOUR_ZEROS;
      continue;
    }
    let rest = (group / 85) | 0;
    digits[4] = group - rest * 85;
    for (let k = 3; k >= 0; k--) {
      const next = (rest / 85) | 0;
      digits[k] = rest - next * 85;
      rest = next;
    }
    for (let k = 0; k < count; k++) {
      const code = digits[k] + FIRST_DIGIT;
      if (code === QUOTE || code === BACKSLASH) out[length++] = BACKSLASH;
      out[length++] = code;
    }
  }
  out[length++] = QUOTE;
  return ascii.decode(out.subarray(0, length));
}
