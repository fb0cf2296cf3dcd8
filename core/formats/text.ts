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
const SEARCHED_BYTES = 1 << 20;
const WESTERN = 'windows-1252';
/** The pages, in chardet's names, in which whole words lie beyond ASCII. */
const OTHER_SCRIPTS = /^(windows-125[1356]|KOI8-R|GB18030|Big5|Shift_JIS|EUC-JP|EUC-KR)$/;

export async function decodeText(bytes: Uint8Array): Promise<DecodedText> {
  checkSize(bytes.length, LIMITS.textBytes);
  const marked = markedEncoding(bytes);
  if (marked) return { text: tidy(new TextDecoder(marked).decode(bytes)), notes: [] };
  const utf8 = decodeStrictly(bytes, 'utf-8');
  if (utf8 !== undefined) return { text: tidy(utf8), notes: [] };
  const lenient = new TextDecoder().decode(bytes);
  const foreign = lenient.slice(0, SEARCHED_BYTES).replace(/[\0-\x7f]+/g, '');
  // Other encodings pass for UTF-8 only by chance, so one that mostly does has a few damaged bytes.
  if ((bytes[0] === 0xef && bytes[1] === 0xbb) || 4 * (foreign.split('\ufffd').length - 1) < foreign.length) {
    return { text: tidy(lenient), notes: ['Some bytes are not UTF-8, and were read as \ufffd.'] };
  }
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

/** In a Western file, letters beyond ASCII stand alone. Only other files are left to chardet's statistics. */
async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const raw = Array.from(bytes.subarray(0, SEARCHED_BYTES), (byte) => String.fromCharCode(byte)).join('');
  if (!/[\x80-\xff]{3}|(?:[\x81-\x9f][@-~]){3}/.test(raw)) return WESTERN;
  // Digits would drown those words, and chardet wants more than a few of them.
  const words = `${raw.match(/(?:[\x80-\xff][@-~]?)+/g)?.join(' ')} `;
  const sample = words.repeat(Math.ceil(SAMPLE_BYTES / words.length));
  const { analyse } = await import('chardet');
  const ranked = analyse(Uint8Array.from(sample, (character) => character.charCodeAt(0)));
  const fitting = ranked.find(
    ({ name }) => OTHER_SCRIPTS.test(name) && decodeStrictly(bytes, name) !== undefined,
  );
  // A word or two may be too little for chardet, but no Western word has four accented letters in a row.
  return fitting?.name ?? (/[\xc0-\xff]{4}/.test(raw) ? 'windows-1251' : WESTERN);
}

const LONGEST_QUOTE = 40;

/** A piece of the user's text, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
