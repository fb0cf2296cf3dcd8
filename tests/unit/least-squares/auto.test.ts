import { describe, expect, it } from 'vitest';
import type { Objective } from '../../../core/cost/objective.ts';
import { auto } from '../../../core/minimizers/auto/index.ts';
import { looksLikeNoise } from '../../../core/minimizers/auto/noise.ts';
import { moveToNearestTwin } from '../../../core/minimizers/auto/twins.ts';
import { Search } from '../../../core/minimizers/least-squares/search.ts';
import { STOP_REASONS } from '../../../core/minimizers/stop-reasons.ts';
import { Random } from '../../../core/random.ts';
import { expectClose } from '../../support/close.ts';
import { dataAround, decay, objectiveOf, range, rosenbrock } from '../../support/known-minima.ts';

const solve = (objective: Objective, start: number[]) =>
  auto.solve({ objective, start: Float64Array.from(start), seed: 1 });

describe('auto', () => {
  const x = range(60, 0.05, 0.17);
  const wave = dataAround('a*sin(b*x + c) + d', [2, 3.1, 0.5, 4], x, 0.1);

  it.each([
    { name: 'a frequency from ones', ...wave, start: [1, 1, 1, 1] },
    {
      name: 'a narrow peak far from 0',
      ...dataAround('a*exp(-((x - b)/c)^2) + d', [5, 5007, 0.3, 1], range(60, 5000, 0.17), 0.1),
      start: [1, 5002, 0.3, 0],
    },
    {
      name: 'a start where the model is undefined',
      ...dataAround('a*log(x - b)', [2, -1], x, 0.02),
      start: [1, 3],
    },
  ])('finds $name', (fit) => {
    const { params, stop, warnings } = solve(objectiveOf(fit), fit.start);
    expectClose(params, fit.params, 1e-9);
    expect([STOP_REASONS[stop].flag, warnings]).toEqual([0, undefined]);
  });

  it.each([
    ['a*exp(-b*x) + c*exp(-d*x)', [5, 2, 3, 0.3], [3, 0.3, 5, 2], [1, 1, 9, 0.5]],
    ['a*exp(-c*x) + b*exp(-d*x)', [5, 3, 2, 0.3], [3, 5, 0.3, 2], [1, 1, 0.9, 0.8]],
    ['a/c*exp(-((x - b)/c)^2)', [5, 4, 0.7], [-5, 4, -0.7], [1, 3, 1]],
    ['a*sin(b*x + c)', [2, 3, 0.5], [-2, 3, 0.5 + 5 * Math.PI], [1, 2, 0]],
    ['a*sin(b*x + c)', [2, 3, 0.5], [2, -3, Math.PI - 0.5], [1, 2, 1]],
  ])('lays %s out as the start is', (formula, wanted, found, start) => {
    const search = new Search(objectiveOf({ name: '', ...dataAround(formula, wanted, x, 0.1), start }));
    search.moveTo(Float64Array.from(found));
    search.linearise();
    moveToNearestTwin(search, Float64Array.from(start), 100);
    expectClose(search.x, wanted, 1e-13);
  });

  it('spends little on a costly model, and says that it could not try other starts', () => {
    const objective = objectiveOf({
      name: '',
      ...wave,
      formula: 'a*exp(-b*x)',
      y: x.map((u) => 1 / (1 + u * u)),
      start: [1, 1],
    });
    Object.defineProperty(objective, 'effort', { value: 3e6 });
    const { warnings, stop } = solve(objective, [1.1, 0.8]);
    expect(objective.tally.evaluations).toBeLessThan(60);
    expect(warnings?.[0] ?? stop).toMatch(/too costly/);
  });

  it('solves a linear problem without restarts', () => {
    const line = { name: '', ...dataAround('a + b*x', [1, 2], x, 0.1), start: [1, 1] };
    expect(solve(objectiveOf(line), line.start).iterations).toBeLessThan(4);
  });

  it.each([
    { name: 'a decay', ...decay, start: [2, 1.5] },
    { name: 'a valley', ...rosenbrock, params: [1, 1] },
  ])('minimises $name as a cost that is no sum of squares', (fit) => {
    const objective = objectiveOf(fit);
    objective.asLeastSquares = () => undefined;
    const { params, stop } = solve(objective, fit.start);
    expectClose(params, fit.params, 1e-5);
    expect(STOP_REASONS[stop].flag).toBe(0);
  });

  it('tells noise from a pattern, even beside an outlier', () => {
    const random = new Random(1);
    const noise = Float64Array.from({ length: 200 }, () => random.normal());
    const pattern = noise.map((value, i) => value + 2 * Math.sin(i / 9));
    expect([noise, pattern, pattern.with(50, 1e4)].map(looksLikeNoise)).toEqual([true, false, false]);
  });
});
