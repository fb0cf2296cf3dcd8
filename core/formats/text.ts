/** The one place where a file's bytes become text. */
import { InputError } from '../errors.ts';
import { checkSize, LIMITS } from './limits.ts';

export interface DecodedText {
  /** With no byte-order mark, and every line end as \n. */
  text: string;
  /** Says so when the encoding had to be guessed. */
  notes: string[];
}

const SAMPLE_BYTES = 4096;
const WESTERN = 'windows-1252';
/** Below this, chardet's verdict on a file that is mostly digits is worth less than the commonest page. */
const LEAST_CONFIDENCE = 50;

export async function decodeText(bytes: Uint8Array): Promise<DecodedText> {
  checkSize(bytes.length, LIMITS.textBytes);
  const marked = markedEncoding(bytes);
  if (marked) return { text: tidy(new TextDecoder(marked).decode(bytes)), notes: [] };
  const utf8 = decodeStrictly(bytes, 'utf-8');
  if (utf8 !== undefined) return { text: tidy(utf8), notes: [] };
  const encoding = await guessCodePage(bytes);
  const note = `The file is not UTF-8, so it was read as ${encoding}. If letters look wrong, save it as UTF-8.`;
  return { text: tidy(new TextDecoder(encoding).decode(bytes)), notes: [note] };
}

/** Every line end as \n, without the marks that editors leave at either end. */
export function tidy(text: string): string {
  const nul = text.indexOf('\0');
  if (nul >= 0) {
    const line = text.slice(0, nul).split('\n').length;
    throw new InputError('This is not a text file, or it is damaged: it holds a zero byte.', { line });
  }
  const dosEnd = text.endsWith('\x1a') ? -1 : undefined;
  return text
    .slice(0, dosEnd)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n|[\r\u0085\u2028\u2029]/g, '\n');
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new InputError('The file is UTF-32. Save it as UTF-8.');
  }
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows as a zero in every other byte.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [even, odd] = zeros.map((count) => (2 * count) / sample.length);
  if (odd > 0.7 && even < 0.1) return 'utf-16le';
  if (even > 0.7 && odd < 0.1) return 'utf-16be';
  return undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const { analyse } = await import('chardet');
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const from = bytes.lastIndexOf(0x0a, first) + 1;
  const [best] = analyse(bytes.subarray(from, from + SAMPLE_BYTES));
  const trusted = best && best.confidence >= LEAST_CONFIDENCE && !/^(UTF|ISO-8859-1$)/.test(best.name);
  return trusted && decodeStrictly(bytes, best.name) !== undefined ? best.name : WESTERN;
}

const LONGEST_QUOTE = 40;

/** A piece of the user's text, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
