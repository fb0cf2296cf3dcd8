/** Results hold a model only at the data points, which makes a kinked line where those are few. */
import type { ProblemRecord } from '../../benchmark/results.ts';
import { InputError } from '../../errors.ts';
import { Graph } from '../../expression/graph.ts';
import { lower } from '../../expression/lower.ts';
import { type PointEvaluator, pointEvaluator } from '../../kernel/plain.ts';
import { scopeOf } from '../../models/formula.ts';
import { highest, lowest } from '../statistics.ts';

const SAMPLES = 300;
/** With this many points the line is smooth as it is. */
const ENOUGH_POINTS = 240;
const AGREEMENT = 1e-7;

type Smoother = (
  params: readonly number[],
  values: ArrayLike<number>,
) => { x: number[]; y: number[] } | undefined;

function evaluatorOf({ equation, paramNames }: ProblemRecord): PointEvaluator | undefined {
  try {
    const graph = new Graph();
    return pointEvaluator(graph, [lower(graph, equation, scopeOf(graph, paramNames, ['x']))]);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Gives a finer curve from the problem's equation, if that is a formula and reproduces the recorded values. */
export function smootherOf(problem: ProblemRecord): Smoother {
  const points = Array.from(problem.x.values);
  const evaluate =
    points.length < ENOUGH_POINTS && points.length === problem.y.values.length && evaluatorOf(problem);
  if (!evaluate) return () => undefined;
  const [from, to] = [lowest(points), highest(points)];
  const between = Array.from({ length: SAMPLES }, (_, k) => from + ((to - from) * k) / SAMPLES);
  const x = [...points, ...between].sort((a, b) => a - b);
  return (params, values) => {
    const valueAt = (point: number): number => evaluate(params, [point])[0];
    const scale = highest(Array.from(values, Math.abs));
    const agrees = points.every((point, i) => Math.abs(valueAt(point) - values[i]) <= AGREEMENT * scale);
    return agrees ? { x, y: x.map(valueAt) } : undefined;
  };
}
