import { Flag } from '../../../core/benchmark/flags.ts';
import { type CaseInput, prepareCase, type StartingPoint } from '../../../core/benchmark/prepare.ts';
import { failedResults, recordAttempt } from '../../../core/benchmark/record.ts';
import type { FitResult } from '../../../core/benchmark/results.ts';
import { timeCase } from '../../../core/benchmark/time-case.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import type { Model, ModelSpec } from '../../../core/models/model.ts';
import { energyMeter } from '../../runs/energy.ts';

export interface CaseOutcome {
  results: FitResult[];
  startingPoints?: StartingPoint[];
}

/** Sent ahead, so that the time limit can start, and a fit that never returns still has its starting cost. */
export type CaseProgress =
  { stage: 'begun' | 'warmed-up' | 'solved' } | { stage: 'prepared'; startingPoints: StartingPoint[] };

// A problem's cases come one after another, so one kept model saves nearly all compiling.
let kept: { key: string; model: Model } | undefined;

function modelFor(key: string, spec: ModelSpec): Model {
  if (kept?.key !== key) kept = { key, model: buildModel(spec) };
  return kept.model;
}

function runCase(
  input: CaseInput & { modelKey: string },
  report: (progress: CaseProgress) => void,
): CaseOutcome {
  report({ stage: 'begun' });
  const began = performance.now();
  const prepared = prepareCase(input, modelFor(input.modelKey, input.problem.model));
  const { startingPoints } = prepared;
  report({ stage: 'prepared', startingPoints });
  if (prepared.bounds && !minimizers.get(input.column.minimizer).supportsBounds) {
    const reason = 'The problem has bounds, which this minimizer cannot respect.';
    return { results: failedResults(input, Flag.boundsUnsupported, reason, startingPoints), startingPoints };
  }
  let setupTime = 0;
  const attempt = timeCase(prepared, {
    meter: energyMeter(input.options.watts),
    warmedUp() {
      setupTime = (performance.now() - began) / 1000;
      report({ stage: 'warmed-up' });
    },
  });
  report({ stage: 'solved' });
  return { results: recordAttempt(prepared, { ...attempt, setupTime }), startingPoints };
}

export const benchmarkTasks = { runCase };
