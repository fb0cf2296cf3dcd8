/** Expected values are NIST's, closed forms, or the parameters that made the data. */
import { describe, expect, it } from 'vitest';
import { BATCH_STATUSES, type BatchResult, fitBatch } from '../../../core/fitting/batch/index.ts';
import { modelOfFormula } from '../../../core/fitting/model/define.ts';
import type { FormulaSpec } from '../../../core/models/formula.ts';
import { families, type Family, gaussian, makeBatch } from '../../support/batches.ts';
import { expectClose } from '../../support/close.ts';
import { nistProblems } from '../../support/nist.ts';

const statusesOf = ({ status }: BatchResult) => Array.from(status, (code) => BATCH_STATUSES[code].id);

function costOf({ f }: Family, x: Float64Array, y: Float64Array, row: number, p: number[]) {
  return x.reduce((sum, value, i) => sum + (y[row * x.length + i] - f(value, p)) ** 2, 0);
}

describe('a batch of one NIST problem', () => {
  it.each(nistProblems)('gives the certified values and deviations of $name', (problem) => {
    const { formula, predictorNames } = problem.model as FormulaSpec;
    const { x, y, parameterNames: names, starts, certified } = problem;
    const parameters = Object.fromEntries(names.map((name, j) => [name, starts[1][j]]));
    const result = fitBatch(
      modelOfFormula(formula, { predictors: predictorNames }),
      { x, y },
      { parameters },
    );
    const inOrder = (values: Float64Array) =>
      names.map((name) => values[result.parameterNames.indexOf(name)]);
    expect(statusesOf(result)).toEqual(['converged']);
    // The residuals of Lanczos1 are rounding, so its deviations have only three digits.
    const isExact = problem.name === 'Lanczos1';
    inOrder(result.values).forEach((value, j) => {
      expectClose(value, certified.params[j], 1e-9, 1e-4 * certified.standardDeviations[j]);
    });
    expectClose(result.cost, certified.sumOfSquares, isExact ? 0.1 : 1e-8);
    expectClose(inOrder(result.stderr), certified.standardDeviations, isExact ? 0.05 : 1e-3);
  });
});

describe.each(families)('a batch of $formula', (family) => {
  it('recovers exact curves', () => {
    const { x, y, truths, parameters } = makeBatch({ ...family, noise: 0 }, 50);
    const result = fitBatch(family.formula, { x, y }, { parameters });
    expect(result.converged).toBe(50);
    expectClose(result.values, truths.flat(), 1e-11, 1e-12);
  });

  it('reports the true cost, and errors that cover the truth two times in three', () => {
    const { x, y, truths, parameters } = makeBatch(family, 1000);
    const { values, stderr, cost } = fitBatch(family.formula, { x, y }, { parameters });
    const n = truths[0].length;
    expectClose(
      cost,
      truths.map((_, row) => costOf(family, x, y, row, [...values.subarray(row * n, (row + 1) * n)])),
      1e-8,
    );
    const covered = truths.flat().filter((truth, at) => Math.abs(values[at] - truth) < stderr[at]);
    expectClose(covered.length / values.length, 0.68, 0, 0.04);
  });
});

