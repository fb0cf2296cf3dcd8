import { Flag } from '../../core/benchmark/flags.ts';
import type { CaseInput, StartingPoint } from '../../core/benchmark/prepare.ts';
import { failedResults, timeLimitReason } from '../../core/benchmark/record.ts';
import { messageOf } from '../../core/errors.ts';
import type { Pool } from '../pool/pool.ts';
import type { CaseOutcome, CaseProgress } from '../pool/tasks/benchmark.ts';

/** Compiling, warming up and judging are no part of the fit, so a short limit must not cut them off. */
const SETUP_ALLOWANCE_SECONDS = 2;
/** The worker checks the exact sum of its times. This margin only keeps a late message from failing a fit. */
const TIMER_MARGIN_SECONDS = 0.25;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Runs one case on the pool. A fit that hangs, throws or kills its thread becomes a result like any other. */
export async function runGuarded(
  pool: Pool,
  input: CaseInput & { modelKey: string },
  cancelled: AbortSignal,
): Promise<CaseOutcome> {
  const { maxRuntime } = input.options;
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let timer: NodeJS.Timeout | undefined;
  let startingPoints: StartingPoint[] | undefined;

  const onProgress = (progress: CaseProgress): void => {
    if (progress.stage === 'prepared') startingPoints = progress.startingPoints;
    const extra = progress.stage === 'warmed-up' ? TIMER_MARGIN_SECONDS : SETUP_ALLOWANCE_SECONDS;
    clearTimeout(timer);
    timer = setTimeout(abort, Math.min((maxRuntime + extra) * 1000, LONGEST_TIMER_MS));
  };

  cancelled.addEventListener('abort', abort);
  try {
    return await pool.run('runCase', input, { signal: stop.signal, onProgress });
  } catch (error) {
    cancelled.throwIfAborted();
    const results = stop.signal.aborted
      ? failedResults(input, Flag.timeLimit, timeLimitReason(maxRuntime), startingPoints)
      : failedResults(input, Flag.exception, `The fit failed: ${messageOf(error)}`, startingPoints);
    return { results, startingPoints };
  } finally {
    clearTimeout(timer);
    cancelled.removeEventListener('abort', abort);
  }
}
