/** A table and a formula made into a problem: an ordinary problem file beside the data as they came. */
import { InputError } from '../../core/errors.ts';
import { splitOutsideBrackets } from '../../core/formats/brackets.ts';
import { readProblem } from '../../core/formats/index.ts';
import type { SourceFile } from '../../core/formats/problem-format.ts';
import {
  readTable,
  type SelectedPoints,
  selectPoints,
  type Table,
  type TableOptions,
} from '../../core/formats/table/index.ts';
import { pictureOf, type ProblemPicture } from './outline.ts';

export interface TableImport {
  name: string;
  table: TableOptions;
  /** Counted from 1. Without them, the reader chooses. */
  columns?: { x: number; y: number; e?: number };
  /** As the `function` key has it: the formula, then its starts. */
  formula: string;
}

export interface ImportPreview {
  table?: Pick<Table, 'names' | 'units' | 'layout' | 'sheets'> & { rows: number; head: number[][] };
  chosen?: SelectedPoints['chosen'];
  points?: number;
  notes: string[];
  picture?: ProblemPicture;
  /** Why it got no further. */
  fault?: string;
}

const ROWS_SHOWN = 6;
const COLUMNS_SHOWN = 200;

function problemFileText({ name, table, columns, formula }: TableImport, dataFile: string): string {
  const keys = {
    software: 'fitbench',
    name,
    input_file: dataFile,
    function: formula,
    columns: columns && `{'x': ${columns.x}, 'y': ${columns.y}, 'e': ${columns.e ?? 'None'}}`,
    delimiter: table.delimiter,
    decimal: table.decimal && (table.decimal === ',' ? 'comma' : 'point'),
    sheet: table.sheet,
    skip_lines: table.skipLines,
  };
  // A value stays on its line, and a quote before # would end it.
  const line = ([key, value]: [string, unknown]): string =>
    `${key} = "${String(value).replace(/\s+/g, ' ').replace(/["“”]/g, "'")}"`;
  const given = Object.entries(keys).filter(([, value]) => value !== undefined);
  return ['# FitBenchmark Problem', ...given.map(line), ''].join('\n');
}

/** The problem file for a preview that had no fault, with its columns and all its starts spelt out. */
export function importedText(
  choices: TableImport,
  { chosen, picture }: ImportPreview,
  dataFile: string,
): string {
  const [formula] = splitOutsideBrackets(choices.formula.replaceAll(';', ','), ',');
  const starts = picture?.parameterNames.map((name, j) => `${name}=${picture.start[j]}`) ?? [];
  const columns = chosen && { ...chosen, x: chosen.x[0] };
  return problemFileText({ ...choices, columns, formula: `${formula}; ${starts.join(', ')}` }, dataFile);
}

/** Goes as far as the choices allow, so that the dialog can show the table that a fault is about. */
export async function previewImport(file: SourceFile, choices: TableImport): Promise<ImportPreview> {
  const preview: ImportPreview = { notes: [] };
  try {
    const table = await readTable(file, choices.table);
    const { layout, sheets } = table;
    const shown = table.columns.slice(0, COLUMNS_SHOWN);
    const [names, units] = [table.names, table.units].map((list) => list.slice(0, COLUMNS_SHOWN));
    const rows = shown[0].length;
    const head = Array.from({ length: Math.min(rows, ROWS_SHOWN) }, (_, i) =>
      shown.map((column) => column[i]),
    );
    preview.table = { names, units, layout, sheets, rows, head };
    preview.notes = table.notes;

    const { chosen, y, notes } = selectPoints(
      table,
      choices.columns && { ...choices.columns, e: choices.columns.e ?? null },
    );
    Object.assign(preview, { chosen, points: y.length, notes });

    const text = problemFileText({ ...choices, columns: { ...chosen, x: chosen.x[0] } }, 'data');
    preview.picture = pictureOf(
      await readProblem({ path: '', bytes: new TextEncoder().encode(text) }, () => file),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    preview.fault = preview.chosen
      ? error.reason
      : new InputError(error.reason, { line: error.place.line }).message;
  }
  return preview;
}
