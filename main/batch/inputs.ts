/** The files of a batch, read and checked against one another. */
import { InputError } from '../../core/errors.ts';
import { isOutcomeColumn } from '../../core/fitting/batch/csv.ts';
import type { BatchData, BatchStarts } from '../../core/fitting/batch/data.ts';
import { type NumberArray, readTable, type TableOptions } from '../../core/formats/table/index.ts';
import { didYouMean } from '../../core/registry.ts';
import { type FileInput, readInput } from '../files.ts';
import { loadMatrix, type Matrix, nameOf, type Threads } from './matrices.ts';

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

/** Columns go by their names, so that a batch's results can start another. Without names there is one for each parameter. */
async function readStarts(
  file: FileInput,
  table: TableOptions,
  names: readonly string[],
  curves: number,
  threads: Threads,
): Promise<BatchStarts> {
  const fail = (reason: string): never => {
    throw new InputError(reason, { file: nameOf(file) });
  };
  const named = /\.npy$/i.test(nameOf(file)) ? undefined : await readTable(readInput(file), table);
  if (named?.names.some(Boolean)) {
    const found = named.names.flatMap((name, k) => {
      if (names.includes(name)) return [[name, named.columns[k]] as const];
      if (name === '' || isOutcomeColumn(name)) return [];
      return fail(
        `The column "${name}" is no parameter.${didYouMean(name, names)} The model has ${names.join(', ')}.`,
      );
    });
    if (found.length === 0) fail(`No column is named after a parameter. The model has ${names.join(', ')}.`);
    if (new Map(found).size < found.length) fail('Two columns have the same name.');
    if (found[0][1].length !== curves)
      fail(`It has ${found[0][1].length} rows of starts for ${curves} curves.`);
    return Object.fromEntries(found);
  }
  const matrix = await loadMatrix(file, table, threads);
  const n = names.length;
  if (matrix.values.length !== curves * n || (matrix.columns !== n && n > 1)) {
    fail(
      `It holds ${shapeOf(matrix)}. Give ${curves} rows of ${names.join(', ')}, or name the columns in a header.`,
    );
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
  return {
    data,
    starts: files.starts && (await readStarts(files.starts, others, names, curves, threads)),
    notes,
  };
}
