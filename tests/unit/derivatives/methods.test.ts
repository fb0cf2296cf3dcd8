import { describe, expect, it } from 'vitest';
import { Tally } from '../../../core/cost/tally.ts';
import { checkJacobian } from '../../../core/derivatives/check.ts';
import {
  type DerivativeChoice,
  derivativeMethodNamed,
  resolveMethods,
  withDerivatives,
} from '../../../core/derivatives/index.ts';
import { InputError } from '../../../core/errors.ts';
import { elementaryFunctions } from '../../../core/expression/functions/elementary.ts';
import { maxAbs } from '../../../core/linalg/vector.ts';
import { formulaModel } from '../../../core/models/formula.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import type { Evaluator, Model } from '../../../core/models/model.ts';
import { expectClose } from '../../support/close.ts';
import { nistProblems } from '../../support/nist.ts';

const grid = (from: number, to: number, count = 21) => [
  Float64Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1)),
];

function derivatives(
  order: 'jacobian' | 'hessian',
  model: Model,
  x: readonly Float64Array[],
  params: number[],
  choice: DerivativeChoice = {},
) {
  const m = x[0].length;
  const count = params.length ** (order === 'jacobian' ? 1 : 2);
  const out = new Float64Array(m * count);
  withDerivatives(model, x, choice, new Tally())[order](Float64Array.from(params), out);
  return Array.from({ length: count }, (_, k) => out.subarray(k * m, (k + 1) * m));
}

function expectColumns(actual: Float64Array[], expected: Float64Array[], tolerance: number) {
  expected.forEach((column, k) => expectClose(actual[k], column, 0, tolerance * maxAbs(column)));
}

/** The same model with only some of its evaluator, as a callback would be. */
function callback(model: Model, parts: (whole: Evaluator) => Partial<Evaluator> = () => ({})): Model {
  return {
    parameterNames: model.parameterNames,
    bind(x) {
      const whole = model.bind(x);
      return { size: whole.size, values: whole.values, ...parts(whole) };
    },
  };
}

