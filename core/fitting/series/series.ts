/** One model fitted to each row of a series, outward from a reference, each row starting where a neighbour ended. */
import { costFunctions } from '../../cost/index.ts';
import { InputError } from '../../errors.ts';
import { minimizers } from '../../minimizers/index.ts';
import { refuseUnknownKeys } from '../../registry.ts';
import { type Numbers, rangeOf } from '../data.ts';
import { type Fit, fitOf, modelOf } from '../fit.ts';
import { checkFitKeys } from '../known-keys.ts';
import type { FitModel } from '../model/fit-model.ts';
import type { FitOptions } from '../options.ts';
import type { FitResult, OnProgress } from '../result.ts';
import type { FitState } from '../summarise.ts';
import { type PerKSettings, RowFitter } from './row-fitter.ts';
import { checkSeries, type SeriesData } from './series-data.ts';
import { extended, type Trail } from './trail.ts';

export interface SeriesOptions extends FitOptions {
  /** The row to fit first, counted from 0. `parameters` and any guess give its start. */
  ref: number;
  /** Weight each row by its errors, if the data have any. */
  useErrors?: boolean;
  /** Otherwise, weights for all rows, one per point. */
  weights?: Numbers;
  perK?: PerKSettings;
  /** Keep each row's whole fit. */
  fullResults?: boolean;
  onProgress?: OnProgress;
}

/** A row that could not be fitted has NaN values, and its `message` says why. */
export interface SeriesRow extends Pick<
  FitResult,
  'success' | 'message' | 'points' | 'chisqr' | 'redchi' | 'parameters' | 'warnings'
> {
  k: number;
  /** With `fullResults`. Null if the row could not be fitted. */
  fit?: Fit | null;
}

export interface Series {
  /** In the data's order. */
  rows: SeriesRow[];
  /** Those that concern all rows. */
  warnings: string[];
}

export function fitSeries(model: FitModel | string, data: SeriesData, options: SeriesOptions): Series {
  checkFitKeys(data, options, ['ref', 'useErrors', 'weights', 'perK', 'fullResults', 'onProgress']);
  refuseUnknownKeys('key of perK', options.perK ?? {}, ['fixed', 'min', 'max', 'expr']);
  const { ref, fullResults, onProgress, useErrors, cost, minimizer = 'auto' } = options;
  const count = data.k.length;
  checkSeries(data);
  if (!(Number.isInteger(ref) && ref >= 0 && ref < count)) {
    throw new InputError(`The reference must be a row from 0 to ${count - 1}, not ${ref}.`);
  }
  // What is wrong for every row is refused here, rather than reported for each.
  minimizers.get(minimizer);
  rangeOf(options);
  const needsErrors = cost !== undefined && costFunctions.get(cost).usesErrors && !options.weights;
  if (needsErrors && !data.e) throw new InputError(`The cost ${cost} needs errors, and the data have none.`);
  const warnings = useErrors && !data.e ? ['The data have no errors to weight the fits by.'] : [];
  const parsed = modelOf(model);
  const fitter = new RowFitter(parsed, data, { ...options, useErrors: useErrors || needsErrors }, (text) =>
    warnings.push(text),
  );

  const rows = new Array<SeriesRow>(count);
  let done = 0;
  const fitRow = (row: number, trail: Trail): Trail => {
    const state = fitter.fit(row, trail);
    rows[row] = typeof state === 'string' ? fitter.failedRow(row, state) : rowOf(data.k[row], state);
    if (fullResults) rows[row].fit = typeof state === 'string' ? null : fitOf(parsed, state);
    onProgress?.(++done / count);
    return typeof state === 'string' ? trail : extended(trail, row, state);
  };
  const reference = fitRow(ref, { sound: [] });
  if (!rows[ref].success)
    warnings.push(`The reference row failed, so its neighbours began afresh. ${rows[ref].message}`);
  for (const step of [-1, 1]) {
    let trail = reference;
    for (let row = ref + step; row >= 0 && row < count; row += step) trail = fitRow(row, trail);
  }
  return { rows, warnings };
}

function rowOf(k: number, { result }: FitState): SeriesRow {
  const { success, message, points, chisqr, redchi, parameters, warnings } = result;
  return { k, success, message, points, chisqr, redchi, parameters, warnings };
}
