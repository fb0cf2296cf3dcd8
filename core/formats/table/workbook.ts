/** Excel's .xlsx workbooks. */
import { unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../errors.ts';
import { didYouMean } from '../../registry.ts';
import { checkSize, LIMITS } from '../limits.ts';
import { quoted } from '../text.ts';
import { isNumber } from './cells.ts';
import { foldName } from './column-names.ts';
import { fillGrid } from './fill.ts';
import type { Cell, Grid, Row } from './grid.ts';
import type { TableOptions } from './options.ts';

interface Sheet {
  name: string;
  rows: Row[];
}

export async function readXlsx(bytes: Uint8Array, options: TableOptions): Promise<Grid> {
  const sheets = await sheetsOf(bytes, options.skipLines ?? 0);
  const names = sheets.map(({ name }) => name);
  const withData = sheets.filter(holdsData);
  const sheet = options.sheet === undefined ? (withData[0] ?? sheets[0]) : findSheet(sheets, options.sheet);
  if (!sheet) {
    const wanted = String(options.sheet ?? 1);
    const hint = didYouMean(wanted, names) || ` The sheets are: ${names.join(', ')}.`;
    throw new InputError(`There is no sheet ${quoted(wanted)}.${hint}`);
  }
  const grid = fillGrid(sheet.rows, { decimal: options.decimal });
  if (options.sheet === undefined && withData.length > 1) {
    const others = withData.slice(1).map(({ name }) => quoted(name));
    grid.notes.push(
      `Read the sheet ${quoted(sheet.name)}. Others hold data too (--sheet): ${others.join(', ')}.`,
    );
  }
  return { ...grid, sheets: names, layout: `sheet ${quoted(sheet.name)}, ${grid.layout}` };
}

function holdsData({ rows }: Sheet): boolean {
  return rows.filter((row) => row.cells().filter(isNumber).length > 1).length > 1;
}

function findSheet(sheets: Sheet[], wanted: string | number): Sheet | undefined {
  const named = typeof wanted === 'string' && sheets.find(({ name }) => foldName(name) === foldName(wanted));
  return named || sheets[Number(wanted) - 1];
}

async function sheetsOf(bytes: Uint8Array, skipped: number): Promise<Sheet[]> {
  try {
    let unpacked = 0;
    const measure = ({ originalSize }: { originalSize: number }): false => {
      unpacked += originalSize;
      return false;
    };
    unzipSync(bytes, { filter: measure });
    checkSize(unpacked, LIMITS.workbookBytes, 'Unpacked, the workbook');
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: rowsOf(data, skipped) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'This archive is damaged or is no .xlsx workbook. Save the data as .xlsx, .csv or .npy.',
    );
  }
}

function rowsOf(data: unknown[][], skipped: number): Row[] {
  return data.flatMap((values, at) => {
    const cells = values.map(cellOf);
    if (at < skipped || cells.every((cell) => cell === '')) return [];
    const mark = /^#(?!N\/A|[A-Z/0]+[!?])\s*/.exec(String(cells[0]))?.[0];
    if (mark) cells[0] = String(cells[0]).slice(mark.length);
    return [{ line: at + 1, isComment: !!mark, cells: () => cells }];
  });
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  return value instanceof Date ? String(value.toJSON()) : String(value ?? '').trim();
}
