/** A minimizer's answer as statistics, errors and warnings. */
import { STOP_REASONS } from '../minimizers/stop-reasons.ts';
import { evaluateModel } from '../models/model.ts';
import { fittedParameters } from './errors/parameter-errors.ts';
import { Uncertainty } from './errors/uncertainty.ts';
import type { FitProblem, Solved } from './fit-problem.ts';
import type { FitResult } from './result.ts';
import type { Setting } from './setting.ts';

/** A finished fit, with what further error estimates need. */
export interface FitState {
  problem: FitProblem;
  solved: Solved;
  uncertainty: Uncertainty;
  result: FitResult;
}

export function summarise(problem: FitProblem, solved: Solved, earlier: readonly string[]): FitState {
  const { setting, objective, constraints } = problem;
  const { chisqr, success, params } = solved;
  const evaluations = objective.tally.evaluations;
  const warnings = new Set([...earlier, ...(solved.warnings ?? [])]);
  const message = params.length === 0 && success ? 'No parameter is free.' : STOP_REASONS[solved.stop].text;
  const uncertainty = new Uncertainty(problem, solved);
  const curve = setting.residual
    ? evaluateModel(problem.model, setting.points.x, params)
    : uncertainty.values;
  if (!success) warnings.add(`The fit did not converge. ${message}${whereNotFinite(setting, curve)}`);
  if (success && !uncertainty.obstacle && uncertainty.distanceLeft > 0.5) {
    warnings.add(
      `${setting.minimizer.id} stopped short of the minimum. Try other starts, or another minimizer.`,
    );
  }
  const parameters = fittedParameters(problem, solved, uncertainty, (text) => warnings.add(text));
  const errors = constraints.free.map((j) => parameters[j].stderr ?? NaN);
  const covariance = errors.map((own, k) =>
    uncertainty.covarianceWith(k).map((part, other) => (Number.isNaN(own + errors[other]) ? NaN : part)),
  );
  const points = objective.residualCount;
  const dof = points - params.length;
  // -2 ln L up to a constant. For Gaussian noise its size is taken as unknown, as in lmfit.
  const misfit = setting.cost.leastSquares ? points * Math.log(chisqr / points) : chisqr;
  const result: FitResult = {
    success,
    message,
    minimizer: setting.minimizer.id,
    cost: setting.cost.id,
    iterations: solved.iterations,
    evaluations,
    points,
    dof,
    chisqr,
    redchi: chisqr / Math.max(1, dof),
    aic: misfit + 2 * params.length,
    bic: misfit + params.length * Math.log(points),
    rsquared: explainedShare(setting.points.y, curve),
    parameters,
    varied: [...problem.model.parameterNames],
    covariance,
    correlation: covariance.map((row, k) =>
      row.map((part, j) => Math.max(-1, Math.min(1, part / errors[k] / errors[j]))),
    ),
    absoluteSigma: setting.absoluteSigma,
    errorNote: errorNoteOf(setting),
    warnings: [...warnings],
  };
  return { problem, solved, uncertainty, result };
}

function whereNotFinite({ points }: Setting, curve: Float64Array): string {
  const at = curve.findIndex((value) => !Number.isFinite(value));
  const outputs = curve.length / points.x[0].length;
  return at < 0 ? '' : ` The model is ${curve[at]} at x = ${points.x[0][Math.floor(at / outputs)]}.`;
}

function explainedShare(y: Float64Array, curve: Float64Array): number {
  if (y.length !== curve.length) return NaN;
  let sum = 0;
  let total = 0;
  let left = 0;
  for (let i = 0; i < y.length; i++) sum += y[i];
  const mean = sum / y.length;
  for (let i = 0; i < y.length; i++) {
    total += (y[i] - mean) * (y[i] - mean);
    left += (y[i] - curve[i]) * (y[i] - curve[i]);
  }
  return total > 0 ? 1 - left / total : NaN;
}

function errorNoteOf({ absoluteSigma, ofCounts, cost }: Setting): string {
  if (ofCounts) {
    return absoluteSigma
      ? 'Errors are absolute: y is taken as Poisson counts.'
      : 'Errors are scaled: the variance is taken as proportional to the model, with its size set by the scatter.';
  }
  if (absoluteSigma) return "Errors are absolute: the data's errors are taken as true standard deviations.";
  return cost.usesErrors
    ? "Errors are scaled by the reduced χ²: the data's errors set only the relative weights."
    : 'Errors are scaled by the reduced χ²: all points weigh the same, and their scatter sets the size.';
}
