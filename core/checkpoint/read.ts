/** Reads the checkpoints of FitBenchmarking 1.0 onwards, and ours. */
import type { Dataset } from '../benchmark/results.ts';
import { InputError, located } from '../errors.ts';
import type { SourceFile } from '../formats/problem-format.ts';
import { counted, quoted } from '../formats/text.ts';
import { CutShort, JsonCursor } from './json/cursor.ts';
import { freeLabel } from './labels.ts';
import { Scratch } from './packed/allocate.ts';
import { DatasetReader, notACheckpoint } from './read-dataset.ts';

export interface Checkpoint {
  datasets: Dataset[];
  /** Each begins with the file's name. */
  warnings: string[];
}

const ABORTED_LABEL = 'incomplete_group';

/**
 * With `arrays: false`, results come without curve, residuals and Jacobian, which saves time and memory.
 * They can still be written, from the file's bytes, but are no plain data: they cannot be stored or sent.
 */
export function readCheckpoint({ path, bytes }: SourceFile, { arrays = true } = {}): Checkpoint {
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(`${path}: ${text}`);
  const cursor = new JsonCursor(asUtf8(bytes));
  const datasets = located({ file: path }, () =>
    readDatasets(cursor, shortName(path), warn, arrays ? undefined : new Scratch()),
  );
  if (cursor.decoder.guessedEncoding) warn('The file is not UTF-8, so it was read as windows-1252.');
  return { datasets, warnings };
}

/** A file's name. Every run writes a checkpoint.json, so that name keeps its folder. */
export function shortName(path: string): string {
  const parts = path.split(/[/\\]/).filter((part) => part !== '.');
  return parts.slice(parts.at(-1) === 'checkpoint.json' ? -2 : -1).join('/');
}

/** True for a file that begins as a JSON object does, which no problem or data file does. */
export function looksLikeCheckpoint(bytes: Uint8Array): boolean {
  return new JsonCursor(asUtf8(bytes.subarray(0, 1024))).peek() === '{';
}

function readDatasets(
  cursor: JsonCursor,
  fileName: string,
  warn: (text: string) => void,
  scratch?: Scratch,
): Dataset[] {
  if (cursor.peek() === '') throw notACheckpoint('the file is empty');
  if (cursor.peek() !== '{') throw notACheckpoint('it does not begin with "{", as a JSON object does');
  const datasets = new Map<string, Dataset>();
  let unfinished: DatasetReader | undefined;
  try {
    cursor.eachMember((key) => {
      unfinished = new DatasetReader(cursor, key, scratch);
      const dataset = unfinished.read(fileName, warn);
      unfinished = undefined;
      const label = freeLabel(dataset.label, (candidate) => datasets.has(candidate));
      if (label !== dataset.label) warn(`Two datasets have one label, so the later is now ${quoted(label)}.`);
      if (key === ABORTED_LABEL)
        warn(`The run was aborted: ${quoted(key)} holds the set that it was working on.`);
      datasets.set(label, { ...dataset, label });
    });
    if (cursor.peek() !== '') {
      throw new InputError('The JSON is damaged: more text follows its end.', cursor.placeOf(cursor.at));
    }
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
    const lost = unfinished ? `${unfinished.progress}, and any that followed` : 'any dataset that followed';
    if (datasets.size === 0) {
      const detail = unfinished ? ` Lost: ${lost}.` : '';
      throw new InputError(`The file is cut short, and no dataset in it is whole.${detail}`);
    }
    const recovered = `${counted(datasets.size, 'whole dataset')} (${[...datasets.keys()].map(quoted).join(', ')})`;
    warn(`The file is cut short. Recovered: ${recovered}. Lost: ${lost}.`);
  }
  if (datasets.size === 0) throw notACheckpoint('it holds no dataset');
  return [...datasets.values()];
}

/** Undoes what editors and shells do to text, and drops the zeros that a crash can leave at a file's end. */
function asUtf8(file: Uint8Array): Uint8Array {
  const [a, b] = file;
  const isLittle = (a === 0xff && b === 0xfe) || (a > 0 && b === 0);
  const isBig = (a === 0xfe && b === 0xff) || (a === 0 && b > 0);
  const bytes =
    isLittle || isBig
      ? new TextEncoder().encode(new TextDecoder(isBig ? 'utf-16be' : 'utf-16le').decode(file))
      : file;
  let [from, to] = [0, bytes.length];
  while (bytes[from] === 0xef && bytes[from + 1] === 0xbb && bytes[from + 2] === 0xbf) from += 3;
  while (to > from && (bytes[to - 1] === 0 || bytes[to - 1] === 0x1a)) to--;
  // Not subarray: that of a Node Buffer is a Buffer, whose methods are slower and whose slice does not copy.
  return new Uint8Array(bytes.buffer, bytes.byteOffset + from, to - from);
}
