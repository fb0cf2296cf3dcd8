import { counted } from '../text.ts';

/** A workbook's cells may be numbers already. */
export type Cell = string | number;

/** One line of a file that is not blank, or one row of a sheet. */
export interface Row {
  line: number;
  isComment: boolean;
  /** Split on demand, so that a large file is never held as cells. A comment's come without its mark. */
  cells(): Cell[];
}

/** Every cell of a file's data, whatever its format. */
export interface Grid {
  rows: number;
  columns: number;
  /** Row by row. NaN stands where a cell holds no number. */
  values: Float64Array;
  /** The header's cells, if there is a header. */
  header?: string[];
  /** The row under the header, if it gives units. */
  units?: string[];
  /** The line of each row. An array file has none. */
  lines?: number[];
  /** By column, the first cell that is neither a number nor missing. An accountant's negative goes before others. */
  firstText: (string | undefined)[];
  /** How the file was understood, in a few words. */
  layout: string;
  /** The sheets of a workbook. */
  sheets?: string[];
  notes: string[];
}

const MOST_LINES_LISTED = 8;

/** "line 3" or "lines 3, 7 and 12 more". */
export function listLines(lines: number[], noun = 'line'): string {
  const more = lines.length - MOST_LINES_LISTED;
  const listed = lines.slice(0, MOST_LINES_LISTED).join(', ');
  return `${noun}${lines.length > 1 ? 's' : ''} ${listed}${more > 0 ? ` and ${more} more` : ''}`;
}

export function describeRows(lines: number[], noun?: string): string {
  return `${counted(lines.length, 'row')} (${listLines(lines, noun)})`;
}

/** The commonest value; of equally common ones, the largest. */
export function modeOf(values: number[]): number {
  const groups = [...Map.groupBy(values, (value) => value)];
  return groups.sort(([a, as], [b, bs]) => bs.length - as.length || b - a)[0]?.[0] ?? 0;
}

/** About `count` items, spread evenly. */
export function spread<T>(items: T[], count: number): T[] {
  const step = Math.ceil(items.length / count);
  return items.filter((_, at) => at % step === 0);
}
