/**
 * `auto` restarts around the start that it is given, and knows no units. Where that start was only a default, or
 * led nowhere, a batch's search can read another from the data: it knows from the formula what size each
 * parameter is likely to have.
 */
import { allFinite } from '../linalg/vector.ts';
import { looksLikeNoise } from '../minimizers/auto/noise.ts';
import { prepareRows } from './batch/data.ts';
import { prepareSetup } from './batch/setup.ts';
import { BatchSolver } from './batch/solver.ts';
import type { FitProblem, Solved } from './fit-problem.ts';

/** The search passes over the data some thousands of times, so it is given no more points than this. */
const MOST_POINTS = 4000;
/** With more, random values seldom suit them all at once. */
const MOST_NONLINEAR_PARAMETERS = 12;
/** A minimum gives way only to a χ² that is lower by more than chance: by this many variances, or by this share. */
const CLEAR_DROP = { variances: 10, share: 0.3 };

/** Solves from `start`, and again from a start read from the data if the first answer is in doubt. */
export function solveWithSecondStart(
  problem: FitProblem,
  unstarted: readonly string[],
  start = problem.start(),
): Solved {
  const first = problem.solve(start);
  const sought = namesToSeek(problem, first, unstarted);
  const rival = sought.length > 0 ? startFromData(problem, start, sought) : undefined;
  const clear = Math.min(CLEAR_DROP.variances / problem.objective.residualCount, CLEAR_DROP.share);
  const bar = first.chisqr * (1 - (first.success ? clear : 1e-6));
  if (!rival || !(problem.chisqr(rival) < (Number.isNaN(bar) ? Infinity : bar))) return first;
  const second = problem.solve(rival, undefined, first.iterations);
  return { ...second, iterations: first.iterations + second.iterations };
}

function namesToSeek(problem: FitProblem, first: Solved, unstarted: readonly string[]): readonly string[] {
  const { setting, model, objective } = problem;
  const { core, points, minimizer, residual, maxIterations } = setting;
  const isLimited = maxIterations !== undefined || first.stop === 'stopped-by-caller';
  const isPlain =
    core.model.expression && !residual && points.y.length === points.x[0].length && points.x.every(allFinite);
  if (minimizer.id !== 'auto' || isLimited || !isPlain || first.stop === 'zero-cost') return [];
  const nonlinear = model.parameterNames.filter((_, k) => !model.linearParameters?.includes(k));
  if (nonlinear.length === 0 || nonlinear.length > MOST_NONLINEAR_PARAMETERS) return [];
  const lacksStart = nonlinear.some((name) => unstarted.includes(name));
  if (!first.success || first.warnings?.length) return lacksStart ? unstarted : model.parameterNames;
  if (!lacksStart) return [];
  // Noise hides no broad feature, but may hide a narrow peak that no guess has looked for.
  const residuals = new Float64Array(objective.residualCount);
  objective.asLeastSquares()?.residuals(first.params, residuals);
  return core.guess && looksLikeNoise(residuals) ? [] : unstarted;
}

function startFromData(problem: FitProblem, start: Float64Array, sought: readonly string[]): Float64Array {
  const { setting, constraints, model } = problem;
  const { x, y, sigma } = setting.points;
  const stride = Math.ceil(y.length / MOST_POINTS);
  const thinned = (values: Float64Array): Float64Array => values.filter((_, i) => i % stride === 0);
  const weights = setting.cost.usesErrors && sigma ? thinned(sigma).map((value) => 1 / value) : undefined;
  const data = prepareRows({ x: x.map(thinned), y: thinned(y), weights });
  const values = constraints.expand(start);
  const source = {
    core: setting.core,
    parameters: constraints.parameters.map((parameter, j) => ({ ...parameter, value: values[j] })),
    isChosen: (name: string): boolean => !sought.includes(name),
  };
  const setup = prepareSetup(source, data.x, data.rows, {});
  const found = new BatchSolver(setup).solve(data.rows).values;
  return Float64Array.from(model.parameterNames, (name) => found[setup.parameterNames.indexOf(name)]);
}