describe('a weighted straight line', () => {
  const x = [0, 1, 2, 3, 4];
  const y = [1.1, 2.9, 5.2, 6.8, 9.3];
  const e = [0.1, 0.2, 0.1, 0.4, 0.3];
  const total = (term: (i: number) => number) => x.reduce((sum, _, i) => sum + term(i) / e[i] ** 2, 0);
  const [S, Sx, Sy, Sxx, Sxy] = [
    total(() => 1),
    total((i) => x[i]),
    total((i) => y[i]),
    total((i) => x[i] ** 2),
    total((i) => x[i] * y[i]),
  ];
  const determinant = S * Sxx - Sx ** 2;
  const line = [(Sxx * Sy - Sx * Sxy) / determinant, (S * Sxy - Sx * Sy) / determinant];
  const deviations = [Math.sqrt(Sxx / determinant), Math.sqrt(S / determinant)];
  const cost = total((i) => (y[i] - line[0] - line[1] * x[i]) ** 2);

  it('matches the closed form, with absolute or scaled errors', () => {
    const absolute = fitBatch('a+b*x', { y: [y], e }, { absoluteSigma: true });
    expectClose(
      [...absolute.values, ...absolute.stderr, ...absolute.cost],
      [...line, ...deviations, cost],
      1e-11,
    );
    const scaled = fitBatch('a+b*x', { y: [y], weights: e.map((error) => 1 / error) });
    expectClose(
      scaled.stderr,
      deviations.map((value) => value * Math.sqrt(cost / 3)),
      1e-11,
    );
  });

  it('leaves out a point of weight 0, though neither it nor the model has a value there', () => {
    const data = { x: [...x, -1], y: [[...y, NaN]], weights: [...e.map((error) => 1 / error), 0] };
    const result = fitBatch('a+b*sqrt(x)^2', data, { parameters: { a: 0, b: 1 } });
    expectClose(
      [...result.values, ...result.stderr],
      [...line, ...deviations.map((value) => value * Math.sqrt(cost / 3))],
      1e-9,
    );
  });

  it('holds a fixed parameter at each curve’s own value', () => {
    const result = fitBatch(
      'a+b*x',
      { y: [y, y], e },
      { parameters: { a: { vary: false } }, starts: { a: [0, 2] } },
    );
    expectClose(result.values, [0, Sxy / Sxx, 2, (Sxy - 2 * Sx) / Sxx], 1e-11);
    expect([result.stderr[0], result.stderr[2]]).toEqual([0, 0]);
  });

  it('stops exactly on a bound, with the other parameter at its best', () => {
    const result = fitBatch('a+b*x', { y: [y], e }, { parameters: { a: 0, b: { value: 0.1, max: 1.7 } } });
    expect([statusesOf(result), result.values[1]]).toEqual([['at-bound'], 1.7]);
    expectClose(result.values[0], (Sy - 1.7 * Sx) / S, 1e-11);
  });

  it('follows a tie', () => {
    const result = fitBatch('a+b*x', { y: [y], e }, { parameters: { b: { expr: '2*a' } } });
    expect(result.parameterNames).toEqual(['a']);
    expectClose(result.values, (Sy + 2 * Sxy) / (S + 4 * Sx + 4 * Sxx), 1e-11);
  });
});

describe('harder batches', () => {
  it('ends where no move within the bounds lowers the cost', () => {
    const { x, y } = makeBatch(gaussian, 200);
    const [lower, upper] = [
      [8, 30, 5, 0.5],
      [12, 34, 6, Infinity],
    ];
    const parameters = ['a', 'm', 's', 'c'].map((name, j) => ({
      name,
      value: lower[j],
      min: lower[j],
      max: upper[j],
    }));
    const { values, converged } = fitBatch(gaussian.formula, { x, y }, { parameters });
    expect(converged).toBe(200);
    for (let row = 0; row < 200; row++) {
      const p = [...values.subarray(4 * row, 4 * row + 4)];
      const isInside = (point: number[]) => point.every((value, j) => value >= lower[j] && value <= upper[j]);
      const near = p
        .flatMap((value, j) => [p.with(j, value - 1e-4), p.with(j, value + 1e-4)])
        .filter(isInside);
      expect(isInside(p)).toBe(true);
      expect(Math.min(...near.map((point) => costOf(gaussian, x, y, row, point)))).toBeGreaterThan(
        costOf(gaussian, x, y, row, p),
      );
    }
  });

  it('solves by QR a polynomial whose normal equations have no digits left', () => {
    const x = Array.from({ length: 21 }, (_, i) => 1000 + i / 2);
    const y = x.map((value) => (value - 1005) ** 3);
    const result = fitBatch('a+b*x+c*x^2+d*x^3', { x, y }, { parameters: { a: 1, b: 1, c: 1, d: 2 } });
    expect(result.converged).toBe(1);
    expectClose(result.values, [-(1005 ** 3), 3 * 1005 ** 2, -3 * 1005, 1], 1e-6);
  });

  it.each([5, 1024, 1025, 5001])('fits curves of %i points', (points) => {
    const { x, y, truths, parameters } = makeBatch({ ...gaussian, points, span: [22, 42], noise: 0 }, 3);
    expectClose(fitBatch(gaussian.formula, { x, y }, { parameters }).values, truths.flat(), 1e-9);
  });

  it('fits more parameters than the fused kernel takes', () => {
    const orders = Array.from({ length: 45 }, (_, k) => k);
    const x = Array.from({ length: 90 }, (_, i) => (Math.PI * (i + 0.5)) / 90);
    const y = x.map((value) => orders.reduce((sum, k) => sum + k * Math.cos(k * value), 0));
    expectClose(
      fitBatch(orders.map((k) => `c${k}*cos(${k}*x)`).join('+'), { x, y }).values,
      orders,
      0,
      1e-10,
    );
  });
});

