import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gradientOf, hessianOf } from '../../../core/expression/differentiate.ts';
import { elementaryFunctions } from '../../../core/expression/functions/elementary.ts';
import { linearParametersOf } from '../../../core/expression/linearity.ts';
import { pointEvaluator } from '../../../core/kernel/plain.ts';
import { expectClose } from '../../support/close.ts';
import { expressionOf, formulas } from '../../support/formulas.ts';

function derivativesOf(formula: string, x = 0.7) {
  const { graph, root } = expressionOf(formula);
  const gradient = gradientOf(graph, root, 3);
  const at = (roots: number[]) => {
    const evaluate = pointEvaluator(graph, roots);
    return (params: number[]) => evaluate(params, [x, 1.3]);
  };
  return { value: at([root]), gradient: at(gradient), hessianRows: hessianOf(graph, gradient).map(at) };
}

/** The five-point difference, whose error goes as the fourth power of the step. */
function difference(f: (params: number[]) => number[], params: number[], j: number) {
  const step = 1e-4;
  const [far, near, next, last] = [-2, -1, 1, 2].map((k) => f(params.with(j, params[j] + k * step)));
  return far.map((_, k) => (far[k] - last[k] + 8 * (next[k] - near[k])) / (12 * step));
}

function expectDifferencesAgree(formula: string, params: number[]) {
  const { value, gradient, hessianRows } = derivativesOf(formula);
  const rounding = 1e-8 * (1 + Math.max(...[...value(params), ...gradient(params)].map(Math.abs)));
  expect(rounding).toBeLessThan(Infinity);
  params.forEach((_, j) => {
    expectClose(gradient(params)[j], difference(value, params, j), 1e-6, rounding);
    expectClose(hessianRows[j](params), difference(gradient, params, j).slice(0, j + 1), 1e-6, rounding);
  });
}

describe('exact derivatives', () => {
  it('match the closed forms for a·x^b·exp(-c·x)', () => {
    const [a, b, c, x] = [2, 1.5, 0.3, 0.7];
    const [f, log] = [a * x ** b * Math.exp(-c * x), Math.log(x)];
    const { gradient, hessianRows } = derivativesOf('a*x^b*exp(-c*x)', x);
    expectClose(gradient([a, b, c]), [f / a, f * log, -f * x], 1e-15);
    const second = [0, (f * log) / a, f * log ** 2, (-f * x) / a, -f * x * log, f * x ** 2];
    expectClose(
      hessianRows.flatMap((row) => row([a, b, c])),
      second,
      2e-15,
    );
  });

  it.each(['a*x^b', 'sqrt(a*x)', '(x/a)^c', 'x>0 ? a*log(b*x) : 0'])('of %s are 0 at x = 0', (formula) => {
    const { gradient, hessianRows } = derivativesOf(formula, 0);
    expectClose(
      [gradient, ...hessianRows].flatMap((row) => row([2, 1.5, 0.5])),
      Array(9).fill(0),
      0,
    );
  });

  it('of a whole power exist for a negative base', () => {
    expectClose(derivativesOf('(a-x)^11', 3).gradient([1, 0, 0]), [11 * 2 ** 10, 0, 0], 1e-15);
  });

  it.each(elementaryFunctions)('of $id match differences', ({ id, arity }) => {
    const argument = id === 'acosh' ? '1+a*b' : 'a*b';
    for (const a of [0.4, 0.9])
      expectDifferencesAgree(`${id}(${arity === 1 ? argument : 'a*b, c^2'})`, [a, 0.8, 0.7]);
  });

  it('of random formulas match differences', () => {
    const smooth = [
      '#+#',
      '#-#',
      '#*#',
      '-#',
      '#/(2+#^2)',
      'exp(sin#)',
      'cos#',
      'log(2+#^2)',
      '(2+sin#)^cos#',
      'sqrt(1+#^2)',
      'x<t ? # : #',
    ];
    const value = fc.integer({ min: -150, max: 150 }).map((hundredths) => hundredths / 100);
    fc.assert(fc.property(formulas(smooth, 3), fc.tuple(value, value, value), expectDifferencesAgree), {
      seed: 4,
      numRuns: 300,
    });
  });
});

describe('linear parameters', () => {
  it.each<[string, number[]]>([
    ['a+b*x+c*x^2', [0, 1, 2]],
    ['a*exp(-b*x)+c', [0, 2]],
    ['(a-b*x)/(1+c*x)', [0, 1]],
    ['a*b*x+c', [0, 2]],
    ['a*x+sin(a)', []],
    ['a^2*x', []],
    ['x<c ? a : -b', [0, 1]],
    ['b*x', [1]],
  ])('of %s are %j', (formula, linear) =>
    expect(linearParametersOf(expressionOf(formula), 3)).toEqual(linear),
  );

  it('of random formulas enter as a straight line, all together', () => {
    const property = fc.property(
      formulas(['#+#', '#-#', '#*#', '-#', '#/(2+#^2)', 'sin#', '#<# ? # : #'], 3),
      (formula) => {
        const linear = linearParametersOf(expressionOf(formula), 3);
        const { value } = derivativesOf(formula);
        const along = (step: number) =>
          value([0.3, -0.8, 1.1].map((p, j) => (linear.includes(j) ? p + step * (j + 1) : p)))[0];
        expectClose(along(-1) + along(1), 2 * along(0), 1e-12, 1e-12);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 500 });
  });
});
