/** Where the data start, and which of the lines above them names the columns. */
import { InputError } from '../../errors.ts';
import { isAccountingNegative, isNumber, isText } from './cells.ts';
import { isProse, isRoleName, isUnit } from './column-names.ts';
import { type Cell, modeOf, type Row, spread } from './grid.ts';

export interface Structure {
  width: number;
  header?: string[];
  headerLine?: number;
  units?: string[];
  /** The lines above the data that are neither header nor comment. */
  titles: number[];
  data: Row[];
}

const SAMPLE_ROWS = 200;
/** The header is looked for this far above the data, and in the file's first lines. */
const HEADER_REACH = 50;

/** `bySpaces` says that cells have no fixed places, so a name may have been split in two. */
export function findStructure(rows: Row[], bySpaces: boolean): Structure {
  const { width, first } = findData(rows);
  const preamble = rows.slice(0, first);
  const candidates = preamble
    .filter((_, at) => at < HEADER_REACH || at >= first - HEADER_REACH)
    .map((row) => ({ row, names: namesIn(row, width, bySpaces) }));
  const fitting = candidates.filter(({ row, names }) => canBeHeader(names, row, width, bySpaces));
  const chosen = chooseHeader(fitting, preamble, bySpaces) ?? numericHeader(candidates.at(-1), width);
  const isData = (row: Row): boolean => !row.isComment;
  if (!chosen) {
    refuseMisfit(candidates.at(-1), width, bySpaces);
    const above = preamble.filter(isData);
    const from = above.findLastIndex((row) => !isDamagedData(row.cells(), width)) + 1;
    const titles = above.slice(0, from).map(({ line }) => line);
    return { width, titles, data: [...above.slice(from), ...rows.slice(first).filter(isData)] };
  }
  const below = candidates.filter(({ row }) => row.line > chosen.row.line);
  const units = below
    .slice(0, 1)
    .find(({ names }) => names.length <= chosen.names.length && isRowOfUnits(names));
  const others = preamble.filter((row) => isData(row) && row !== chosen.row && row !== units?.row);
  // Under the header, a row with a number in it is a damaged row of data, to be reported as such.
  const damaged = new Set(others.filter((row) => row.line > chosen.row.line && row.cells().some(isNumber)));
  const data = [...damaged, ...rows.slice(first).filter(isData)];
  // R leaves the column of row names out of its header.
  const header = chosen.names.length === width - 1 ? ['', ...chosen.names] : chosen.names;
  if (header !== chosen.names && !startsWithCounter(data)) throw misfit(chosen, width, bySpaces);
  return {
    width: Math.max(width, header.length),
    header,
    headerLine: chosen.row.line,
    units: units?.names,
    titles: others.filter((row) => !damaged.has(row)).map(({ line }) => line),
    data,
  };
}

/** "1" and "(3)" can be units, but a row of only such cells is data. */
function isRowOfUnits(cells: string[]): boolean {
  return cells.every(isUnit) && cells.some((cell) => isText(cell) && !isAccountingNegative(cell));
}

/** Of the full width and mostly numbers, unlike a title or a setting. */
function isDamagedData(cells: Cell[], width: number): boolean {
  const numbers = cells.filter((cell) => isNumber(cell) || isAccountingNegative(String(cell)));
  return cells.length === width && 2 * numbers.length > width;
}

function findData(rows: Row[]): { width: number; first: number } {
  const numeric = (row: Row): boolean => !row.isComment && row.cells().some(isNumber);
  const start = rows.findIndex(numeric);
  if (start < 0) throw new InputError(rows.length ? 'There are no rows of numbers.' : 'There are no data.');
  // The later half is past most preambles, whose settings may hold numbers too.
  const body = rows.slice(start).filter(({ isComment }) => !isComment);
  const count = Math.max(4, Math.min(SAMPLE_ROWS, Math.floor(20_000 / rows[start].cells().length)));
  const sample = [...spread(body, count), ...spread(body.slice(body.length >> 1), count)]
    .map((row) => row.cells())
    .filter((cells) => cells.some(isNumber));
  const rich = modeOf(sample.map((cells) => cells.filter(isNumber).length));
  const typical = sample.filter((cells) => cells.filter(isNumber).length >= rich);
  const width = modeOf(typical.map((cells) => cells.length));
  const holdsNumbers = Array.from(
    { length: width },
    (_, k) => 2 * typical.filter((cells) => isNumber(cells[k] ?? '')).length > typical.length,
  );
  // A header or a setting starts with a word; a row of data may have one further on, by damage.
  const fits = (cells: Cell[]): boolean => {
    const numbers = cells.filter(isNumber).length;
    const words = cells.filter((cell, k) => holdsNumbers[k] && isText(cell)).length;
    const startsWithWord = isText(cells[holdsNumbers.indexOf(true)] ?? '');
    return numbers >= Math.min(2, rich) && numbers > words && !startsWithWord && !isIndexHeader(cells);
  };
  const first = rows.findIndex((row) => !row.isComment && fits(row.cells()));
  return { width, first: first < 0 ? start : first };
}

