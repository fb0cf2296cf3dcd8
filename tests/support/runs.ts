import { join } from 'node:path';
import type { RunOptionsInput } from '../../core/benchmark/options.ts';
import type { Problem } from '../../core/problem/problem.ts';
import type { Workbench } from '../../main/workbench/workbench.ts';

export const FAULTY_PLUGIN = join(import.meta.dirname, 'faulty-plugin.ts');

/** By the normal equations, the line through these points is 1.1 + 1.1 x, with a sum of squares of 2.7. */
export function lineProblem(changes: Partial<Problem> = {}): Problem {
  const parameterNames = ['a', 'b'];
  return {
    name: 'Line',
    format: 'fitbench',
    description: '',
    equation: 'a + b*x',
    model: { kind: 'formula', formula: 'a + b*x', parameterNames, predictorNames: ['x'] } as Problem['model'],
    parameterNames,
    starts: [[2, 2]],
    x: [Float64Array.of(0, 1, 2, 3)],
    y: Float64Array.of(1, 3, 2, 5),
    ...changes,
  };
}
export const LINE = { params: [1.1, 1.1], cost: 2.7, costAtStart: 27 };

export const setOf = (...problems: Problem[]) => [{ label: 'Set', description: '', problems }];

/** Runs one set to its end. */
export async function runToEnd(workbench: Workbench, problems: Problem[], options: RunOptionsInput) {
  const started = await workbench.call('run:start', {
    sets: setOf(...problems),
    options: { repeats: 1, ...options },
  });
  const run = await workbench.call('run:wait', { runId: started.run.id });
  const [dataset] = (await workbench.call('run:open', { runId: run.id })).datasets;
  return { ...started, run, dataset, results: dataset.results };
}

/** The results of a dataset without what differs from one run to the next. */
export function withoutTimes<Result extends object>(results: Result[]) {
  return results.map((result) => {
    const { id, runtimes, setupTime, energy, origin, detail, ...rest } = result as Record<string, unknown>;
    return rest;
  });
}
