/** One case made ready to solve. */
import type { CostFunction } from '../cost/cost-function.ts';
import { costFunctions } from '../cost/index.ts';
import { type ModelObjective, modelObjective } from '../cost/model-objective.ts';
import type { Model } from '../models/model.ts';
import { benchmarkErrors, type Bounds, hasFiniteBound, type Problem } from '../problem/problem.ts';
import { deriveSeed } from '../random.ts';
import type { RunOptions } from './options.ts';
import type { Column } from './results.ts';
import { type Row, rowsOf } from './rows.ts';

export interface CaseInput {
  problem: Problem;
  /** A position in the problem's starts. */
  start: number;
  column: Column;
  options: RunOptions;
}

/** One row's state before any minimizer has run. */
export interface StartingPoint {
  cost: number;
  curve: Float64Array;
}

export interface PreparedCase extends CaseInput {
  model: Model;
  cost: CostFunction;
  rows: Row[];
  startParams: Float64Array;
  /** Absent unless a bound is finite. */
  bounds?: Bounds;
  seed: number;
  /** For the minimizer: with the column's derivative methods. */
  objective: ModelObjective;
  /** For judging the answer: with the best derivatives, and a tally of its own. */
  judge: ModelObjective;
  startingPoints: StartingPoint[];
}

export function prepareCase(input: CaseInput, model: Model): PreparedCase {
  const { problem, column, options } = input;
  const cost = costFunctions.get(column.cost);
  const bounds = hasFiniteBound(problem.bounds) ? problem.bounds : undefined;
  const setup = { model, cost, x: problem.x, y: problem.y, e: benchmarkErrors(problem) };
  const methods = { jacobian: column.jacobian || undefined, hessian: column.hessian || undefined };
  const objective = modelObjective({ ...setup, derivatives: { ...methods, problem, bounds } });
  const judge = modelObjective({ ...setup, derivatives: { bounds } });
  const rows = rowsOf(problem, input.start);
  const startParams = Float64Array.from(problem.starts[input.start]);
  const { curve, residuals } = evaluateAt(judge, startParams);
  return {
    ...input,
    ...{ model, cost, rows, startParams, bounds, objective, judge },
    seed: deriveSeed(options.seed, `${rows[0].name}\n${column.minimizer}`),
    startingPoints: rows.map(({ from, to }) => ({
      cost: costOf(cost, residuals.subarray(from, to)),
      curve: curve.slice(from, to),
    })),
  };
}

export function evaluateAt(
  objective: ModelObjective,
  params: Float64Array,
): { curve: Float64Array; residuals: Float64Array } {
  const residuals = new Float64Array(objective.residualCount);
  objective.residuals(params, residuals);
  return { curve: objective.lastValues(), residuals };
}

export function costOf({ leastSquares }: CostFunction, residuals: Float64Array): number {
  return residuals.reduce((sum, r) => sum + (leastSquares ? r * r : r), 0);
}
