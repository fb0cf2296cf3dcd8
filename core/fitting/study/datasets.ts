/** Files and pasted text as datasets. */
import { InputError, located } from '../../errors.ts';
import { isDdm, readDdm } from '../../formats/ddm.ts';
import { baseName } from '../../formats/file-name.ts';
import type { SourceFile } from '../../formats/problem-format.ts';
import {
  type ColumnChoices,
  readMatrix,
  readTable,
  selectPoints,
  type Table,
  type TableOptions,
} from '../../formats/table/index.ts';
import type { FitModel } from '../model/fit-model.ts';
import { seriesOfColumns } from '../series/series-data.ts';
import type { BatchDataset, CurveDataset, Dataset, PerKColumn, SeriesDataset } from './study.ts';

export interface ReadOptions {
  /** By default a series if a column is named k, a batch if the table is wide, else a curve. */
  kind?: Dataset['kind'];
  columns?: ColumnChoices;
  table?: TableOptions;
}

export interface Reading {
  dataset: Dataset;
  /** A table's columns, and those in use, counted from 1. */
  headings?: string[];
  chosen?: { x: number[]; y: number; e?: number; k?: number };
  /** Of a workbook. */
  sheets?: string[];
}

/** A table with this many columns and no names is taken for a matrix of curves. */
const WIDE = 8;

export async function readDataset(
  file: SourceFile,
  { kind, columns = {}, table: options }: ReadOptions = {},
): Promise<Reading> {
  const name = baseName(file.path);
  if (isDdm(file.path, file.bytes)) return { dataset: readDdmSeries(file, kind) };
  const nist = (kind ?? 'curve') === 'curve' && !columns.x && !columns.y && (await readNistCurve(file));
  if (nist) return { dataset: columns.e === null ? { ...nist, e: undefined } : nist };
  const isWide = async (): Promise<boolean> => {
    const { columns: width, rows } = await readMatrix(file, options);
    return width >= WIDE && rows > 4;
  };
  // A matrix may have more rows than any one curve has points, so it is not first read as a table.
  if (kind === 'batch' || (!kind && /\.npy$/i.test(name) && (await isWide())))
    return { dataset: await readBatch(file, options) };
  const table = await readTable(file, options);
  if (!kind && table.columns.length >= WIDE && !table.names.some(Boolean))
    return { dataset: await readBatch(file, options) };
  const hasK =
    table.columns.length > 2 &&
    ['k', 'x', 'y'].every((role) => table.names.some((text) => text.toLowerCase() === role));
  const isSeries = kind ? kind === 'series' : hasK;
  const points = selectPoints(table, { ...columns, k: isSeries ? (columns.k ?? true) : undefined });
  const { chosen, notes } = points;
  const described = {
    name,
    notes,
    xNames: chosen.x.map((column) => table.names[column - 1]),
    labels: { x: headingOf(table, chosen.x[0]) || 'x', y: headingOf(table, chosen.y) || 'y' },
  };
  const headings = table.columns.map((_, at) => headingOf(table, at + 1) || `Column ${at + 1}`);
  if (chosen.k === undefined)
    return {
      dataset: { kind: 'curve', ...described, x: points.x, y: points.y, e: points.e },
      headings,
      chosen,
      sheets: table.sheets,
    };
  // Whole columns, so that a k with no usable point keeps its row, and with it the rows' numbers.
  const [k, x, y] = [chosen.k, chosen.x[0], chosen.y].map((column) => table.columns[column - 1]);
  const series = seriesOfColumns({ k, x, y, e: chosen.e ? table.columns[chosen.e - 1] : undefined });
  return { dataset: { kind: 'series', ...described, series }, headings, chosen, sheets: table.sheets };
}

function readDdmSeries({ path, bytes }: SourceFile, kind: Dataset['kind'] = 'series'): SeriesDataset {
  if (kind !== 'series')
    throw new InputError('A .ddm file holds a series over k, not one curve.', { file: path });
  const series = located({ file: path }, () => readDdm(bytes));
  const y = series.kind === 'azimuthal-average' ? 'Structure function' : 'Scattering function';
  return { kind, name: baseName(path), series, xNames: [], labels: { x: 'Lag', y }, notes: [] };
}

/** NIST's problem files put y before x, so read as a table they would be fitted the wrong way round. */
async function readNistCurve(file: SourceFile): Promise<CurveDataset | undefined> {
  if (!/^\W*NIST/i.test(new TextDecoder().decode(file.bytes.subarray(0, 100)))) return undefined;
  try {
    const {
      x,
      y,
      e,
      equation,
      latex = '',
    } = await (await import('../../formats/index.ts')).readProblem(file);
    const notes = [`Read as a NIST problem, whose own model is ${equation}`];
    if (/^[^=]*log/.test(latex)) notes.push('That model is for log(y), so y is replaced by its logarithm.');
    return {
      kind: 'curve',
      name: baseName(file.path),
      x: [...x],
      y,
      e,
      xNames: x.map(() => ''),
      labels: { x: 'x', y: 'y' },
      notes,
    };
  } catch (error) {
    // A plain table may have a title that begins so.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function headingOf({ names, units }: Table, column: number): string {
  const [name, unit] = [names[column - 1], units[column - 1]];
  return unit ? `${name} (${unit})` : name;
}

async function readBatch(file: SourceFile, options?: TableOptions): Promise<BatchDataset> {
  const { columns, values, notes } = await readMatrix(file, options);
  const x = Float64Array.from({ length: columns }, (_, i) => i);
  return {
    kind: 'batch',
    name: baseName(file.path),
    x,
    y: values,
    xNames: [],
    labels: { x: 'x', y: 'y' },
    notes,
  };
}

/** A k written with six digits still finds its row. */
const K_TOLERANCE = 1e-5;

/**
 * A table with a column per parameter. Its lines are matched by a column k, or else taken one per k in order.
 * Given the model, a column of remarks is told from a parameter's and passed over.
 */
export async function readPerK(
  file: SourceFile,
  role: PerKColumn['role'],
  k: ArrayLike<number>,
  model?: FitModel,
): Promise<PerKColumn[]> {
  const { names, columns, firstText } = await readTable(file);
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: file.path });
  };
  const keyAt = names.findIndex((name) => name.toLowerCase() === 'k');
  const isRemarks = (at: number): boolean =>
    !!model && columns[at].every(Number.isNaN) && model.parameters.every(({ name }) => name !== names[at]);
  const named = [...names.keys()].filter((at) => at !== keyAt && names[at] && !isRemarks(at));
  if (named.length === 0) fail('The first line must name the parameters, as in "k,B".');
  const textAt = named.find((at) => firstText[at]);
  if (textAt !== undefined)
    fail(
      `The column ${names[textAt]} holds text: "${firstText[textAt]}". For a formula, tie ${names[textAt]} to a column of numbers.`,
    );
  if (keyAt < 0 && columns[0].length !== k.length)
    fail(`There are ${columns[0].length} lines for ${k.length} values of k. Add a column k.`);
  const lines = Array.from(k, (wanted, row) => {
    if (keyAt < 0) return row;
    const gaps = columns[keyAt].map((value) => (Number.isNaN(value) ? Infinity : Math.abs(value - wanted)));
    const nearest = gaps.reduce((best, gap, at) => (gap < gaps[best] ? at : best), 0);
    return gaps[nearest] <= K_TOLERANCE * Math.abs(wanted)
      ? nearest
      : fail(`There is no line for k = ${wanted}.`);
  });
  return named.map((at) => ({
    role,
    name: names[at],
    values: Float64Array.from(lines, (line) => columns[at][line]),
  }));
}
