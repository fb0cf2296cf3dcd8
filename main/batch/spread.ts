/** Spreads the curves of a batch over the pool. How they are sliced has no effect on any answer. */
import {
  emptyResults,
  placeResults,
  type RowResults,
  type Rows,
  sliceRows,
} from '../../core/fitting/batch/rows.ts';
import type { Context } from '../workbench/route.ts';
import type { BatchJob } from './worker.ts';

/** A fit may take a microsecond or a second, so slices are sized by the clock. */
const SLICE_MS = 100;
const FIRST_SLICE = 4;
const MOST_GROWTH = 16;
/** Bounds the memory of slices that have to be copied. */
const MOST_VALUES_IN_SLICE = 2 ** 21;

export async function spreadRows(
  job: BatchJob,
  rows: Rows,
  parameterCount: number,
  { pool, signal, progress }: Pick<Context, 'pool' | 'signal' | 'progress'>,
): Promise<RowResults> {
  const results = emptyResults(rows.count, parameterCount);
  let next = 0;
  let done = 0;
  const work = async (): Promise<void> => {
    for (let wanted = FIRST_SLICE; next < rows.count;) {
      const from = next;
      // Slices shrink towards the end, so that the threads finish together even if one slows down.
      const halfShare = (rows.count - from) / pool.size / 2;
      const size = Math.ceil(
        Math.min(wanted, Math.max(halfShare, wanted / MOST_GROWTH), MOST_VALUES_IN_SLICE / rows.points),
      );
      const to = (next = Math.min(rows.count, from + size));
      const began = performance.now();
      placeResults(
        results,
        await pool.run('fitBatchRows', { job, rows: sliceRows(rows, from, to) }, { signal }),
        from,
      );
      wanted = (to - from) * Math.min(MOST_GROWTH, SLICE_MS / (performance.now() - began));
      done += to - from;
      progress({ fraction: done / rows.count, message: `${done} of ${rows.count} curves fitted` });
    }
  };
  try {
    await Promise.all(Array.from({ length: pool.size }, work));
  } finally {
    // If one thread fails, the others take no more.
    next = rows.count;
  }
  return results;
}
