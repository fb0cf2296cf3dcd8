/** Pieces of a large file as text. */

const LONGEST_REMEMBERED = 32;
const REMEMBERED = 1024;

const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export class PieceDecoder {
  /** True once a piece has been read as Windows-1252, because it is not UTF-8. */
  guessedEncoding = false;
  readonly #bytes: Uint8Array;
  readonly #recent = Array<string>(REMEMBERED).fill('');

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  text(from: number, to: number): string {
    const piece = this.#bytes.subarray(from, to);
    try {
      return strict.decode(piece);
    } catch {
      this.guessedEncoding = true;
      return new TextDecoder('windows-1252').decode(piece);
    }
  }

  /** Keys and tags recur in every record. Giving the same string each time saves memory, and hashing it again. */
  recurringText(from: number, to: number): string {
    if (to - from > LONGEST_REMEMBERED) return this.text(from, to);
    const bytes = this.#bytes;
    let hash = 0;
    let allBits = 0;
    for (let at = from; at < to; at++) {
      hash = (Math.imul(hash, 31) + bytes[at]) | 0;
      allBits |= bytes[at];
    }
    if (allBits > 0x7f) return this.text(from, to);
    const slot = (hash ^ (hash >>> 15)) & (REMEMBERED - 1);
    const known = this.#recent[slot];
    let same = known.length === to - from;
    for (let k = 0; same && k < known.length; k++) same = known.charCodeAt(k) === bytes[from + k];
    return same ? known : (this.#recent[slot] = this.text(from, to));
  }
}
