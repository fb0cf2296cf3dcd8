/** The part of a batch that runs on a pool thread. */
import type { RowResults, Rows } from '../../core/fitting/batch/rows.ts';
import { type BatchSettings, prepareSetup } from '../../core/fitting/batch/setup.ts';
import { BatchSolver } from '../../core/fitting/batch/solver.ts';
import { parseModel } from '../../core/fitting/model/model-text.ts';
import type { Columns } from '../../core/kernel/program.ts';
import type { NamedChange } from '../../core/problem/parameters.ts';

/** What all the slices of one batch share. */
export interface BatchJob extends BatchSettings {
  id: string;
  model: string;
  changes: NamedChange[];
  x: Columns;
}

/** A thread gets many slices of one job in a row, and sets it up once. */
let latest: { id: string; solver: BatchSolver } | undefined;

export function fitSlice(job: BatchJob, rows: Rows): RowResults {
  if (latest?.id !== job.id) {
    const model = parseModel(job.model).setParameters(job.changes);
    latest = { id: job.id, solver: new BatchSolver(prepareSetup(model, job.x, rows, job)) };
  }
  return latest.solver.solve(rows);
}
