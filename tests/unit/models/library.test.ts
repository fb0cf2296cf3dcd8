import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { formulaModel } from '../../../core/models/formula.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { writtenOut } from '../../../core/models/library/formula-text.ts';
import {
  builtInModels,
  defineBuiltIn,
  findBuiltIn,
  type ModelDefinition,
  type ModelOptions,
  parseBuiltIn,
} from '../../../core/models/library/index.ts';
import { evaluateModel } from '../../../core/models/model.ts';
import { expectClose } from '../../support/close.ts';
import { expectExactDerivatives } from '../../support/derivatives.ts';

const SMALL: Record<string, ModelOptions> = {
  'ivs.multi_sine': { n: 2 },
  'mantid.BSpline': { EndX: 5, NBreak: 4 },
};

/** Every model, and every form of those that have a choice of form. */
const definitions = builtInModels.all().flatMap(({ id, options }) => {
  const choice = options.find(({ name }) => name === 'form' || name === 'type');
  if (choice?.type !== 'choice') return defineBuiltIn(id, SMALL[id]);
  return choice.choices.map((value) => defineBuiltIn(id, { [choice.name]: value }));
});

function pointsFor({ id, predictors }: ModelDefinition) {
  const unit = id.startsWith('sasview') ? 0.02 : /blackbody|wien|jeans/.test(id) ? 5000 : 1;
  const x = Float64Array.of(0.61, 0.93, 1.37, 2.21, 4.13).map((value) => value * unit);
  return [x, Float64Array.of(1, 2, 1, 2, 2)].slice(0, predictors.length);
}

/** Off the defaults, where terms vanish and kinks lie. */
function parametersFor({ parameters }: ModelDefinition) {
  return parameters.map(({ name, value, min, max }, j) => {
    if (name === 'n_stacking') return 3;
    const moved = value === 0 ? 0.21 + 0.023 * j : value * (1.07 + 0.031 * j);
    return moved < max ? moved : (min + 2 * max) / 3;
  });
}

