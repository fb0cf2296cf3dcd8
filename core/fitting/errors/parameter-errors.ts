/** Each parameter's standard error, or the reason why it has none. */
import { clip, isFree } from '../../problem/parameters.ts';
import type { FitProblem, Solved } from '../fit-problem.ts';
import type { FittedParameter, NoErrorReason } from '../result.ts';
import type { Uncertainty } from './uncertainty.ts';

type Estimate = Pick<FittedParameter, 'stderr' | 'noError' | 'atBound'>;
type Warn = (text: string) => void;

const OBSTACLES: Partial<Record<NoErrorReason, string>> = {
  'no-freedom': 'there are no more points than parameters, so the scatter is unknown',
  'exact-fit': 'the model passes through every point, so the scatter is unknown',
  'not-converged': 'the fit did not reach a minimum',
  'not-finite': 'the model or a derivative is not finite at the result',
};

const none = (reason: NoErrorReason, text: string, atBound?: Estimate['atBound']): Estimate => ({
  stderr: null,
  noError: { reason, text },
  atBound,
});

const FIXED = none('fixed', 'fixed');
const OUT_OF_RANGE = none('not-finite', 'its error is beyond the range of numbers');

function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join() : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

export function fittedParameters(
  problem: FitProblem,
  solved: Solved,
  uncertainty: Uncertainty,
  warn: Warn,
): FittedParameter[] {
  const { constraints } = problem;
  const { parameters, free, ties } = constraints;
  const values = constraints.expand(solved.params);
  const slopes = ties.all.slopes(values);
  const modelCount = problem.setting.core.model.parameterNames.length;
  if (uncertainty.obstacle && free.length > 0)
    warn(`There are no error estimates: ${OBSTACLES[uncertainty.obstacle]}.`);
  return parameters.map((parameter, j): FittedParameter => {
    const { name, min, max, vary, expr, value: start } = parameter;
    let role: FittedParameter['role'] = 'fixed';
    let estimate = FIXED;
    if (isFree(parameter)) {
      role = 'free';
      estimate = ofFree(problem, solved, uncertainty, free.indexOf(j), warn);
    } else if (expr !== undefined) {
      role = j < modelCount ? 'tied' : 'derived';
      const row = ties.all.positions.indexOf(j) * parameters.length;
      estimate = ofTied(
        uncertainty,
        values[j],
        free.map((source) => slopes[row + source]),
      );
      if (estimate.stderr === null && (values[j] === min || values[j] === max)) {
        estimate = none('at-bound', 'held at a bound', values[j] === min ? 'lower' : 'upper');
        warn(`${name} is held at its bound of ${values[j]}, which overrides its tie.`);
      }
    }
    const { stderr, noError, atBound } = estimate;
    return { name, value: values[j], min, max, vary, expr, role, start, stderr, noError, atBound };
  });
}

function ofFree(
  problem: FitProblem,
  solved: Solved,
  uncertainty: Uncertainty,
  k: number,
  warn: Warn,
): Estimate {
  const names = problem.model.parameterNames;
  const { obstacle, states } = uncertainty;
  const state = states[k];
  if (state === 'lower' || state === 'upper') {
    warn(
      `${names[k]} ended at its ${state} bound, so it has no error. The other errors assume that it stays there.`,
    );
    return none('at-bound', `at ${state} bound`, state);
  }
  if (state === 'no-effect') {
    warn(`${names[k]} is poorly determined: it has no effect on the model at the result.`);
    return none('no-effect', 'no effect on the model');
  }
  const unit = states.map((_, other) => Number(other === k));
  if (!uncertainty.determines(unit)) {
    const partners = uncertainty.partnersOf(k);
    const group = [k, ...partners].sort((a, b) => a - b).map((other) => names[other]);
    warn(
      `${listed(group)} are redundant, and so poorly determined: the data fix only a combination of them.`,
    );
    return none('redundant', `redundant with ${listed(partners.map((other) => names[other])) || 'others'}`);
  }
  if (obstacle) return none(obstacle, OBSTACLES[obstacle] ?? '');
  const stderr = uncertainty.errorOf(unit);
  if (!(stderr > 0 && stderr < Infinity)) return OUT_OF_RANGE;
  if (stderr > Math.abs(solved.params[k]) && isPoorlyDetermined(problem, solved, uncertainty, k)) {
    warn(`${names[k]} is poorly determined: its error exceeds its value, and is only a rough guide.`);
  }
  return { stderr };
}

function ofTied(uncertainty: Uncertainty, value: number, gradient: number[]): Estimate {
  const { obstacle, states } = uncertainty;
  if (!Number.isFinite(value) || !gradient.every(Number.isFinite))
    return none('not-finite', 'its formula is not finite');
  if (gradient.every((slope) => slope === 0)) return none('fixed', 'no free parameter changes it');
  if (!uncertainty.determines(gradient)) return none('undetermined', 'depends on an undetermined parameter');
  if (obstacle) return none(obstacle, OBSTACLES[obstacle] ?? '');
  const stderr = uncertainty.errorOf(gradient);
  if (stderr > 0 && stderr < Infinity) return { stderr };
  const isHeld = gradient.some((slope, k) => slope !== 0 && states[k] !== 'seen');
  return isHeld ? none('at-bound', 'depends only on parameters at a bound') : OUT_OF_RANGE;
}

/**
 * A large relative error is no fault in a value that merely lies near 0. It is one when another parameter
 * nearly cancels this one, or when χ² one standard error away is far from the parabola that the error assumes.
 */
function isPoorlyDetermined(
  problem: FitProblem,
  solved: Solved,
  uncertainty: Uncertainty,
  k: number,
): boolean {
  if (uncertainty.isRounding) return false;
  const row = uncertainty.covarianceWith(k);
  const isTwin = (part: number, other: number): boolean =>
    other !== k && part ** 2 > 0.998 * row[k] * uncertainty.covarianceWith(other)[other];
  if (row.some(isTwin)) return true;
  const { free, parameters } = problem.constraints;
  return [1, -1].some((side) => {
    const moved = solved.params.map((value, j) => value + (side * row[j]) / Math.sqrt(row[k]));
    if (moved.some((value, j) => clip(value, parameters[free[j]]) !== value)) return true;
    const rise = (problem.chisqr(moved) - solved.chisqr) / uncertainty.variance;
    return !(rise > 0.25 && rise < 4);
  });
}
