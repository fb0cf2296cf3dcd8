import { randomUUID } from 'node:crypto';
import { prepareRows } from '../../core/fitting/batch/data.ts';
import { type BatchResult, summarise } from '../../core/fitting/batch/result.ts';
import { type BatchSettings, prepareSetup } from '../../core/fitting/batch/setup.ts';
import { parseModel } from '../../core/fitting/model/model-text.ts';
import type { NamedChange } from '../../core/problem/parameters.ts';
import type { Context } from '../workbench/route.ts';
import { type BatchFiles, readBatchFiles } from './inputs.ts';
import { spreadRows } from './spread.ts';

export interface BatchRequest extends BatchFiles, BatchSettings {
  model: string;
  changes: NamedChange[];
}

export interface BatchOutcome extends BatchResult {
  /** Wall time from when the files are read and the threads have started, until the last fit is in. */
  solveSeconds: number;
  /** About the files, and about starts that had to be found. */
  notes: string[];
}

export async function runBatch(request: BatchRequest, context: Context): Promise<BatchOutcome> {
  const { model: text, changes, absoluteSigma, maxIterations } = request;
  const { pool, signal } = context;
  const model = parseModel(text).setParameters(changes);
  const names = model.parameters.filter(({ expr }) => expr === undefined).map(({ name }) => name);
  const threads = Array.from({ length: pool.size }, () => pool.run('loadBatchCode', undefined, { signal }));
  const [{ data, starts, notes }] = await Promise.all([readBatchFiles(request, names, context), ...threads]);

  const began = performance.now();
  const { x, rows } = prepareRows(data, starts);
  const setup = prepareSetup(model, x, rows, request);
  const job = { id: randomUUID(), model: text, changes, x, absoluteSigma, maxIterations };
  const result = summarise(setup, await spreadRows(job, rows, names.length, context));
  if (setup.unknown.length > 0) {
    const found = setup.unknown.map((j) => setup.parameters[j].name).join(', ');
    notes.push(`Starts for ${found} were found from each curve. Giving them is faster.`);
  }
  return { ...result, solveSeconds: (performance.now() - began) / 1000, notes };
}
