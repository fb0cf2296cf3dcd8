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

/** It is copied to a thread for each case, so it leaves out the other starts, of which there may be thousands. */
export interface CaseInput {
  problem: Omit<Problem, 'starts'>;
  startParams: Float64Array;
  rows: Row[];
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
  /** Absent unless a bound is finite. */
  bounds?: Bounds;
  seed: number;
  /** For the minimizer: with the column's derivative methods. */
  objective: ModelObjective;
  /** For judging the answer: with the best derivatives, and a tally of its own. */
  judge: ModelObjective;
  startingPoints: StartingPoint[];
}

/** `start` is a position in the problem's starts. */
export function caseInput(whole: Problem, start: number, column: Column, options: RunOptions): CaseInput {
  const { starts, ...problem } = whole;
  return {
    problem,
    startParams: Float64Array.from(starts[start]),
    rows: rowsOf(whole, start),
    column,
    options,
  };
}

export function prepareCase(input: CaseInput, model: Model): PreparedCase {
  const { problem, startParams, rows, column, options } = input;
  const cost = costFunctions.get(column.cost);
  const bounds = hasFiniteBound(problem.bounds) ? problem.bounds : undefined;
  const setup = { model, cost, x: problem.x, y: problem.y, e: benchmarkErrors(problem) };
  const methods = { jacobian: column.jacobian || undefined, hessian: column.hessian || undefined };
  const objective = modelObjective({ ...setup, derivatives: { ...methods, problem, bounds } });
  const judge = modelObjective({ ...setup, derivatives: { bounds } });
  const { curve, residuals } = evaluateAt(judge, startParams);
  return {
    ...input,
    ...{ model, cost, bounds, objective, judge },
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
