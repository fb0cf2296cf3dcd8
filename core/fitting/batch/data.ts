/** The data of a batch, from the forms that callers have to checked, flat arrays. */
import { InputError } from '../../errors.ts';
import type { NumberArray } from '../../formats/table/index.ts';
import type { Columns } from '../../kernel/program.ts';
import { type Numbers, type Predictors, toColumns, toFloats } from '../data.ts';
import type { Rows } from './rows.ts';

/** A list of rows, or all their numbers in one list, row by row. */
type Matrix = Numbers | readonly Numbers[];

export interface BatchData {
  /** A curve in each row. Given as one list, it is cut into rows as long as `points`, or as x. */
  y: Matrix;
  points?: number;
  /** Shared by all curves. The default is 0, 1, 2… */
  x?: Predictors;
  /** Standard deviations of y: one number, one row for all curves, or a row for each. */
  e?: Matrix | number;
  /** In place of `e`, factors of the residuals: 1/σ, not 1/σ². A weight of 0 leaves the point out. */
  weights?: Matrix | number;
}

/** A value for each curve, by parameter name. For a fixed parameter it is the value held. */
export type BatchStarts = Readonly<Record<string, Numbers>>;

function isNested(matrix: Matrix): matrix is readonly Numbers[] {
  return typeof matrix?.[0] === 'object' && matrix[0] !== null;
}

function flatten(what: string, matrix: Matrix, points: number): NumberArray {
  if (ArrayBuffer.isView(matrix) && typeof matrix[0] === 'number') return matrix as NumberArray;
  if (!isNested(matrix)) return toFloats(matrix);
  const flat = new Float64Array(matrix.length * points);
  matrix.forEach((row, i) => {
    const values = toFloats(row);
    if (values.length !== points)
      throw new InputError(`Row ${i + 1} of ${what} has ${values.length} values, not ${points}.`);
    flat.set(values, i * points);
  });
  return flat;
}

function perPointOf(
  what: string,
  given: BatchData['e'],
  count: number,
  points: number,
): NumberArray | undefined {
  if (given == null) return undefined;
  const values =
    typeof given === 'number' ? new Float64Array(points).fill(given) : flatten(what, given, points);
  if (values.length === count * points) return values;
  if (values.length !== points) {
    throw new InputError(
      `There are ${values.length} ${what}. Give ${points} for all curves, or ${count} rows of ${points}.`,
    );
  }
  const bad = values.findIndex((value) => !(what === 'errors' ? value > 0 : value >= 0 && value < Infinity));
  if (bad >= 0)
    throw new InputError(`Value ${bad + 1} of the ${what} is ${values[bad]}, which would fail every curve.`);
  return values;
}

export function prepareRows(data: BatchData, starts: BatchStarts = {}): { x: Columns; rows: Rows } {
  const x = data.x == null ? undefined : toColumns(data.x);
  const points = data.points ?? (isNested(data.y) ? data.y[0].length : (x?.[0].length ?? data.y?.length));
  const y = flatten('y', data.y, points);
  if (y.length === 0) throw new InputError('There are no curves to fit.');
  const count = y.length / points;
  if (!(Number.isInteger(points) && points > 0 && Number.isInteger(count))) {
    throw new InputError(`${y.length} values of y do not make whole curves of ${points} points.`);
  }
  if (data.e != null && data.weights != null) throw new InputError('Give errors or weights, not both.');
  const perCurve = Object.entries(starts).map(([name, values]) => {
    if (values?.length !== count)
      throw new InputError(`There are ${values?.length ?? 0} starts of ${name} for ${count} curves.`);
    return [name, toFloats(values)] as const;
  });
  return {
    x: x ?? [Float64Array.from({ length: points }, (_, i) => i)],
    rows: {
      count,
      points,
      y,
      errors: perPointOf('errors', data.e, count, points),
      weights: perPointOf('weights', data.weights, count, points),
      starts: new Map(perCurve),
    },
  };
}
