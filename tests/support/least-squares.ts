import { modelObjective } from '../../core/cost/model-objective.ts';
import { nlls } from '../../core/cost/nlls.ts';
import { weightedNlls } from '../../core/cost/weighted-nlls.ts';
import type { Minimizer } from '../../core/minimizers/minimizer.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { benchmarkErrors, hasFiniteBound, type Problem } from '../../core/problem/problem.ts';
import type { Random } from '../../core/random.ts';
import type { NistProblem } from './nist.ts';

/** A function that fits the problem from any start, without weights unless `weighted`. */
export function fitterOf(problem: Problem, minimizer: Minimizer, weighted = false) {
  const { x, y } = problem;
  const bounds = hasFiniteBound(problem.bounds) ? problem.bounds : undefined;
  const [cost, e] = [weighted ? weightedNlls : nlls, benchmarkErrors(problem)];
  const objective = modelObjective({
    model: buildModel(problem.model),
    x,
    y,
    e,
    cost,
    derivatives: { bounds },
  });
  return (start: ArrayLike<number>, seed = 1) => {
    objective.reset();
    const solution = minimizer.solve({ objective, start: Float64Array.from(start), bounds, seed });
    return { ...solution, cost: objective.cost(solution.params) };
  };
}

/** The digits of the worst parameter. */
export function correctDigits(params: ArrayLike<number>, { certified }: NistProblem) {
  return Math.min(...certified.params.map((value, j) => -Math.log10(Math.abs(params[j] / value - 1)) || 0));
}

/** Lanczos1's certified 1.4e-25 lies below what double precision can tell apart. */
export const reachesCertified = (cost: number, { certified }: NistProblem) =>
  cost <= certified.sumOfSquares * (1 + 1e-6) + 1e-26;

/** Each value times a random factor in [0.1, 10]. */
export const perturbed = (values: number[], random: Random) =>
  values.map((value) => value * 10 ** random.uniform(-1, 1));
