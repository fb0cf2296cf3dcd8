/** What the least-squares minimizers say of awkward end points, beyond the table that all minimizers share. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { leastSquaresMinimizers } from '../../../core/minimizers/least-squares/index.ts';
import type { Minimizer } from '../../../core/minimizers/minimizer.ts';
import { STOP_REASONS } from '../../../core/minimizers/stop-reasons.ts';
import { expectClose } from '../../support/close.ts';
import { dataAround, type Fit, objectiveOf, range } from '../../support/known-minima.ts';

function run(minimizer: Minimizer, fit: Omit<Fit, 'name'>) {
  const objective = objectiveOf({ name: '', ...fit });
  const { params, stop } = minimizer.solve({
    objective,
    start: Float64Array.from(fit.start),
    bounds: fit.bounds,
    seed: 1,
  });
  return { params, stop, isSuccess: STOP_REASONS[stop].flag === 0, cost: objective.cost(params), objective };
}

const PEAK = 'a*exp(-((x - b)/c)^2) + d';

describe.each(leastSquaresMinimizers)('$id', (minimizer) => {
  it.each([
    [1, 1, 1, 1],
    [0, 0, 1, 0],
  ])('claims no success while a peak is nowhere near the data, from %d %d %d %d', (...start) => {
    const data = dataAround(PEAK, [5, 1e7 + 4, 0.7, 1], range(40, 1e7, 0.25), 0.05);
    const { isSuccess, cost, objective } = run(minimizer, { ...data, start });
    expect(isSuccess).toBe(cost < 1.001 * objective.cost(Float64Array.from(data.params)));
  });

  it('succeeds where a height is held at 0, so that place and width do not matter', () => {
    const bounds = { lower: [0, -Infinity, -Infinity], upper: [Infinity, Infinity, Infinity] };
    const fit = { formula: 'a*exp(-((x - b)/c)^2)', x: range(5), y: [-1, -2, -3, -2, -1], bounds };
    const { isSuccess, cost } = run(minimizer, { ...fit, start: [0, 2, 1] });
    expect({ isSuccess, cost }).toEqual({ isSuccess: true, cost: 19 });
  });

  it('meets the conditions for a minimum in any box', () => {
    const number = fc.integer({ min: -6, max: 6 });
    const sides = fc.array(fc.tuple(number, fc.nat(3)), { minLength: 3, maxLength: 3 });
    const property = fc.property(fc.array(number, { minLength: 6, maxLength: 6 }), sides, (y, box) => {
      const bounds = {
        lower: box.map(([low]) => low / 2),
        upper: box.map(([low, width]) => low / 2 + width),
      };
      const fit = { formula: 'a + b*x + c*x^2', x: range(6, -1, 0.5), y, start: [0.3, 0.2, 0.1], bounds };
      const { params, isSuccess, objective } = run(minimizer, fit);
      const gradient = new Float64Array(3);
      objective.gradient(params, gradient);
      const downhill = params.map((value, j) =>
        Math.min(Math.max(value - gradient[j], bounds.lower[j]), bounds.upper[j]),
      );
      expectClose(downhill, params, 0, 1e-4);
      expect(isSuccess).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe.each(leastSquaresMinimizers.filter(({ id }) => ['lm', 'auto', 'varpro'].includes(id)))(
  '$id',
  (minimizer) => {
    it('does not take a badly conditioned polynomial for a runaway', () => {
      const x = range(41, -5, 0.25);
      // Centred on 10,000, 0.5 u² + u + 2 has these coefficients.
      const { y } = dataAround('a + b*x + c*x^2', [2, 1, 0.5], x, 20);
      const fit = { formula: 'a + b*x + c*x^2', x: x.map((u) => u + 1e4), y, start: [1, 1e-4, 1e-8] };
      const { params, isSuccess } = run(minimizer, fit);
      expectClose(params, [5e7 - 1e4 + 2, 1 - 1e4, 0.5], 1e-6);
      expect(isSuccess).toBe(true);
    });

    it('parts two decays that start alike', () => {
      const data = dataAround('a*exp(-b*x) + c*exp(-d*x)', [5, 2, 3, 0.3], range(30, 0, 0.2), 0.01);
      const { params } = run(minimizer, { ...data, start: [1, 1, 1, 1] });
      expectClose(params.toSorted(), [0.3, 2, 3, 5], 1e-6);
    });
  },
);
