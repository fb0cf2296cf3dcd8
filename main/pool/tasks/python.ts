/** The pool's part in a case that Python solves. */
import { Flag } from '../../../core/benchmark/flags.ts';
import type { PreparedCase, StartingPoint } from '../../../core/benchmark/prepare.ts';
import { type Attempt, recordAttempt } from '../../../core/benchmark/record.ts';
import { columnKey } from '../../../core/benchmark/results.ts';
import { packages } from '../../external/packages/index.ts';
import { graphMessage } from '../../external/python/graph.ts';
import {
  pack,
  type Packed,
  type Quantity,
  type SolveRequest,
  unpack,
} from '../../external/python/protocol.ts';
import {
  type CaseOutcome,
  failure,
  type KeyedCase,
  prepare,
  refusalOfBounds,
  type Report,
} from './benchmark.ts';

/** Calls back of several cases share the threads, so each thread keeps a few cases ready. */
const MOST_KEPT = 16;
const kept = new Map<string, PreparedCase>();

function preparedFor(input: KeyedCase): PreparedCase {
  const key = `${input.modelKey} ${input.rows[0].name} ${columnKey(input.column)}`;
  const prepared = kept.get(key) ?? prepare(input);
  kept.delete(key);
  kept.set(key, prepared);
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value as string);
  return prepared;
}

/** The request for Python, or the outcome of a case that cannot begin. */
function poseCase(
  input: KeyedCase & { functions: string[] },
  report: Report,
): CaseOutcome | { request: SolveRequest; startingPoints: StartingPoint[] } {
  const prepared = prepare(input, report);
  const { column, startParams, bounds, startingPoints } = prepared;
  const info = packages.get(column.software).minimizers.find(({ id }) => id === column.minimizer);
  if (!info) throw new Error(`${column.software} has no minimizer "${column.minimizer}".`);
  const refusal = refusalOfBounds(prepared, info);
  if (refusal) return refusal;
  const lower = Float64Array.from(bounds?.lower ?? startParams.map(() => -Infinity));
  const upper = Float64Array.from(bounds?.upper ?? startParams.map(() => Infinity));
  if (info.needsBounds && ![...lower, ...upper].every(Number.isFinite)) {
    return failure(prepared, Flag.exception, 'This minimizer needs finite bounds on every parameter.');
  }
  const request: SolveRequest = {
    type: 'solve',
    software: column.software,
    minimizer: column.minimizer,
    ...{ start: pack(startParams), lower: pack(lower), upper: pack(upper) },
    size: prepared.objective.residualCount,
    leastSquares: prepared.cost.leastSquares,
    usesJacobian: info.usesJacobian,
    usesHessian: info.usesHessian,
    seed: prepared.seed,
    repeats: input.options.repeats,
    graph: graphMessage(prepared, input.functions),
  };
  return { request, startingPoints };
}

function evaluateCase(input: KeyedCase & { what: Quantity; params: Packed }): {
  values: Packed;
  evaluations: number;
} {
  const { objective } = preparedFor(input);
  const { residualCount: m, parameterCount: n, tally } = objective;
  const params = unpack(input.params);
  const values = new Float64Array(m * { residuals: 1, jacobian: n, hessians: n * n }[input.what]);
  // Derivatives follow an evaluation at the same point, which another thread may have made and counted.
  if (input.what !== 'residuals') objective.cost(params);
  const before = tally.evaluations;
  objective[input.what === 'hessians' ? 'residualHessians' : input.what](params, values);
  return { values: pack(values), evaluations: tally.evaluations - before };
}

function judgeCase(input: KeyedCase & { attempt: Attempt }): CaseOutcome {
  const prepared = prepare(input);
  return { results: recordAttempt(prepared, input.attempt), startingPoints: prepared.startingPoints };
}

export const pythonTasks = { poseCase, evaluateCase, judgeCase };