describe.each(definitions)('$id $spec.options', (definition) => {
  const [x, params] = [pointsFor(definition), parametersFor(definition)];
  const names = definition.parameters.map(({ name }) => name);

  it('is built from its spec, with exact first and second derivatives', () => {
    expectExactDerivatives(buildModel(structuredClone(definition.spec)), x, params);
  });

  it('is typeset', () => {
    expect(katex.renderToString(definition.latex, { displayMode: true, strict: true })).toContain('katex');
  });

  it('guesses a finite start within its bounds from any data', () => {
    const { guess, parameters } = definition;
    const data = [
      [[], []],
      [[1], [2]],
      [
        [1, 1, 1],
        [0, 0, 0],
      ],
      [
        [3, NaN, 0, -2, 1],
        [-1, 4, 0, Infinity, 7],
      ],
    ];
    for (const [xs, ys] of data) {
      const start = guess(xs, ys);
      expect(
        parameters.filter(
          ({ name, min, max }) => !(Number.isFinite(start[name]) && min <= start[name] && start[name] <= max),
        ),
      ).toEqual([]);
    }
  });

  const { formula, where } = builtInModels.get(definition.id).recipe(definition.spec.options);
  if (!/\b(mean|spline|kubo_toyabe)\(/.test(formula)) {
    it('computes the equation that it shows', () => {
      const shown = formulaModel(writtenOut(formula, where), names, definition.predictors);
      expectClose(evaluateModel(definition.build(), x, params), evaluateModel(shown, x, params), 1e-9);
    });
  }
});

function valuesOf(text: string, x: number[], at: Record<string, number>, ...others: number[][]) {
  const { parameters, build } = parseBuiltIn(text)!;
  return evaluateModel(
    build(),
    [x, ...others].map((column) => Float64Array.from(column)),
    parameters.map(({ name, value }) => at[name] ?? value),
  );
}

describe('names and options', () => {
  it.each([
    ['Gaussian', 'gaussian'],
    ['PseudoVoigtModel', 'pseudo_voigt'],
    ['mantid.gaussian', 'mantid.Gaussian'],
    ['sphere', 'sasview.sphere'],
    ['simple_exponential_isf_model', 'ddm.simple_exponential_isf'],
    ['constructor', undefined],
  ])('%s is %s', (name, id) => expect(findBuiltIn(name)?.id).toBe(id));

  it('reads options from text', () => {
    expect(parseBuiltIn('polynomial(degree=2)')!.formula).toBe('c0 + c1*x + c2*x^2');
    expect(parseBuiltIn('spline(xknots=[0, 1, 2, 3, 5])')!.spec.options).toEqual({ xknots: [0, 1, 2, 3, 5] });
    expect(parseBuiltIn('wien(wave_units=nm, disc_integrated=false)')!.spec.options).toMatchObject({
      wave_units: 'nm',
      disc_integrated: false,
    });
  });

  it.each(['a*x + b', 'exp(x)', 'step(x == 1)', 'k'])('leaves the formula %s alone', (text) => {
    expect(parseBuiltIn(text)).toBeUndefined();
  });

  it.each([
    ['lorentz', 'could be ivs.lorentz or sasview.lorentz'],
    ['polynomial(degre=2)', 'Did you mean "degree"?'],
    ['polynomial(degree=2.5)', 'a whole number from 0 to 30'],
    ['polynomial(degree=)', 'a whole number'],
    ['step(form=tanh)', 'one of linear, atan, erf, logistic'],
    ['spline(xknots=0 2 1 3)', 'must increase'],
  ])('refuses %s', (text, reason) => {
    expect(() => parseBuiltIn(text)).toThrow(InputError);
    expect(() => parseBuiltIn(text)).toThrow(reason);
  });
});

describe('limits and physics', () => {
  it('keeps limits at which the textbook form is 0/0 or ∞·0', () => {
    expectClose(valuesOf('sine_expfreqshift', [0.3], { K: 1 }), Math.sin(0.6 * Math.PI), 1e-14);
    expectClose(valuesOf('damped_harmonic_oscillator', [0], {}), 1 / Math.PI, 1e-14);
    expectClose(valuesOf('exponential_gaussian', [-2000], {}), 0, 0);
    expectClose(valuesOf('flory_schulz_isf', [2], { sigma: Number.EPSILON }), Math.exp(-2), 1e-14);
    expectClose(valuesOf('Abragam', [1], { A: 1, Omega: 0, Tau: 1e14 }), Math.exp(-0.5), 1e-13);
    expectClose(
      valuesOf('pearson4', [0.01], { expon: 900 }),
      valuesOf('pearson7', [0.01], { expon: 900 }),
      1e-10,
    );
    expectClose(valuesOf('soft_parabola', [3], { gamma: 4 }), 0, 0);
  });

  it('radiates σT⁴ from a black body, in any units', () => {
    const wavelengths = Array.from({ length: 4000 }, (_, i) => 0.02 * Math.exp(i / 300));
    const flux = valuesOf('blackbody(wave_units=micron, flux_units=W/m2/micron)', wavelengths, { T: 5772 });
    expectClose(
      flux.reduce((sum, value, i) => sum + (value * wavelengths[i]) / 300, 0),
      5.670374419e-8 * 5772 ** 4,
      1e-8,
    );
    // F_ν = F_λ λ²/c, with c in Å/s and 1 Jy = 1e-23 erg/s/cm²/Hz.
    const [perAngstrom] = valuesOf('blackbody', [5000], {});
    expectClose(
      valuesOf('blackbody(flux_units=Jy)', [5000], {}),
      (1e23 * perAngstrom * 5000 ** 2) / 2.99792458e18,
      1e-12,
    );
    expectClose(valuesOf('wien', [500], {}), valuesOf('blackbody', [500], {}), 1e-12);
    expectClose(valuesOf('rayleigh_jeans', [1e11], {}), valuesOf('blackbody', [1e11], {}), 1e-6);
    expectClose(valuesOf('multi_blackbody(n=2)', [5000], { scale_1: 2 }), 3 * perAngstrom, 1e-14);
  });

  it("moves a binary's stars in opposition", () => {
    const orbit = { p: 3.7, t0: 0.5, e: 0.35, omega: 1.1 };
    const [first] = valuesOf('kepler_orbit', [1.2], { ...orbit, k: 12, v0: -4 });
    const [second] = valuesOf('kepler_orbit', [1.2], { ...orbit, omega: 1.1 + Math.PI, k: 20, v0: -3 });
    const both = valuesOf(
      'kepler_orbit(type=double)',
      [1.2, 1.2, 1.2],
      { ...orbit, k1: 12, v01: -4, k2: 20, v02: -3 },
      [1, 2, 0],
    );
    expectClose(both, [first, second, NaN], 1e-13);
  });

  it('counts time from the epoch', () => {
    expectClose(
      valuesOf('sine_linfreqshift(t0=-2.5)', [1], { D: 0.1 }),
      valuesOf('sine_linfreqshift', [3.5], { D: 0.1 }),
      1e-13,
    );
  });
});
