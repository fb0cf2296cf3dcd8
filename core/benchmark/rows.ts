/** The rows that a problem makes in a results table: one per start, and of a joint fit one per dataset. */
import { benchmarkErrors, type Problem } from '../problem/problem.ts';
import type { NumericArray, ProblemRecord } from './results.ts';

export interface Row {
  name: string;
  /** The row's share of the problem's values is [from, to). */
  from: number;
  to: number;
  parameterNames: string[];
  parameterIndices: number[];
}

export function rowsOf(problem: Problem, start: number): Row[] {
  const count = problem.starts.length;
  const ordinal = String(start + 1).padStart(String(count).length, '0');
  const name = count > 1 ? `${problem.name}, Start ${ordinal}` : problem.name;
  const { parts, parameterNames } = problem;
  if (!parts) {
    return [
      { name, from: 0, to: problem.y.length, parameterNames, parameterIndices: [...parameterNames.keys()] },
    ];
  }
  let to = 0;
  return parts.map(({ points, ...part }, k) => {
    const from = to;
    to += points * outputsOf(problem);
    return { ...part, name: `${name}, Dataset ${k + 1}`, from, to };
  });
}

export function pick<T>(row: Row, perParameter: ArrayLike<T>): T[] {
  return row.parameterIndices.map((j) => perParameter[j]);
}

/** The records of one start, as yet without their starting curves. */
export function recordsOf(problem: Problem, start: number, usesErrors: boolean): ProblemRecord[] {
  const { format, description, equation, latex, plotScale, bounds, certified, chosenStarts = 0 } = problem;
  const multistart = problem.multistart && start >= chosenStarts;
  const outputs = outputsOf(problem);
  const errors = usesErrors ? benchmarkErrors(problem) : undefined;
  return rowsOf(problem, start).map((row) => {
    const points = (row.to - row.from) / outputs;
    const shaped = (values: Float64Array, width: number): NumericArray => ({
      shape: width === 1 ? [points] : [points, width],
      values,
    });
    const predictors = problem.x.length;
    const x = Float64Array.from(
      { length: points * predictors },
      (_, at) => problem.x[at % predictors][row.from / outputs + Math.floor(at / predictors)],
    );
    return {
      name: row.name,
      ...{ format, description, equation, latex, plotScale, multistart, certified },
      paramNames: row.parameterNames,
      start: pick(row, problem.starts[start]),
      x: shaped(x, predictors),
      y: shaped(problem.y.slice(row.from, row.to), outputs),
      e: errors && shaped(errors.slice(row.from, row.to), outputs),
      bounds: bounds && { lower: pick(row, bounds.lower), upper: pick(row, bounds.upper) },
    };
  });
}

function outputsOf({ x, y }: Problem): number {
  return y.length / x[0].length;
}
