import { Flag } from '../../../core/benchmark/flags.ts';
import {
  type CaseInput,
  prepareCase,
  type PreparedCase,
  type StartingPoint,
} from '../../../core/benchmark/prepare.ts';
import { failedResults, recordAttempt } from '../../../core/benchmark/record.ts';
import type { FitResult } from '../../../core/benchmark/results.ts';
import { timeCase } from '../../../core/benchmark/time-case.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import type { Minimizer, MinimizerInfo } from '../../../core/minimizers/minimizer.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import type { Model } from '../../../core/models/model.ts';
import { energyMeter } from '../../runs/energy.ts';

export interface KeyedCase extends CaseInput {
  /** The same for all the cases of one problem. */
  modelKey: string;
}

export interface CaseOutcome {
  results: FitResult[];
  startingPoints?: StartingPoint[];
}

/** Sent ahead, so that the time limit can start, and a fit that never returns still has its starting cost. */
export type CaseProgress =
  | { stage: 'begun' | 'loading' | 'warmed-up' | 'solved' }
  | { stage: 'prepared'; startingPoints: StartingPoint[] };
export type Report = (progress: CaseProgress) => void;

// A problem's cases come one after another, so one kept model saves nearly all compiling.
let kept: { key: string; model: Model } | undefined;

export function prepare(input: KeyedCase, report?: Report): PreparedCase {
  report?.({ stage: 'begun' });
  if (kept?.key !== input.modelKey) kept = { key: input.modelKey, model: buildModel(input.problem.model) };
  const prepared = prepareCase(input, kept.model);
  report?.({ stage: 'prepared', startingPoints: prepared.startingPoints });
  return prepared;
}

export function failure(prepared: PreparedCase, flag: number, reason: string): CaseOutcome {
  const { startingPoints } = prepared;
  return { results: failedResults(prepared, flag, reason, startingPoints), startingPoints };
}

export function refusalOfBounds(prepared: PreparedCase, minimizer: MinimizerInfo): CaseOutcome | undefined {
  if (!prepared.bounds || minimizer.supportsBounds) return undefined;
  return failure(
    prepared,
    Flag.boundsUnsupported,
    'The problem has bounds, which this minimizer cannot respect.',
  );
}

export function solveCase(input: KeyedCase, minimizer: Minimizer, report: Report): CaseOutcome {
  const began = performance.now();
  const prepared = prepare(input, report);
  const refusal = refusalOfBounds(prepared, minimizer);
  if (refusal) return refusal;
  let setupTime = 0;
  const attempt = timeCase(prepared, minimizer, {
    meter: energyMeter(input.options.watts),
    warmedUp() {
      setupTime = (performance.now() - began) / 1000;
      report({ stage: 'warmed-up' });
    },
  });
  report({ stage: 'solved' });
  return {
    results: recordAttempt(prepared, { ...attempt, setupTime }),
    startingPoints: prepared.startingPoints,
  };
}

export const benchmarkTasks = {
  runCase: (input: KeyedCase, report: Report): CaseOutcome =>
    solveCase(input, minimizers.get(input.column.minimizer), report),
};
