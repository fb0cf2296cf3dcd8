import { describe, expect, it } from 'vitest';
import { minimizers } from '../../../core/minimizers/index.ts';
import { STOP_REASONS } from '../../../core/minimizers/stop-reasons.ts';
import { expectClose } from '../../support/close.ts';
import { dataAround, type KnownMinimum, objectiveOf, range, residuals } from '../../support/known-minima.ts';

const wave = dataAround('a*sin(b*x + c)', [2, 3.1, 0.4], range(40, 0, 0.23), 0.05);

const RUGGED: KnownMinimum[] = [
  {
    name: 'a wave within bounds',
    ...wave,
    start: [1, 1, 0],
    bounds: { lower: [0, 0.1, -3], upper: [5, 10, 3] },
  },
  {
    name: 'a far peak with no bounds',
    ...dataAround('a*exp(-(x - b)^2/2)', [3, 17], range(50, 0, 0.5), 0.05),
    start: [1, 4],
  },
  {
    name: "Rastrigin's function, shifted",
    ...residuals('a - 1', 'b + 2', 'sqrt(20)*sin(pi*a)', 'sqrt(20)*sin(pi*b)', '1'),
    start: [4.1, 3.2],
    bounds: { lower: [-5, -5], upper: [5, 5] },
    params: [1, -2],
  },
];

function solve(id: string, fit: KnownMinimum, seed: number) {
  const task = { objective: objectiveOf(fit), start: Float64Array.from(fit.start), bounds: fit.bounds, seed };
  return minimizers.get(id).solve(task);
}

describe.each(RUGGED)('$name', (fit) => {
  it('defeats a local method', () => {
    expect(Math.abs(solve('lm', fit, 1).params[1] - fit.params![1])).toBeGreaterThan(0.5);
  });

  const globals = minimizers.all().filter(({ types }) => types.includes('global_optimization'));
  it.each(globals)('is solved by $id with any seed', ({ id }) => {
    for (const seed of [1, 2, 3]) {
      const { params, stop } = solve(id, fit, seed);
      expectClose(params, fit.params!, 1e-4);
      expect(STOP_REASONS[stop].flag).toBe(0);
    }
  });
});
