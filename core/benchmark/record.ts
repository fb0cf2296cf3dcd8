/** A minimizer's claim to results. The cost, the bounds and the time limit are checked here, not trusted. */
import { checkJacobian } from '../derivatives/check.ts';
import { samplerAccuracy } from '../minimizers/global/sampler-accuracy.ts';
import type { Posterior } from '../minimizers/minimizer.ts';
import { respectsBounds } from '../problem/problem.ts';
import { Flag } from './flags.ts';
import { type CaseInput, costOf, evaluateAt, type PreparedCase, type StartingPoint } from './prepare.ts';
import type { FitResult, FitSummary } from './results.ts';
import { pick, type Row } from './rows.ts';

/** What a minimizer, ours or another's, made of a case. */
export interface Attempt extends Omit<
  FitSummary,
  keyof CaseInput['column'] | 'problem' | 'params' | 'accuracy' | 'initialAccuracy'
> {
  params: Float64Array;
  posterior?: Posterior;
}

export function failedResults(
  { rows, column, options }: CaseInput,
  flag: number,
  stopReason: string,
  startingPoints?: StartingPoint[],
): FitResult[] {
  return rows.map((row, k) => ({
    ...column,
    ...{ flag, stopReason, problem: row.name, params: null, iterations: null, evaluations: null },
    accuracy: Infinity,
    initialAccuracy: startingPoints?.[k].cost ?? NaN,
    runtimes: Array<number>(flag === Flag.boundsUnsupported ? 1 : options.repeats).fill(Infinity),
    energy: Infinity,
    detail: {},
  }));
}

export function timeLimitReason(seconds: number): string {
  return `The fit took longer than the limit of ${seconds} s.`;
}

export function recordAttempt(prepared: PreparedCase, attempt: Attempt): FitResult[] {
  const { judge, cost, rows, options, startingPoints } = prepared;
  const { params, posterior, ...summary } = attempt;
  const fail = (flag: number, reason: string): FitResult[] =>
    failedResults(prepared, flag, reason, startingPoints);

  if (attempt.flag === Flag.exception) return fail(attempt.flag, attempt.stopReason ?? 'The fit failed.');
  if (attempt.runtimes.reduce((sum, seconds) => sum + seconds, 0) > options.maxRuntime) {
    return fail(Flag.timeLimit, timeLimitReason(options.maxRuntime));
  }
  if (params.length !== judge.parameterCount || !params.every(Number.isFinite)) {
    return fail(Flag.exception, 'The minimizer gave no finite value for some parameter.');
  }
  const { curve, residuals } = evaluateAt(judge, params);
  if (!Number.isFinite(costOf(cost, residuals))) {
    return fail(Flag.exception, 'The cost is not finite at the parameters that the minimizer gave.');
  }
  const sampled = posterior && samplerAccuracy(judge, prepared.startParams, posterior, prepared.bounds);
  if (sampled?.hasConfidence === false) {
    summary.flag = Flag.noConfidence;
    summary.stopReason = 'The least-squares fit that the samples are judged against did not converge.';
  }
  if (!respectsBounds(params, prepared.bounds)) {
    summary.flag = Flag.outOfBounds;
    summary.stopReason = 'The minimizer ended outside the bounds.';
  }

  const doubts = options.checkJacobian ? derivativeWarnings(prepared) : [];
  if (doubts.length > 0) summary.warnings = [...(summary.warnings ?? []), ...doubts];

  const m = judge.residualCount;
  const jacobian = new Float64Array(m * params.length);
  judge.jacobian(params, jacobian);
  const columnOf = (j: number): Float64Array => jacobian.subarray(j * m, (j + 1) * m);
  // Of a joint fit, only the gradient over all its datasets vanishes at the minimum.
  const gradient = params.map((_, j) => columnOf(j).reduce((sum, slope, i) => sum + slope * residuals[i], 0));

  return rows.map((row, k) => {
    const { from, to } = row;
    const rowCost = costOf(cost, residuals.subarray(from, to));
    const rowJacobian = new Float64Array((to - from) * row.parameterIndices.length);
    row.parameterIndices.forEach((j, at) =>
      rowJacobian.set(columnOf(j).subarray(from, to), at * (to - from)),
    );
    return {
      ...prepared.column,
      ...summary,
      // The history is of the joint cost, which is no single row's.
      ...(rows.length > 1 && { history: undefined }),
      ...(cost.leastSquares && {
        residualNorm: Math.sqrt(rowCost),
        gradientNorm: Math.hypot(...pick(row, gradient)),
      }),
      problem: row.name,
      accuracy: sampled?.accuracy ?? rowCost,
      initialAccuracy: startingPoints[k].cost,
      params: pick(row, params),
      detail: {
        curve: curve.slice(from, to),
        residuals: residuals.slice(from, to),
        jacobian: rowJacobian,
        posterior: posterior && posteriorOf(row, { ...posterior, reference: sampled?.reference }),
      },
    };
  });
}

/** Only a problem's own derivatives are checked: ours are tested, and numerical ones are what is benchmarked. */
function derivativeWarnings({ model, problem, startParams, bounds, column }: PreparedCase): string[] {
  const [jacobian, hessian] = [column.jacobian, column.hessian].map((id) =>
    id === 'analytic' ? id : undefined,
  );
  if (!jacobian && !hessian) return [];
  return checkJacobian(model, problem.x, startParams, { jacobian, hessian, problem, bounds });
}

function posteriorOf(row: Row, { samples, rHat, effectiveSamples, reference }: Posterior): Posterior {
  return {
    samples: pick(row, samples),
    rHat: rHat && pick(row, rHat),
    effectiveSamples: effectiveSamples && pick(row, effectiveSamples),
    reference: reference && {
      params: pick(row, reference.params),
      standardErrors: pick(row, reference.standardErrors),
    },
  };
}
