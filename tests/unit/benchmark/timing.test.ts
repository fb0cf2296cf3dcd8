import { afterEach, expect, it, vi } from 'vitest';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import { caseInput, prepareCase } from '../../../core/benchmark/prepare.ts';
import { timeCase } from '../../../core/benchmark/time-case.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { expectClose } from '../../support/close.ts';
import { lineProblem } from '../../support/runs.ts';

afterEach(() => vi.restoreAllMocks());

const column = { software: 'fitbench', minimizer: 'lm', cost: 'nlls', jacobian: 'exact', hessian: '' };

/** The milliseconds that are reported of three repeats, on a clock by which the timed solves take `durations`. */
function reported(durations: number[]) {
  let now = 0;
  let isWarm = false;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const problem = lineProblem();
  const input = caseInput(problem, 0, column, runOptionsSchema.parse({ repeats: 3 }));
  const lm = minimizers.get('lm');
  const solve: typeof lm.solve = (task) => {
    now += isWarm ? durations.shift()! : 50;
    return lm.solve(task);
  };
  const { runtimes } = timeCase(
    prepareCase(input, buildModel(problem.model)),
    { ...lm, solve },
    { warmedUp: () => (isWarm = true), meter: (_, work) => (work(), { energy: 1 }) },
  );
  return runtimes.map((seconds) => 1000 * seconds);
}

it.for([
  ['keeps steady repeats', [0.1, 0.12, 0.1, 7, 7, 7], [0.1, 0.12, 0.1]],
  ['times interrupted repeats again', [0.1, 4, 0.1, 0.11, 0.12, 0.13], [0.11, 0.12, 0.13]],
  ['keeps the third round, however it went', [0.1, 4, 0.1, 0.1, 5, 0.1, 0.1, 6, 0.1], [0.1, 6, 0.1]],
  ['never repeats a long round', [20, 90, 20, 7, 7, 7], [20, 90, 20]],
] as [string, number[], number[]][])('%s', ([, durations, expected]) => {
  expectClose(reported(durations), expected, 1e-9);
});

it('sends a case its own start and name, and no other start', () => {
  const starts = Array.from({ length: 1000 }, (_, k) => [k, 1]);
  const problem = lineProblem({ name: 'Line', starts });
  const input = caseInput(problem, 41, column, runOptionsSchema.parse({}));
  expect([[...input.startParams], input.rows[0].name]).toEqual([[41, 1], 'Line, Start 0042']);
  expect(input.problem).not.toHaveProperty('starts');
});
