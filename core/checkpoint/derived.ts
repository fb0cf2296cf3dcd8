/** Figures that our runs record, worked out for results that FitBenchmarking wrote. */
import type { FitResult, ProblemRecord } from '../benchmark/results.ts';
import { costFunctions } from '../cost/index.ts';
import { InputError } from '../errors.ts';

/** NaN for a cost that we do not know, or that cannot judge these data. */
export function costAtStart({ y, e, startCurve }: ProblemRecord, costId: string): number {
  const cost = costFunctions.find(costId);
  if (!cost || startCurve?.length !== y.values.length) return NaN;
  const residuals = new Float64Array(startCurve.length);
  try {
    cost.terms({ y: y.values, e: e?.values }).residuals(startCurve, residuals);
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
  return residuals.reduce((sum, r) => sum + (cost.leastSquares ? r * r : r), 0);
}

/** Adds ‖r‖ and ‖Jᵀr‖. A failed result gets none, since it may carry the arrays of the fit before it. */
export function addNorms(result: FitResult): void {
  const { residuals, jacobian } = result.detail;
  if (!residuals || !Number.isFinite(result.accuracy)) return;
  if (costFunctions.find(result.cost)?.leastSquares === false) return;
  const m = residuals.length;
  const dotWithResiduals = (values: Float64Array, from: number): number => {
    let sum = 0;
    for (let i = 0; i < m; i++) sum += values[from + i] * residuals[i];
    return sum;
  };
  result.residualNorm = Math.sqrt(dotWithResiduals(residuals, 0));
  if (!jacobian || jacobian.length !== m * (result.params?.length ?? 0)) return;
  let squares = 0;
  for (let from = 0; from < jacobian.length; from += m) squares += dotWithResiduals(jacobian, from) ** 2;
  result.gradientNorm = Math.sqrt(squares);
}