describe.each([
  { method: 'forward', first: 2e-5, second: 1e-3 },
  { method: 'backward', first: 2e-5, second: 1e-3 },
  { method: 'central', first: 1e-7, second: 1e-5 },
  { method: 'richardson', first: 1e-10, second: 1e-8 },
  { method: 'complex-step', first: 1e-13, second: 1e-12 },
])('$method', ({ method, first, second }) => {
  it.each(nistProblems)('matches the exact derivatives of $name', ({ model: spec, x, certified }) => {
    const model = buildModel(spec);
    const p = certified.params;
    const exact = derivatives('jacobian', model, x, p);
    expectColumns(derivatives('jacobian', model, x, p, { jacobian: method }), exact, first);

    const expected = derivatives('hessian', model, x, p);
    derivatives('hessian', model, x, p, { hessian: method }).forEach((column, at) => {
      const [j, k] = [Math.floor(at / p.length), at % p.length];
      const size =
        maxAbs(expected[at]) + maxAbs(exact[j]) / Math.abs(p[k]) + maxAbs(exact[k]) / Math.abs(p[j]);
      expectClose(column, expected[at], 0, second * size);
    });
  });

  it.each([
    ['tiny parameters on their own scale', 'a*exp(-x/t)', [3e-16, 1e-16], grid(0, 4e-16)],
    ['huge parameters', 'a*exp(-x/t)', [3e20, 1e18], grid(0, 4e18)],
    ['zeros', 'a*x + b + exp(c*x)', [0, 0, 0], grid(0, 2)],
    ['parameters that are 0 but for rounding', 'a*x + b + sin(x - c)', [2, 1e-17, -3e-16], grid(0, 2)],
    ['a parameter that is far below rounding', 'x + b', [1e-200], grid(0, 2)],
    ['a zero whose scale is tiny', 'exp(-((x - m)/s)^2)', [0, 1e-12], grid(-2e-12, 2e-12)],
    ['a zero whose scale is huge', '1e20*x + b', [0], grid(1, 2)],
    ['a narrow peak far from 0', 'exp(-((x - m)/s)^2)', [1e6, 1], grid(1e6 - 2, 1e6 + 2)],
  ])('handles %s', (_name, formula, params, x) => {
    const model = formulaModel(formula);
    const actual = derivatives('jacobian', model, x, params, { jacobian: method });
    expectColumns(actual, derivatives('jacobian', model, x, params), Math.max(first * 10, 1e-6));
  });

  it('keeps the digits of the small values among data that span many decades', () => {
    const [model, x] = [formulaModel('x^-4 + a*exp(-x/t)'), grid(0.01, 3)];
    const tail = (choice: DerivativeChoice) =>
      derivatives('jacobian', model, x, [1, 1], choice).map((column) => column.subarray(4));
    expectColumns(tail({ jacobian: method }), tail({}), first);
  });

  it('never steps outside the bounds, however close they are', () => {
    const bounds = { lower: [1, -Infinity, 0.5 - 1e-7, 4], upper: [Infinity, 2, 0.5 + 1e-7, 4] };
    const [model, x, params] = [formulaModel('a*exp(-b*x) + sin(c*x) + d'), grid(0, 2), [1, 2, 0.5, 4]];
    const guarded = callback(model, (whole) => ({
      values(p, out) {
        expect(p.every((value, j) => bounds.lower[j] <= value && value <= bounds.upper[j])).toBe(true);
        whole.values(p, out);
      },
    }));
    const choice = { jacobian: method, hessian: method, bounds };
    const expected = derivatives('jacobian', model, x, params).slice(0, 3);
    expectColumns(derivatives('jacobian', guarded, x, params, choice), expected, 1e-5);
    const curvature = derivatives('hessian', guarded, x, params, choice)[5];
    expectColumns([curvature], [derivatives('hessian', model, x, params)[5]], 1e-2);
  });

  it('steps the other way at the edge of the domain', () => {
    const model = formulaModel('(a <= 1 ? a*a*x : log(-x)) + (b >= 1 ? b*x : log(-x))');
    const x = grid(1, 2);
    const actual = derivatives('jacobian', model, x, [1, 1], { jacobian: method });
    expectColumns(actual, [x[0].map((value) => 2 * value), x[0]], 1e-6);
  });
});

describe('the complex step', () => {
  it.each(elementaryFunctions)('differentiates $id, and passes its value on', ({ id, arity }) => {
    const inner = id === 'acosh' ? 'a*x + 3' : 'a*x';
    const model = formulaModel(`b*${id}(${inner}${arity === 2 ? ', b - x' : ''})`, ['a', 'b']);
    const x = grid(/^(log|log2|log10|sqrt)$/.test(id) ? 0.1 : -0.95, 0.9, 10);
    const choice = { jacobian: 'complex-step', hessian: 'complex-step' };
    expect(withDerivatives(model, x, choice, new Tally()).hessianMethod).toBe('complex-step');
    for (const order of ['jacobian', 'hessian'] as const) {
      const expected = derivatives(order, model, x, [0.8, 0.3]);
      expectColumns(derivatives(order, model, x, [0.8, 0.3], choice), expected, 1e-13);
    }
  });

  it.each(['(a*x)^b', '(a*x - 3)^9 + b', 'b/(1 + exp(1000*a*x))'])('differentiates %s', (formula) => {
    const [model, x] = [formulaModel(formula, ['a', 'b']), grid(0, 2)];
    const expected = derivatives('jacobian', model, x, [0.8, 2.5], { jacobian: 'richardson' });
    expectColumns(derivatives('jacobian', model, x, [0.8, 2.5], { jacobian: 'scipy cs' }), expected, 1e-4);
  });
});

