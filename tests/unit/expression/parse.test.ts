import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { MAX_NESTING } from '../../../core/expression/parse.ts';
import { MAX_FORMULA_LENGTH } from '../../../core/expression/tokenize.ts';
import { pointEvaluator } from '../../../core/kernel/plain.ts';
import { parametersIn } from '../../../core/models/formula.ts';
import { expectClose } from '../../support/close.ts';
import { expressionOf } from '../../support/formulas.ts';

/** At a = 2, b = 3, c = 4, x = 5, t = 6. */
function valueOf(formula: string) {
  const { graph, root } = expressionOf(formula);
  return pointEvaluator(graph, [root])([2, 3, 4], [5, 6])[0];
}

function faultIn(formula: string) {
  try {
    expressionOf(formula);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  return undefined;
}

describe('reading a formula', () => {
  it.each<[string, number]>([
    ['a+b*c', 14],
    ['a-b-c', -5],
    ['c/a/a', 1],
    ['c/a*b', 6],
    ['-a^2', -4],
    ['a^b^a', 512],
    ['a**b**a', 512],
    ['a^-a', 0.25],
    ['a*-b', -6],
    ['a--+b', 5],
    ['[a+b]*(c)', 20],
    ['sqrt[c]', 2],
    ['(-a)^3', -8],
    ['(-a)^11', -2048],
    ['x*t', 30],
    ['1.5e1 + .5 + 2. + 1D1 + 1E-1', 27.6],
    ['x − a × b ÷ c · a', 2],
    ['a\n+\tb\u00a0', 5],
    ['a+1 < c', 1],
    ['(a>b) + (a>=2) + (a<=1) + (a==2) + (a!=2)', 2],
    ['1 || 0 && 0', 1],
    ['a>b ? 1 : b>c ? 2 : 3', 3],
    ['a<b ? c : log(-a)', 4],
    ['min(c,a,b) + max(a,x) + avg(a,c) + sum(a,b) + pow(a,b)', 23],
    ['ArcTan(a-1) * 4 / pi + LN(_e)', 2],
  ])('%s is %d', (formula, value) => expectClose(valueOf(formula), value, 1e-15));

  it.each<[string, number, RegExp]>([
    ['', 1, /empty/],
    ['a +', 4, /ends where a value/],
    ['a + * b', 5, /value is expected before "\*"/],
    ['2x', 2, /operator such as \* is missing/],
    ['(a)(b)', 4, /operator such as \* is missing/],
    ['a*(x+b', 3, /never closed/],
    ['(a+b]', 5, /"\)" is expected.*column 1/],
    ['a+b)', 4, /not expected/],
    ['a $ b', 3, /no meaning/],
    ['a*x²', 4, /Write a power with \^/],
    ['a+expp(x)', 3, /Unknown function "expp". Did you mean "exp/],
    ['a+np.exp(x)', 3, /Did you mean "exp"/],
    ['amplitude(x+1)', 1, /To multiply/],
    ['a+exp(x,b)', 3, /takes 1 argument, not 2/],
    ['exp()', 5, /value is expected/],
    ['a+width', 3, /Unknown name "width"/],
    ['0 < x < 1', 7, /Join two comparisons/],
    ['a ? b', 6, /needs ":"/],
    ['constructor(x)', 1, /Unknown function/],
    ['__proto__', 1, /Unknown name/],
  ])('points at the fault in "%s"', (formula, column, reason) => {
    expect(faultIn(formula)).toMatchObject({ place: { column }, reason: expect.stringMatching(reason) });
  });

  it('lists the parameters in order of appearance, without constants or functions', () => {
    expect(parametersIn('k*exp(-x/τ) + pi*e + k + f0.Height')).toEqual(['k', 'τ', 'e', 'f0.Height']);
  });

  it('computes a repeated part once', () => {
    const { graph } = expressionOf('exp(a*x) + b*exp(x*a)');
    expect(graph.nodes.filter(({ op }) => op === 'call')).toHaveLength(1);
  });

  it('takes formulas up to its limits, and refuses those beyond', () => {
    const nested = (depth: number) => `${'('.repeat(depth)}a${')'.repeat(depth)}`;
    expect(valueOf(nested(MAX_NESTING))).toBe(2);
    expect(valueOf(`${'a+'.repeat(MAX_FORMULA_LENGTH / 2 - 1)}a`)).toBe(MAX_FORMULA_LENGTH);
    for (const deep of [nested(MAX_NESTING + 1), `${'-'.repeat(9999)}a`, `${'a^'.repeat(9999)}a`]) {
      expect(faultIn(deep)?.reason).toMatch(/nests deeper/);
    }
    expect(faultIn('a'.repeat(MAX_FORMULA_LENGTH + 1))?.reason).toMatch(/the limit is/);
  });

  it('either reads any text or names a column within it', () => {
    const piece = fc.constantFrom(
      ...'a x 1 2.5 e exp min ( ) [ ] + - * / ^ ** , ? : < == . $ 😀'.split(' '),
      ' ',
    );
    const property = fc.property(fc.string({ unit: piece, maxLength: 12 }), (text) => {
      const fault = faultIn(text);
      if (fault) expect(fault.place.column).toBeLessThanOrEqual(text.length + 1);
      else expect(valueOf(`(${text})`)).toBe(valueOf(text));
    });
    fc.assert(property, { seed: 3, numRuns: 3000 });
  });
});
