/** The reference is the JavaScript engine's own mathematics, which is itself within one ulp. */
import { describe, expect, it } from 'vitest';
import { OPERATORS } from '../../../core/expression/operators.ts';
import { simdProgram } from '../../../core/kernel/simd.ts';
import { Random } from '../../../core/random.ts';
import { expressionOf } from '../../support/formulas.ts';

const random = new Random(11);
const draw = (make: () => number) => Array.from({ length: 50_001 }, make);
const anySign = () => (random.uniform() < 0.5 ? -1 : 1);
const anySize = () => 2 ** random.uniform(-1074, 1024);

const SPECIAL = [
  0,
  5e-324,
  1e-310,
  2 ** -1022,
  1e-200,
  1e-17,
  0.5,
  1 - 2 ** -53,
  1,
  1 + 2 ** -52,
  2,
  3,
  10.5,
  11,
]
  .concat([708.3, 709.78, 709.79, 745.1, 745.2, 1075, 1.6e6, 1e22, 2 ** 53, Number.MAX_VALUE, Infinity, NaN])
  .flatMap((value) => [value, -value]);

function compute(formula: string, ...columns: number[][]) {
  const { graph, root } = expressionOf(formula);
  const out = new Float64Array(columns[0].length);
  simdProgram(
    graph,
    [root],
    columns.map((column) => Float64Array.from(column)),
  )(new Float64Array(0), out);
  return out;
}

function ulpsApart(actual: number, expected: number) {
  if (Object.is(actual, expected)) return 0;
  if (!Number.isFinite(actual - expected) || actual === expected) return Infinity;
  const ulp = Math.max(2 ** (Math.floor(Math.log2(Math.abs(expected))) - 52), Number.MIN_VALUE);
  return Math.abs(actual - expected) / ulp;
}

function expectWithin(
  ulps: number,
  formula: string,
  exact: (...args: number[]) => number,
  ...columns: number[][]
) {
  const misses = [...compute(formula, ...columns)]
    .map((actual, i) => ({ args: columns.map((column) => column[i]), actual }))
    .filter(({ args, actual }) => ulpsApart(actual, exact(...args)) > ulps);
  expect(misses.slice(0, 5)).toEqual([]);
}

describe('vectorised functions', () => {
  it('exp is within 1 ulp, through overflow and the subnormal numbers', () => {
    expectWithin(
      1,
      'exp(x)',
      Math.exp,
      draw(() => random.uniform(-750, 715)),
    );
    expectWithin(1, 'exp(x)', Math.exp, [...SPECIAL, ...draw(() => anySign() * 2 ** random.uniform(-60, 3))]);
  });

  it('log is within 1 ulp, at every size and beside 1', () => {
    expectWithin(1, 'log(x)', Math.log, [...SPECIAL, ...draw(anySize)]);
    expectWithin(
      1,
      'log(x)',
      Math.log,
      draw(() => 1 + anySign() * 2 ** random.uniform(-53, 0)),
    );
  });

  it.each(['sin', 'cos'] as const)('%s is within 2 ulp, for huge angles and beside its zeros', (name) => {
    expectWithin(
      2,
      `${name}(x)`,
      Math[name],
      draw(() => random.uniform(-20, 20)),
    );
    expectWithin(2, `${name}(x)`, Math[name], [
      ...SPECIAL,
      ...draw(() => anySign() * 2 ** random.uniform(-30, 70)),
    ]);
    expectWithin(
      2,
      `${name}(x)`,
      Math[name],
      draw(() => (Math.floor(2 ** random.uniform(0, 21)) * Math.PI) / 2),
    );
  });

  it.each(['expm1', 'log1p'] as const)('%s is within 2 ulp, however small its argument', (name) => {
    const sizes = draw(() => anySign() * 2 ** random.uniform(-70, 70));
    expectWithin(2, `${name}(x)`, Math[name], [
      ...SPECIAL,
      ...sizes,
      ...draw(() => random.uniform(-1.5, 1.5)),
    ]);
  });

  it('pow is within 2 ulp, however large the exponent', () => {
    for (const base of [
      anySize,
      () => random.uniform(0.5, 2),
      () => 1 + anySign() * 2 ** random.uniform(-52, -2),
    ]) {
      const bases = draw(base);
      expectWithin(
        2,
        'x^t',
        Math.pow,
        bases,
        bases.map((value) => random.uniform(-750, 715) / Math.log(value)),
      );
    }
  });

  it('pow takes negative bases to whole powers only', () => {
    expect([...compute('x^t', [-2, -2, -2, -8], [11, 10, -3, 1 / 3])]).toEqual([-2048, 1024, -0.125, NaN]);
  });

  it('pow treats every pair of special values as C does', () => {
    const bases = SPECIAL.flatMap((base) => SPECIAL.map(() => base));
    expectWithin(
      1,
      'x^t',
      OPERATORS.pow,
      bases,
      SPECIAL.flatMap(() => SPECIAL),
    );
  });

  it('gives the values that are exact', () => {
    const results = ['exp(x)', 'cos(x)', 'log(x+1)', '(x+7)^x', '(x+1)^(x+3.3)'].map(
      (text) => compute(text, [0])[0],
    );
    expect(results).toEqual([1, 1, 0, 1, 1]);
  });

  it.each(['exp(x)', 'log(x)', 'sin(x)', 'x^2.7'])(
    '%s does not depend on the neighbouring point',
    (formula) => {
      const alone = compute(formula, [1.2345])[0];
      const beside = compute(
        formula,
        SPECIAL.flatMap((value) => [1.2345, value]),
      );
      expect(new Set(beside.filter((_, i) => i % 2 === 0))).toEqual(new Set([alone]));
    },
  );
});
