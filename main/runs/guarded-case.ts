import { Flag } from '../../core/benchmark/flags.ts';
import type { StartingPoint } from '../../core/benchmark/prepare.ts';
import { failedResults, timeLimitReason } from '../../core/benchmark/record.ts';
import { messageOf } from '../../core/errors.ts';
import type { CaseOutcome, CaseProgress, KeyedCase } from '../pool/tasks/benchmark.ts';

/** How a running case is stopped, and tells how far it has come. */
export interface Watch {
  signal: AbortSignal;
  onProgress(progress: CaseProgress): void;
}

export type RunCase = (input: KeyedCase, watch: Watch) => Promise<CaseOutcome>;

/** Compiling, warming up and judging are no part of the fit, so a short limit must not cut them off. */
const SETUP_ALLOWANCE_SECONDS = 2;
const ALLOWANCES: Partial<Record<CaseProgress['stage'], number>> = {
  // For another process to start and import its packages.
  loading: 10,
  // The exact sum of the times is checked afterwards. This only keeps a late message from failing a fit.
  'warmed-up': 0.25,
};
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Runs one case. A fit that hangs, throws or kills its thread or process becomes a result like any other. */
export async function runGuarded(
  runCase: RunCase,
  input: KeyedCase,
  cancelled: AbortSignal,
): Promise<CaseOutcome> {
  const { maxRuntime } = input.options;
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let timer: NodeJS.Timeout | undefined;
  let startingPoints: StartingPoint[] | undefined;

  const onProgress = (progress: CaseProgress): void => {
    if (progress.stage === 'prepared') startingPoints = progress.startingPoints;
    const extra = ALLOWANCES[progress.stage] ?? SETUP_ALLOWANCE_SECONDS;
    clearTimeout(timer);
    timer = setTimeout(abort, Math.min((maxRuntime + extra) * 1000, LONGEST_TIMER_MS));
  };

  cancelled.addEventListener('abort', abort);
  try {
    return await runCase(input, { signal: stop.signal, onProgress });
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
