import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  BATCH_STATUSES,
  type BatchData,
  type BatchOptions,
  type BatchResult,
  fitBatch,
} from '../../../core/fitting/batch/index.ts';
import { families, gaussian, makeBatch } from '../../support/batches.ts';

const statusesOf = ({ status }: BatchResult) => Array.from(status, (code) => BATCH_STATUSES[code].id);

function rowOf(
  { values, stderr, cost, iterations, status, parameterNames: { length: n } }: BatchResult,
  row: number,
) {
  const parts = [values, stderr].flatMap((matrix) => [...matrix.subarray(row * n, (row + 1) * n)]);
  return [...parts, cost[row], iterations[row], status[row]];
}

describe('a curve’s answer', () => {
  it.each(families.flatMap((family) => [true, false].map((started) => ({ ...family, started }))))(
    'is the same to the bit alone and among any others: $name, started $started',
    (family) => {
      const { x, y, parameters } = makeBatch(family, 4);
      const good = [0, 1, 2, 3].map((row) => y.subarray(row * x.length, (row + 1) * x.length));
      const noise = makeBatch({ ...family, f: () => 0 }, 1).y;
      const curves = [...good, noise, x.map(() => 0), x.map(() => NaN), good[0].map((value) => value * 1e9)];
      const options = { parameters: family.started ? parameters : {}, maxIterations: 80 };
      const alone = curves.map((curve) => rowOf(fitBatch(family.formula, { x, y: [curve] }, options), 0));
      const property = fc.property(
        fc.array(fc.nat(curves.length - 1), { minLength: 6, maxLength: 12 }),
        (order) => {
          const together = fitBatch(family.formula, { x, y: order.map((k) => curves[k]) }, options);
          expect(order.map((_, row) => rowOf(together, row))).toEqual(order.map((k) => alone[k]));
        },
      );
      fc.assert(property, { seed: 5, numRuns: 4 });
    },
  );
});

describe('a curve that cannot be fitted', () => {
  const { x, y, parameters } = makeBatch(gaussian, 1);
  const fit = (data: BatchData, options: BatchOptions = {}) =>
    fitBatch(gaussian.formula, data, { parameters, ...options });

  it('fails alone, and is left out of the mean cost', () => {
    const result = fit(
      { y: [y.with(3, NaN), y, y.with(63, Infinity), y] },
      { starts: { s: [5, 5, 5, NaN] } },
    );
    expect(statusesOf(result)).toEqual(['bad-data', 'converged', 'bad-data', 'bad-start']);
    expect(result).toMatchObject({ fits: 4, converged: 1, meanCost: result.cost[1] });
    expect([...result.values.subarray(0, 4), result.cost[0]]).toEqual(Array(5).fill(NaN));
  });

  it('fails for errors that are not positive, or too few weights', () => {
    const ones = x.map(() => 1);
    const e = [
      ones.with(0, 0),
      ones.with(0, -1),
      ones.with(0, NaN),
      x.map((at) => (at < 3 ? 1 : Infinity)),
      ones,
    ];
    expect(statusesOf(fit({ y: e.map(() => y), e }))).toEqual([...Array(4).fill('bad-data'), 'converged']);
  });

  it('fails if its squares leave the range of doubles', () => {
    const scaled = [1e-170, 1e170].map((scale) => y.map((value) => value * scale));
    expect(statusesOf(fit({ y: scaled }))).toEqual(['bad-data', 'bad-data']);
  });

  it('fails where the model is undefined at the start', () => {
    expect(statusesOf(fitBatch('a*log(x-b)', { y: [y] }, { parameters: { a: 1, b: 5 } }))).toEqual([
      'bad-start',
    ]);
  });

  it('claims no success on a plateau, or at the iteration limit', () => {
    const stranded = fit({ y: [y] }, { starts: { m: [1000] } });
    expect(stranded.converged === 0 || stranded.cost[0] < 4).toBe(true);
    const stopped = fit({ y: [y] }, { maxIterations: 1 });
    expect([statusesOf(stopped), stopped.iterations[0], stopped.stderr[0]]).toEqual([
      ['iteration-limit'],
      1,
      NaN,
    ]);
  });

  it('gives no standard errors for what the curve does not determine', () => {
    const flat = fit({ y: [x.map(() => 0), x.map(() => 1.3)] });
    const redundant = fitBatch('a*b*x', { y: [y] }, { parameters: { a: 1, b: 1 } });
    const unstarted = fitBatch(gaussian.formula, { y: [x.map(() => 1)] });
    for (const result of [flat, redundant, unstarted]) {
      expect(new Set(statusesOf(result))).toEqual(new Set(['undetermined']));
      expect(result.stderr.every(Number.isNaN)).toBe(true);
    }
  });
});

describe('input that no curve could use', () => {
  const y = [
    [1, 2, 3],
    [2, 3, 5],
  ];

  it.each<[BatchData, BatchOptions, RegExp]>([
    [{ y: [] }, {}, /no curves/],
    [
      {
        y: [
          [1, 2, 3],
          [1, 2],
        ],
      },
      {},
      /Row 2 of y has 2 values, not 3/,
    ],
    [{ y: [1, 2, 3, 4], points: 3 }, {}, /do not make whole curves of 3/],
    [{ y, x: [0, 1] }, {}, /2 values of x, but each curve has 3/],
    [{ y, x: [0, NaN, 2] }, {}, /Value 2 of x/],
    [{ y: [[1], [2]] }, {}, /cannot determine 2 parameters/],
    [{ y, e: [1, 1] }, {}, /There are 2 errors/],
    [{ y, e: [1, 0, 1] }, {}, /Value 2 of the errors is 0/],
    [{ y, e: 1, weights: 1 }, {}, /not both/],
    [{ y }, { starts: { a: [1] } }, /1 starts of a for 2 curves/],
    [{ y }, { starts: { constructor: [1, 2] } }, /Unknown parameter "constructor"/],
    [{ y }, { parameters: { a: { min: 2, max: 1 } } }, /leave no room/],
    [{ y }, { parameters: { a: { vary: false }, b: { vary: false } } }, /no free parameter/],
  ])('is refused with its cause: %j %j', (data, options, message) => {
    expect(() => fitBatch('a+b*x', data, options)).toThrow(message);
  });
});
