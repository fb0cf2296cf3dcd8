/** The curves of a batch and their results, as flat arrays that can be cut into slices and sent to threads. */
import type { NumberArray } from '../../formats/table/npy.ts';

/** A quantity that is the same for all curves has `points` values; otherwise it has a row for each. */
export interface Rows {
  readonly count: number;
  readonly points: number;
  /** Row by row. Narrow types are left as they are: as doubles, a detector's counts would take four times the memory. */
  readonly y: NumberArray;
  readonly errors?: NumberArray;
  readonly weights?: NumberArray;
  /** A value for each curve, by parameter name. */
  readonly starts: ReadonlyMap<string, NumberArray>;
}

export interface RowResults {
  /** Fit i's value of parameter j is at `i * parameterNames.length + j`. NaN if the fit could not begin. */
  readonly values: Float64Array;
  /** Laid out like `values`. 0 for a fixed parameter, and NaN where there is none. */
  readonly stderr: Float64Array;
  /** Sums of squared, weighted residuals. */
  readonly cost: Float64Array;
  readonly iterations: Uint32Array;
  /** Positions in BATCH_STATUSES. */
  readonly status: Uint8Array;
}

export function emptyResults(count: number, parameterCount: number): RowResults {
  return {
    values: new Float64Array(count * parameterCount),
    stderr: new Float64Array(count * parameterCount),
    cost: new Float64Array(count),
    iterations: new Uint32Array(count),
    status: new Uint8Array(count),
  };
}

/** Some rows, for a thread. Shared memory is passed on as it is. Any other is copied, since a view would take all of it along. */
export function sliceRows(rows: Rows, from: number, to: number): Rows {
  const { points, y, errors, weights, starts } = rows;
  const cut = (values: NumberArray, width: number): NumberArray =>
    values[values.buffer instanceof ArrayBuffer ? 'slice' : 'subarray'](from * width, to * width);
  const cutIfPerRow = (values?: NumberArray): NumberArray | undefined =>
    values && values.length > points ? cut(values, points) : values;
  return {
    count: to - from,
    points,
    y: cut(y, points),
    errors: cutIfPerRow(errors),
    weights: cutIfPerRow(weights),
    starts: new Map([...starts].map(([name, values]) => [name, cut(values, 1)])),
  };
}

export function placeResults(all: RowResults, part: RowResults, from: number): void {
  for (const key of ['values', 'stderr', 'cost', 'iterations', 'status'] as const) {
    all[key].set(part[key], (from * all[key].length) / all.cost.length);
  }
}
