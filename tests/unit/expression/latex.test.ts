import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { mathFunctions } from '../../../core/expression/functions/index.ts';
import { latexOf } from '../../../core/expression/latex.ts';
import { formulas } from '../../support/formulas.ts';

function expectTypeset(formula: string) {
  expect(katex.renderToString(latexOf(formula), { throwOnError: true, strict: 'ignore' })).toContain('katex');
}

describe('LaTeX', () => {
  it.each([
    ['b1*x/(b2+x)', String.raw`\frac{b_{1}\,x}{b_{2} + x}`],
    ['a-(b-c)', String.raw`a - \left(b - c\right)`],
    ['(-a)^2', String.raw`{\left(-a\right)}^{2}`],
    ['-a^2', '-{a}^{2}'],
    ['(a^b)^c', String.raw`{\left({a}^{b}\right)}^{c}`],
    ['a*-b', String.raw`a\,\left(-b\right)`],
    ['2*3', String.raw`2 \cdot 3`],
    ['1.5e-3^x', String.raw`{\left(1.5\times 10^{-3}\right)}^{x}`],
    ['sqrt(sigma_r)', String.raw`\sqrt{\sigma_{r}}`],
    ['(a||b)&&c', String.raw`\left(a \lor b\right) \land c`],
  ])('writes %s as its author meant it', (formula, latex) => expect(latexOf(formula)).toBe(latex));

  it('is accepted by KaTeX for every function, and for odd names', () => {
    for (const { id, arity } of mathFunctions.all()) expectTypeset(`${id}(${Array(arity).fill('x').join()})`);
    for (const name of ['_', 'a_', '__proto__', 'a_b_c', 'f0.Peak_1', 'τ', 'größe', '幅', 'π', '_pi', 'x_10'])
      expectTypeset(`${name}^2`);
  });

  it('is accepted by KaTeX for random formulas', () => {
    const templates = [
      '#+#',
      '#-#',
      '#*#',
      '#/#',
      '-#',
      '#^#',
      'exp#',
      'abs#',
      'sqrt#',
      '#<=#',
      '#&&#',
      '#?#:#',
      '1e5*#',
    ];
    fc.assert(fc.property(formulas(templates, 3), expectTypeset), { seed: 7, numRuns: 200 });
  });
});