/** pandas heads a matrix with ",0,1,2". */
function isIndexHeader(cells: Cell[]): boolean {
  return cells.length > 2 && cells.every((cell, k) => String(cell) === (k ? String(k - 1) : ''));
}

function startsWithCounter(data: Row[]): boolean {
  const firsts = data.slice(0, SAMPLE_ROWS).map((row) => row.cells()[0]);
  return firsts.every((cell, at) => Number(cell) === at + 1) || firsts.every(isText);
}

interface Candidate {
  row: Row;
  names: string[];
}

/** A header is often split otherwise than its data, so several ways are tried for one name per column. */
function namesIn(row: Row, width: number, bySpaces: boolean): string[] {
  const cells = row.cells().map(String);
  while (cells.length > width && !cells.at(-1)) cells.pop();
  if (!bySpaces && cells.length > 1) return cells;
  const text = cells.join(' ').replace(/^columns?: ?/i, '');
  const unitsJoined = text.match(/[^\s,;([]+(?: ?\([^()]*\)| ?\[[^[\]]*\]| \/ [^\s,;]+)?/g) ?? [];
  const ways = [unitsJoined, text.split(/ ?[,;] ?/), cells];
  const found = ways.find((names) => names.length === width) ?? (bySpaces ? unitsJoined : cells);
  return cells.every(isUnit) && cells.length === width ? cells : found;
}

function canBeHeader(names: string[], row: Row, width: number, bySpaces: boolean): boolean {
  const words = names.filter((name) => name && !isNumber(name)).length;
  if (words < Math.min(2, width) || 2 * words <= names.filter(Boolean).length) return false;
  if (names.length === width) return true;
  if (row.isComment) return false;
  return names.length === width - 1 ? names.filter(isRoleName).length > 1 : names.length > width && !bySpaces;
}

function chooseHeader(fitting: Candidate[], preamble: Row[], bySpaces: boolean): Candidate | undefined {
  const withRoles = fitting.findLast(
    ({ names }) => names.filter(isRoleName).length >= Math.min(2, names.length),
  );
  const plausible = fitting.filter(({ row, names }) => {
    const isLoose = bySpaces || row.isComment;
    return !(isLoose && isProse(names)) && (!row.isComment || preamble.slice(-2).includes(row));
  });
  const uncommented = plausible.filter(({ row }) => !row.isComment);
  const [last, above] = (uncommented.length ? uncommented : plausible).toReversed();
  const nearest = above && last.names.every(isUnit) ? above : last;
  return withRoles && (!withRoles.row.isComment || !uncommented.length || withRoles.names.every(isRoleName))
    ? withRoles
    : nearest;
}

/** A header such as "wavelength,300,350". */
function numericHeader(last: Candidate | undefined, width: number): Candidate | undefined {
  if (!last || last.row.isComment || last.names.length !== width || width < 3) return undefined;
  return !/\d/.test(last.names[0]) && last.names.slice(1).every(isNumber) ? last : undefined;
}

/** A line that is plainly a header, but of another width, means that the columns are not what they seem. */
function refuseMisfit(last: Candidate | undefined, width: number, bySpaces: boolean): void {
  if (!last || last.names.length < 2 || last.names.length === width || !last.names.every(isText)) return;
  const isNarrower = !bySpaces && !last.row.isComment && last.names.length < width;
  if (last.names.every(isRoleName) || (isNarrower && !isProse(last.names.join(' ').split(' ')))) {
    throw misfit(last, width, bySpaces);
  }
}

function misfit({ row, names }: Candidate, width: number, bySpaces: boolean): InputError {
  const hint =
    bySpaces || names.length > width
      ? ''
      : ' If the numbers hold commas, put semicolons between the columns. If this line is a title, skip it (--skip-lines).';
  return new InputError(`The header names ${names.length} columns, but the rows have ${width}.${hint}`, {
    line: row.line,
  });
}