describe('with no start given', () => {
  const wide = (
    formula: string,
    f: Family['f'],
    span: Family['span'],
    ranges: Family['ranges'],
    noise: number,
  ): Family => ({
    name: formula,
    formula,
    f,
    span,
    ranges,
    noise,
    points: 80,
  });
  const cases = [
    ...families,
    { ...gaussian, ranges: { a: [-10, -3], m: [5, 58], s: [1, 10], c: [-100, 100] } } as Family,
    wide(
      gaussian.formula,
      gaussian.f,
      [1e6, 1e6 + 1],
      { a: [1e-8, 1e-7], m: [1e6 + 0.2, 1e6 + 0.8], s: [0.02, 0.1], c: [0, 1e-6] },
      1e-9,
    ),
    wide(
      'a*exp(-x/t)+c',
      (x, [a, t, c]) => a * Math.exp(-x / t) + c,
      [0, 1e-6],
      { a: [100, 1e4], t: [5e-8, 5e-7], c: [0, 10] },
      1,
    ),
    wide(
      'a*sin(w*x+p)',
      (x, [a, w, p]) => a * Math.sin(w * x + p),
      [0, 79],
      { a: [1, 2], w: [0.05, 1], p: [-3, 3] },
      0.2,
    ),
    wide(
      'a/(1+exp(-(x-m)/s))',
      (x, [a, m, s]) => a / (1 + Math.exp(-(x - m) / s)),
      [1900, 2000],
      { a: [100, 200], m: [1930, 1970], s: [2, 10] },
      2,
    ),
  ];

  it.each(cases)('$formula on $span fits as well as the true parameters', (family) => {
    const { x, y, truths } = makeBatch(family, 30);
    const { cost, converged } = fitBatch(family.formula, { x, y });
    expect(converged).toBe(30);
    expect(truths.filter((truth, row) => cost[row] > costOf(family, x, y, row, truth))).toEqual([]);
  });

  it('finds a peak on a baseline a million times its height', () => {
    const family = { ...gaussian, ranges: { ...gaussian.ranges, c: [1e7, 2e7] } } as Family;
    const { x, y, truths } = makeBatch(family, 20);
    const { values } = fitBatch(family.formula, { x, y });
    expectClose(values, truths.flat(), 0, 0.5);
  });

  it('gives a Gaussian a positive width, by formula or by name', () => {
    const { x, y, truths } = makeBatch({ ...gaussian, noise: 0 }, 20);
    expectClose(fitBatch(gaussian.formula, { x, y }).values, truths.flat(), 1e-9);
    const areas = truths.flatMap(([a, m, s, c]) => [a * s * Math.sqrt(2 * Math.PI), m, s, c]);
    expectClose(fitBatch('gaussian + constant', { x, y }).values, areas, 1e-9);
  });
});
