import type { RowResults, Rows } from '../../../core/fitting/batch/rows.ts';
import type { BatchSettings } from '../../../core/fitting/batch/setup.ts';
import type { BatchSolver } from '../../../core/fitting/batch/solver.ts';
import type { Matrix, TableOptions } from '../../../core/formats/table/index.ts';
import type { Columns } from '../../../core/kernel/program.ts';
import type { NamedChange } from '../../../core/problem/parameters.ts';
import { type FileInput, readInput } from '../../files.ts';

/** What all the slices of one batch share. */
export interface BatchJob extends BatchSettings {
  id: string;
  model: string;
  changes: NamedChange[];
  x: Columns;
}

/** A thread gets many slices of one job in a row, and sets it up once. */
let latest: { id: string; solver: BatchSolver } | undefined;

const loadCode = async () => ({
  ...(await import('../../../core/fitting/model/model-text.ts')),
  ...(await import('../../../core/fitting/batch/setup.ts')),
  ...(await import('../../../core/fitting/batch/solver.ts')),
});

export const batchTasks = {
  /** Gets a thread ready while the files are still being read. */
  async loadBatchCode(_input: undefined): Promise<void> {
    await loadCode();
  },

  async readBatchMatrix({ file, table }: { file: FileInput; table?: TableOptions }): Promise<Matrix> {
    const { readMatrix } = await import('../../../core/formats/table/index.ts');
    return readMatrix(readInput(file), table);
  },

  async fitBatchRows({ job, rows }: { job: BatchJob; rows: Rows }): Promise<RowResults> {
    if (latest?.id !== job.id) {
      const { parseModel, prepareSetup, BatchSolver } = await loadCode();
      const model = parseModel(job.model).setParameters(job.changes);
      latest = { id: job.id, solver: new BatchSolver(prepareSetup(model, job.x, rows, job)) };
    }
    return latest.solver.solve(rows);
  },
};
