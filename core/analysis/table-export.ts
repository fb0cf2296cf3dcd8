/** Results tables as text: in FitBenchmarking's layout for CSV, and in the window's for people to read. */
import { Flag } from '../benchmark/flags.ts';
import { columnLabel } from '../benchmark/results.ts';
import {
  type StyledCell,
  tableCsv,
  tableLatex,
  tableMarkdown,
  type TextTable,
} from '../documents/text-table.ts';
import { costsOf, type Grid } from './grid.ts';
import { distinct } from './groups.ts';
import { ZERO_COST } from './measures.ts';
import { sizeOf, sortedByText } from './rows.ts';
import type { Settings } from './settings.ts';
import { describeTable, flagsIn, flagText } from './table-notes.ts';
import { type Cell, formatMeasure, inMode, type Reading, tableRow, type TableType } from './tables.ts';
import { formatG } from './wording.ts';

export const NOT_RUN = 'not run';

const flagMark = ({ fit }: Cell): string =>
  fit.summary.flag === Flag.converged ? '' : `[${fit.summary.flag}]`;

function plainReading({ text, comparison }: Reading, mode: Settings['comparisonMode']): string {
  if (!comparison) return text;
  const { measure, value, ratio, lowest } = comparison;
  const relative = measure === 'accuracy' && lowest === 0 ? value / ZERO_COST : ratio;
  // The mark of an estimate, which FitBenchmarking never makes, stays.
  return (text.startsWith('~') ? '~' : '') + inMode(mode, formatMeasure(value, measure), formatG(relative));
}

function rowNames({ rows }: Grid): string[] {
  const severalSets = distinct(rows.map(({ set }) => set)).length > 1;
  return rows.map(({ set, problem }) => (severalSets ? `${set}: ${problem.name}` : problem.name));
}

/** Of one dataset, this is cell for cell the table that FitBenchmarking writes. */
function fitBenchmarkingTable(grid: Grid, type: TableType, settings: Settings): TextTable {
  const { rows, columns, cells } = grid;
  const names = rowNames(grid);
  const cellText = (cell: Cell | undefined): string => {
    if (!cell) return NOT_RUN;
    const text = cell.readings.map((reading) => plainReading(reading, settings.comparisonMode)).join('<br>');
    return text === 'N/A' ? text : text + flagMark(cell);
  };
  return {
    head: [
      ['', '', ...columns.map(({ solver }) => solver.software)],
      ['', '', ...columns.map(({ solver, cost }) => columnLabel({ ...solver, cost }))],
    ],
    body: sortedByText(rows.keys(), (r) => names[r]).map((r) => [
      names[r],
      sizeOf(rows[r].problem),
      ...tableRow(cells[r], type, settings).map(cellText),
    ]),
    rowHeaders: 2,
  };
}

/** With a caption, the best in bold, and the colours that `coloursOf` gives a shade. */
export function readableTable(
  grid: Grid,
  type: TableType,
  settings: Settings,
  coloursOf?: (shade: number) => Pick<StyledCell, 'fill' | 'ink'> | undefined,
): TextTable {
  const { columns, cells } = grid;
  const cellOf = (cell: Cell | undefined): StyledCell => {
    if (!cell) return { text: NOT_RUN };
    const text = [cell.readings.map((reading) => reading.text).join('\n'), flagMark(cell)].join(' ').trim();
    return { text, bold: cell.readings.every(({ best }) => best), ...coloursOf?.(cell.readings[0].shade) };
  };
  const flags = flagsIn(grid).map((flag) => `[${flag}] ${flagText(flag)}.`);
  return {
    caption: [describeTable(grid, type, settings), ...flags].join(' '),
    head: [
      ...(costsOf(grid).length > 1 ? [['Cost', ...columns.map(({ cost }) => cost)]] : []),
      ['Problem', ...columns.map(({ solver }) => solver.name)],
    ],
    body: rowNames(grid).map((name, r) => [name, ...tableRow(cells[r], type, settings).map(cellOf)]),
  };
}

export const TABLE_WRITERS = { csv: tableCsv, md: tableMarkdown, tex: tableLatex };
export type TableFormat = keyof typeof TABLE_WRITERS;

export function tableFile(
  grid: Grid,
  type: TableType,
  settings: Settings,
  format: TableFormat,
): { name: string; text: string } {
  const table = (format === 'csv' ? fitBenchmarkingTable : readableTable)(grid, type, settings);
  return { name: `${type}_table.${format}`, text: TABLE_WRITERS[format](table) };
}
