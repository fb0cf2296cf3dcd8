import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { ResidualTerms } from '../../../core/cost/cost-function.ts';
import { poisson } from '../../../core/cost/poisson.ts';
import { Tally } from '../../../core/cost/tally.ts';
import { expectClose } from '../../support/close.ts';

function at(terms: ResidualTerms, method: keyof ResidualTerms, f: number) {
  const out = new Float64Array(1);
  terms[method]!(Float64Array.of(f), out);
  return out[0];
}
const deviance = (y: number, f: number) => at(poisson.terms({ y: Float64Array.of(y) }), 'residuals', f);

it('takes zero counts, and refuses impossible rates', () => {
  expect([deviance(0, 2.5), deviance(0, 0), deviance(3, 3)]).toEqual([2.5, 0, 0]);
  expect([deviance(0, -1), deviance(3, 0), deviance(3, -1)]).toEqual([Infinity, Infinity, Infinity]);
});

it('keeps its digits next to the minimum', () => {
  // The first term of the series in f - y.
  expectClose(deviance(2 ** 20, 2 ** 20 + 2 ** -20), 2 ** -61, 1e-11);
});

it('has a square root whose derivatives agree with differences', () => {
  const property = fc.property(fc.nat(50), fc.integer({ min: 1, max: 200 }), (y, quarters) => {
    const [f, h] = [quarters / 4, quarters * 1e-6];
    const root = poisson.squareRootTerms!({ y: Float64Array.of(y) });
    const slopeOf = (method: keyof ResidualTerms) =>
      (at(root, method, f + h) - at(root, method, f - h)) / (2 * h);
    expectClose(at(root, 'residuals', f) ** 2, y ? y * Math.log(y / f) - y + f : f, 1e-10, 1e-12);
    expectClose(at(root, 'slopes', f), slopeOf('residuals'), 1e-6);
    expectClose(at(root, 'curvatures', f), slopeOf('slopes'), 1e-4);
  });
  fc.assert(property, { seed: 2, examples: [[4, 16]] });
});

it('keeps a long cost history short, with both ends, and never early', () => {
  const tally = new Tally();
  while (tally.evaluations < 50_000) tally.record(1 / ++tally.evaluations);
  const { evaluations, costs } = tally.history();
  expect(costs.length).toBeLessThanOrEqual(401);
  expect([evaluations[0], evaluations.at(-1)]).toEqual([1, 50_000]);
  expect(costs).toEqual(evaluations.map((count) => 1 / count));
});
