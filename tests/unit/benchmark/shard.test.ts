import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import { casesOf, type Plan, planRun } from '../../../core/benchmark/plan.ts';
import { shardOf } from '../../../core/benchmark/shard.ts';
import { ownSoftware } from '../../../core/benchmark/software.ts';
import { lineProblem, setOf } from '../../support/runs.ts';

const namesOf = (plan: Plan) =>
  [...casesOf(plan)].map(({ set, problem, start, column }) =>
    [plan.sets[set].problems[problem].problem.name, start, column.minimizer].join(),
  );

it('puts every case in exactly one shard, and leaves no shard empty', () => {
  const sizes = [4, 3, 2, 30].map((max) => fc.integer({ min: 1, max }));
  const property = fc.property(fc.tuple(...sizes), ([problems, starts, minimizers, wanted]) => {
    const options = {
      perturbedStarts: starts - 1,
      minimizers: { fitbench: ['lm', 'auto'].slice(0, minimizers) },
    };
    const sets = setOf(...Array.from({ length: problems }, (_, k) => lineProblem({ name: `P${k}` })));
    const plan = planRun(sets, runOptionsSchema.parse(options), ownSoftware('0'));
    const count = Math.min(wanted, problems * starts * minimizers);
    const shares = Array.from({ length: count }, (_, k) => namesOf(shardOf(plan, { index: k + 1, count })));
    expect(shares.flat().sort()).toEqual(namesOf(plan).sort());
    expect(shares.filter((share) => share.length === 0)).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});