describe('the choice of method', () => {
  const x = grid(0.5, 2);
  const spec = { kind: 'formula', formula: 'a*exp(-b*x)', parameterNames: ['a', 'b'], predictorNames: ['x'] };
  const model = buildModel(spec);
  const problem = { model: spec, x };
  const jacobianFormulas = ['exp(-b*x)', '-a*x*exp(-b*x)'];

  it.each([
    ['best_available', 'exact'],
    ['default', 'exact'],
    ['analytic default', 'analytic'],
    ['scipy', 'forward'],
    ['scipy 2-point_sparse', 'forward'],
    ['SciPy  3-point', 'central'],
    ['scipy cs', 'complex-step'],
    ['numdifftools backward', 'backward'],
    ['numdifftools central', 'richardson'],
  ])('reads "%s" as %s', (name, id) => expect(derivativeMethodNamed(name).id).toBe(id));

  it('suggests a name for a mistyped one', () => {
    expect(() => derivativeMethodNamed('scipy 2point')).toThrow(/Did you mean "scipy 2-point"/);
    expect(() => withDerivatives(model, x, { hessian: 'constructor' }, new Tally())).toThrow(InputError);
  });

  it('names the method really used', () => {
    const both = (of: Model, name: string, own = {}) =>
      Object.values(resolveMethods(of, { jacobian: name, hessian: name, problem: { ...problem, ...own } }));
    expect(both(model, 'analytic')).toEqual(['exact', 'exact']);
    expect(both(model, 'analytic', { jacobianFormulas })).toEqual(['analytic', 'exact']);
    expect(both(callback(model), 'best_available')).toEqual(['central', 'central']);
    const withJacobian = callback(model, ({ jacobian }) => ({ jacobian }));
    expect(both(withJacobian, 'exact')).toEqual(['exact', 'central']);
    expect(both(callback(model), 'scipy cs')).toEqual(['richardson', 'richardson']);
    expect(both(formulaModel('erf(a*x)'), 'scipy cs')[0]).toBe('richardson');
    expect(both(formulaModel('a*erf(x)'), 'scipy cs')[0]).toBe('complex-step');
  });

  it.each([[[2, 0.7]], [[0, 0.7]]])('gives a callback a good Hessian at %j', (params) => {
    const expected = derivatives('hessian', model, x, params);
    derivatives('hessian', callback(model), x, params).forEach((column, k) =>
      expectClose(column, expected[k], 1e-5, 1e-6),
    );
  });

  it.each([
    ['exact', 0],
    ['forward', 2],
    ['central', 4],
    ['complex-step', 2],
  ])('counts the evaluations of %s', (jacobian, count) => {
    const [tally, params, values] = [new Tally(), Float64Array.of(2, 0.7), new Float64Array(21)];
    model.bind(x).values(params, values);
    withDerivatives(model, x, { jacobian }, tally).jacobian(params, new Float64Array(42), values);
    expect(tally.evaluations).toBe(count);
  });

  it.each([
    ['-a*x*exp(-b*x)', undefined],
    ['a*x*exp(-b*x)', 'has the wrong sign'],
    ['-2*a*x*exp(-b*x)', 'is 2 times what it should be'],
    ['-a*exp(-b*x)', 'is -2 at point 21, where it should be -4'],
    ['log(-x)', 'is NaN at point 1, where it should be -1'],
  ])('checks the formula %s', (formula, fault) => {
    const own = { ...problem, jacobianFormulas: ['exp(-b*x)', formula] };
    expect(checkJacobian(model, x, [2, 0], { jacobian: 'analytic', problem: own })).toEqual(
      fault ? [`In the problem's own Jacobian, the derivative by b ${fault}.`] : [],
    );
  });

  it("checks a callback's Jacobian against its values", () => {
    const withJacobianOf = (formula: string) =>
      callback(model, () => ({ jacobian: formulaModel(formula).bind(x).jacobian }));
    expect(checkJacobian(withJacobianOf('a*exp(-b*x)'), x, [2, 1])).toEqual([]);
    expect(checkJacobian(withJacobianOf('a*exp(-b*x) + b'), x, [2, 1])).toEqual([
      expect.stringMatching(/by b is/),
    ]);
  });
});
