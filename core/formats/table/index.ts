/** The one reader behind every data file and paste: delimited text, .xlsx and .npy. */
import { InputError, located } from '../../errors.ts';
import { checkCount, checkSize, LIMITS } from '../limits.ts';
import type { SourceFile } from '../problem-format.ts';
import { decodeText, quoted, tidy } from '../text.ts';
import { splitUnit } from './column-names.ts';
import { splitText } from './delimited.ts';
import { fillGrid } from './fill.ts';
import { describeRows, type Grid } from './grid.ts';
import { type NumberArray, openNpy } from './npy.ts';
import type { TableOptions } from './options.ts';

export type { NumberArray } from './npy.ts';
export type { TableOptions } from './options.ts';
export { type ColumnChoice, type ColumnChoices, type SelectedPoints, selectPoints } from './select.ts';

export interface Table extends Pick<Grid, 'lines' | 'firstText' | 'layout' | 'sheets' | 'notes'> {
  /** As messages should name it. */
  file?: string;
  /** Without their units; empty where the file gives none. */
  names: string[];
  units: string[];
  /** NaN stands where a cell holds no number. */
  columns: Float64Array[];
}

export type Matrix = Pick<Grid, 'rows' | 'columns' | 'values' | 'notes'>;

const NPY_MARK = '\x93NUMPY';

export async function readTable(file: SourceFile, options: TableOptions = {}): Promise<Table> {
  const grid = await readGrid(file, options);
  return located({ file: file.path }, () => ({ ...tableOf(grid), file: file.path }));
}

/** A table that is text already, such as a paste. */
export function parseTable(text: string, options: TableOptions = {}): Table {
  checkSize(text.length, LIMITS.textBytes, 'The text');
  return tableOf(gridOfText(tidy(text), options));
}

/**
 * Rows of numbers. No row is dropped, so that results keep their row numbers: a bad cell is NaN.
 * An array of doubles in C order is not copied.
 */
export async function readMatrix(file: SourceFile, options: TableOptions = {}): Promise<Matrix> {
  const grid = await readGrid(file, options);
  const { rows, columns, values, notes } = grid.lines ? withoutLabels(grid) : grid;
  if (!grid.lines) return { rows, columns, values, notes };
  const rowAt = (i: number): Float64Array => values.subarray(i * columns, (i + 1) * columns);
  const gaps = grid.lines.filter((_, i) => rowAt(i).some(Number.isNaN));
  if (gaps.length) notes.push(`Cells that hold no number are in ${describeRows(gaps)}.`);
  if (!grid.header && rows > 1 && columns > 2 && rowAt(0).every((value, k) => value === k)) {
    notes.push('The first row is 0, 1, 2… and was read as data. If it is a header, use --skip-lines 1.');
  }
  return { rows, columns, values, notes };
}

/** As readMatrix, but an array of singles or small integers stays as it is, a view of the file's bytes. */
export async function readCompactMatrix(
  file: SourceFile,
  options?: TableOptions,
): Promise<Omit<Matrix, 'values'> & { values: NumberArray }> {
  const array = startsWith(file.bytes, NPY_MARK)
    ? located({ file: file.path }, () => openNpy(file.bytes))
    : undefined;
  return array?.inPlace
    ? { rows: array.rows, columns: array.columns, values: array.inPlace, notes: [] }
    : readMatrix(file, options);
}

function startsWith(bytes: Uint8Array, magic: string): boolean {
  return [...magic].every((character, at) => bytes[at] === character.charCodeAt(0));
}

async function readGrid({ path, bytes }: SourceFile, options: TableOptions): Promise<Grid> {
  try {
    if (startsWith(bytes, NPY_MARK)) {
      const { rows, columns, layout, asDoubles } = openNpy(bytes);
      return { rows, columns, layout, values: asDoubles(), firstText: [], notes: [] };
    }
    if (startsWith(bytes, 'PK\x03\x04'))
      return await (await import('./workbook.ts')).readXlsx(bytes, options);
    if (startsWith(bytes, '\xd0\xcf\x11\xe0')) {
      throw new InputError(
        'This is an old or password-protected Excel file. Save it as plain .xlsx or .csv.',
      );
    }
    const { text, notes } = await decodeText(bytes);
    const grid = gridOfText(text, options);
    return { ...grid, notes: [...notes, ...grid.notes] };
  } catch (error) {
    throw error instanceof InputError ? error.within({ file: path }) : error;
  }
}

