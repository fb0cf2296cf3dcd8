/** The files of a batch, read and checked against one another. */
import { InputError, located } from '../../core/errors.ts';
import { isOutcomeColumn } from '../../core/fitting/batch/csv.ts';
import type { BatchData, BatchStarts } from '../../core/fitting/batch/data.ts';
import {
  type NumberArray,
  readTable,
  type Table,
  type TableOptions,
} from '../../core/formats/table/index.ts';
import { didYouMean } from '../../core/registry.ts';
import { type FileInput, readInput } from '../files.ts';
import { isNpy, loadMatrix, type Matrix, nameOf, type Threads } from './matrices.ts';

export interface BatchFiles {
  data: FileInput;
  x?: FileInput;
  errors?: FileInput;
  weights?: FileInput;
  starts?: FileInput;
  /** For the data. Only the decimal mark applies to the other files too. */
  table?: TableOptions;
}

const shapeOf = ({ rows, columns }: Pick<Matrix, 'rows' | 'columns'>): string =>
  `${rows} × ${columns} numbers`;

/** The values of one row or one column of `points` numbers, or, if `curves` is given, of a row for each curve. */
function valuesFor(file: FileInput, matrix: Matrix, points: number, curves?: number): NumberArray {
  const { rows, columns, values } = matrix;
  const isList = Math.min(rows, columns) === 1 && values.length === points;
  if (isList || (rows === curves && columns === points)) return values;
  const wanted = `one row or column of ${points}${curves ? `, or ${curves} rows of ${points}` : ''}`;
  throw new InputError(`It holds ${shapeOf(matrix)}, but the curves need ${wanted}.`, { file: nameOf(file) });
}

/** Columns go by their names, so that a batch's results can start another. Columns of text are passed over. */
function startsByName(table: Table, names: readonly string[], curves: number): BatchStarts {
  const known = `The model has ${names.join(', ')}.`;
  const found = table.names.flatMap((heading, k) => {
    const alike = names.filter((name) => name.toLowerCase() === heading.toLowerCase());
    const name = alike.length === 1 ? alike[0] : alike.find((other) => other === heading);
    if (name !== undefined) return [[name, table.columns[k]] as const];
    if (heading === '' || isOutcomeColumn(heading) || table.columns[k].every(Number.isNaN)) return [];
    throw new InputError(`The column "${heading}" is no parameter.${didYouMean(heading, names)} ${known}`);
  });
  if (found.length === 0) throw new InputError(`No column is named after a parameter. ${known}`);
  if (new Map(found).size < found.length) throw new InputError('Two columns name the same parameter.');
  const rows = table.columns[0].length;
  if (rows !== curves) throw new InputError(`It has ${rows} rows of starts for ${curves} curves.`);
  return Object.fromEntries(found);
}

function startsByPosition(matrix: Matrix, names: readonly string[], curves: number): BatchStarts {
  const n = names.length;
  if (matrix.values.length !== curves * n || (matrix.columns !== n && n > 1)) {
    const wanted = `Give ${curves} rows of ${names.join(', ')}, or name the columns in a header.`;
    throw new InputError(`It holds ${shapeOf(matrix)}. ${wanted}`);
  }
  const column = (j: number): Float64Array =>
    Float64Array.from({ length: curves }, (_, i) => matrix.values[i * n + j]);
  return Object.fromEntries(names.map((name, j) => [name, column(j)]));
}

/** `names` are those of the model's untied parameters. */
export async function readBatchFiles(
  files: BatchFiles,
  names: readonly string[],
  threads: Threads,
): Promise<{ data: BatchData; starts?: BatchStarts; notes: string[] }> {
  const notes: string[] = [];
  const load = async (file: FileInput, table?: TableOptions): Promise<Matrix> => {
    const matrix = await loadMatrix(file, table, threads);
    notes.push(...matrix.notes.map((note) => `${nameOf(file)}: ${note}`));
    return matrix;
  };
  const { rows: curves, columns: points, values: y } = await load(files.data, files.table);
  const others = { decimal: files.table?.decimal };
  const beside = async (file?: FileInput, rows?: number): Promise<NumberArray | undefined> =>
    file && valuesFor(file, await load(file, others), points, rows);
  const data = {
    y,
    points,
    x: await beside(files.x),
    e: await beside(files.errors, curves),
    weights: await beside(files.weights, curves),
  };
  if (!files.starts) return { data, notes };

  const file = nameOf(files.starts);
  const table = isNpy(files.starts) ? undefined : await readTable(readInput(files.starts), others);
  if (table?.names.some(Boolean)) {
    notes.push(...table.notes.map((note) => `${file}: ${note}`));
    return { data, starts: located({ file }, () => startsByName(table, names, curves)), notes };
  }
  const matrix = await load(files.starts, others);
  return { data, starts: located({ file }, () => startsByPosition(matrix, names, curves)), notes };
}
