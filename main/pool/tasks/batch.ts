import type { RowResults, Rows } from '../../../core/fitting/batch/rows.ts';
import type { Matrix, TableOptions } from '../../../core/formats/table/index.ts';
import type { BatchJob } from '../../batch/worker.ts';
import { type FileInput, readInput } from '../../files.ts';

export const batchTasks = {
  /** Gets a thread ready while the files are still being read. */
  async loadBatchCode(_input: undefined): Promise<void> {
    await import('../../batch/worker.ts');
  },

  async readBatchMatrix({ file, table }: { file: FileInput; table?: TableOptions }): Promise<Matrix> {
    const { readMatrix } = await import('../../../core/formats/table/index.ts');
    return readMatrix(readInput(file), table);
  },

  async fitBatchRows({ job, rows }: { job: BatchJob; rows: Rows }): Promise<RowResults> {
    return (await import('../../batch/worker.ts')).fitSlice(job, rows);
  },
};