function gridOfText(text: string, options: TableOptions): Grid {
  const { rows, delimiter } = splitText(text, options);
  // Where no cell can hold a comma, a pass over all cells for the decimal mark is spared.
  const hasCommas =
    delimiter === 'comma' ? text.includes('"') : delimiter === 'semicolon' || /\d,\d/.test(text);
  return fillGrid(rows, { delimiter, decimal: options.decimal ?? (hasCommas ? undefined : '.') });
}

function columnOf({ rows, columns, values }: Grid, k: number): Float64Array {
  const column = new Float64Array(rows);
  for (let i = 0; i < rows; i++) column[i] = values[i * columns + k];
  return column;
}

/** Leaves out the columns at either edge that are empty, hold text, or number the rows under no name. */
function withoutLabels(grid: Grid): Grid {
  const isBlank = (k: number): boolean => columnOf(grid, k).every(Number.isNaN);
  const isIndex = grid.header?.[0] === '' && grid.header.some(Boolean);
  const from = grid.columns > 1 && (isIndex || (grid.firstText[0] && isBlank(0))) ? 1 : 0;
  const to = grid.columns > from + 1 && isBlank(grid.columns - 1) ? grid.columns - 1 : grid.columns;
  const columns = to - from;
  if (columns === grid.columns) return grid;
  const notes = [...grid.notes];
  if (from) notes.push('The first column labels the rows, and was left out.');
  const lastText = to < grid.columns && grid.firstText[to];
  if (lastText) notes.push(`The last column holds text such as ${quoted(lastText)}, and was left out.`);
  for (let i = 0; i < grid.rows; i++) {
    grid.values.copyWithin(i * columns, i * grid.columns + from, i * grid.columns + to);
  }
  return { ...grid, columns, values: grid.values.subarray(0, grid.rows * columns), notes };
}

const MOST_ROWS_TURNED = 4;
const FEWEST_COLUMNS_TURNED = 7;

function tableOf(grid: Grid): Table {
  const { rows, header, units, lines, firstText, layout, sheets, notes } = grid;
  // np.save([x, y]) and np.savetxt([x, y]) write each quantity as a row.
  if (
    !header &&
    rows <= MOST_ROWS_TURNED &&
    grid.columns >= (rows > 1 || lines ? FEWEST_COLUMNS_TURNED : 1)
  ) {
    checkCount(grid.columns, 'points');
    const columns = Array.from({ length: rows }, (_, i) =>
      grid.values.slice(i * grid.columns, (i + 1) * grid.columns),
    );
    const unnamed = columns.map(() => '');
    const turned = rows > 1 ? [`Each of the ${rows} long rows was read as a column.`] : [];
    return {
      names: unnamed,
      units: unnamed,
      columns,
      firstText: [],
      layout,
      sheets,
      notes: [...notes, ...turned],
    };
  }
  checkCount(rows, 'points');
  checkCount(grid.columns, 'columns');
  const columns = Array.from({ length: grid.columns }, (_, k) => columnOf(grid, k));
  const isVoid = (k: number): boolean => !header?.[k] && !firstText[k] && columns[k].every(Number.isNaN);
  while (columns.length > 1 && isVoid(columns.length - 1)) columns.pop();
  const headings = columns.map((_, k) => splitUnit(header?.[k] ?? ''));
  return {
    names: headings.map(({ name }) => name),
    units: headings.map(({ unit }, k) => unit || (units?.[k] ?? '').replace(/^[([](.*)[)\]]$/, '$1')),
    columns,
    lines,
    firstText,
    layout,
    sheets,
    notes,
  };
}
