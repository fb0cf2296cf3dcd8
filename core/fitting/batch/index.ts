/** One model, many curves. */
import type { ParameterSettings } from '../../problem/parameters.ts';
import { refuseUnknownKeys } from '../../registry.ts';
import { checkDataKeys } from '../known-keys.ts';
import type { FitModel } from '../model/fit-model.ts';
import { parseModel } from '../model/model-text.ts';
import { type BatchData, type BatchStarts, prepareRows } from './data.ts';
import { type BatchResult, summarise } from './result.ts';
import { type BatchSettings, prepareSetup } from './setup.ts';
import { BatchSolver } from './solver.ts';

export type { BatchData, BatchResult };
export { BATCH_STATUSES } from './statuses.ts';

export interface BatchOptions extends BatchSettings {
  /** Starts, bounds and fixed values for all curves. A parameter with no start gets one found from each curve. */
  parameters?: ParameterSettings;
  starts?: BatchStarts;
}

/**
 * Fits every curve by least squares, on the calling thread. A curve's answer is the same to the bit alone and
 * in any batch, and a curve that cannot be fitted gets a status that says why.
 */
export function fitBatch(model: string | FitModel, data: BatchData, options: BatchOptions = {}): BatchResult {
  checkDataKeys(data);
  refuseUnknownKeys('option', options, ['parameters', 'starts', 'absoluteSigma', 'maxIterations']);
  const source = (typeof model === 'string' ? parseModel(model) : model.clone()).setParameters(
    options.parameters ?? [],
  );
  const { x, rows } = prepareRows(data, options.starts);
  const setup = prepareSetup(source, x, rows, options);
  return summarise(setup, new BatchSolver(setup).solve(rows));
}
