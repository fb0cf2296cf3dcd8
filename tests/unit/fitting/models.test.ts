import { describe, expect, it } from 'vitest';
import {
  builtInModel,
  callbackModel,
  combineModels,
  fit,
  type ModelFunction,
  parseModel,
} from '../../../core/index.ts';
import { expectClose } from '../../support/close.ts';
import { bell, DECAY, decay, noisy } from '../../support/fit-data.ts';

const data = noisy(decay);
const reference = fit(DECAY, data);
const namesOf = (text: string) => parseModel(text).core.model.parameterNames.join(' ');
const figuresOf = ({ parameters }: ReturnType<typeof fit>) =>
  parameters.flatMap(({ value, stderr }) => [value, stderr ?? NaN]);

describe('the text of a model', () => {
  it.each([
    ['y = a*x + b', 'a b'],
    ['GaussianModel', 'amplitude center sigma'],
    ['gaussian + linear', 'amplitude center sigma slope intercept'],
    ['gaussian(x) + m*x + constant', 'amplitude center sigma m constant'],
    ['gaussian + gaussian + constant', 'amplitude_0 center_0 sigma_0 amplitude_1 center_1 sigma_1 c'],
    ['polynomial(degree=1, prefix=p_) * exp(-x/t)', 'p_c0 p_c1 t'],
    ['step*x + linear', 'step linear'],
    ['__proto__*x + constructor', '__proto__ constructor'],
  ])('%s has %s', (text, names) => expect(namesOf(text)).toBe(names));

  it.each([
    ['gausian', /Unknown model "gausian". Did you mean "gaussian"/],
    ['gaussian + (2', /column 12.*never closed/],
    ['polynomial(degre=2)', /degre/],
    ['gaussian + fwhm*x', /"fwhm"/],
  ])('%s is refused', (text, message) => expect(() => parseModel(text)).toThrow(message));

  it('fits names that objects inherit', () => {
    const found = fit('__proto__*exp(-x/constructor) + toString', data);
    expectClose(Object.values(found.values), Object.values(reference.values), 1e-7);
  });
});

describe('parameters', () => {
  it('change only where asked, by name or index', () => {
    const model = parseModel(DECAY).setParameters({ a: { value: 2, min: 0 } });
    model.updateParameter(0, { max: 5 }).updateParameter('c', { expr: 'a/4' });
    model.setupParameters({ vary: [true, false, true] });
    expect(model.parameters).toMatchObject([
      { value: 2, min: 0, max: 5 },
      { vary: false },
      { value: 0.5, expr: 'a/4' },
    ]);
    expectClose(model.evaluate([0]), [2.5], 0);
    expectClose(model.evaluate([0], { a: 8 }), [10], 0);
    expectClose(model.jacobian([1], [3, 1, 0])[0], [1 / Math.E, 3 / Math.E, 1], 1e-14);
  });

  it('set up from lists have their bounds mended, with a warning each', () => {
    const model = parseModel(DECAY);
    const warnings = model.setupParameters({
      values: [1, 7, 0],
      bounds: [
        [2, 0],
        [null, 5],
        [null, null],
      ],
    });
    expect(model.parameters.map(({ min, max }) => [min, max])).toEqual([
      [0, 2],
      [-Infinity, 7],
      [-Infinity, Infinity],
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/a were reversed/),
      expect.stringMatching(/upper bound of t/),
    ]);
    expect(() => model.setupParameters({ values: [1, 2] })).toThrow(
      /2 entries, but needs one for each of a, t, c/,
    );
  });

  it.each([
    [{ a: { expr: 'c' }, c: { expr: '2*t' }, t: { expr: 'a' } }, /circular: a → c → t → a/],
    [{ a: { expr: 'a' } }, /circular: a → a/],
    [{ tt: 1 }, /Unknown parameter "tt". Did you mean "t"/],
    [{ a: { expr: '2*q' } }, /tie a = 2\*q: Unknown parameter "q"/],
    [{ a: { expr: '2*' } }, /tie a = 2\*: The formula ends/],
    [{ a: { min: 3, max: 1 } }, /bounds of a leave no room/],
    [{ a: NaN }, /value of a must be a finite number/],
  ])('%j are refused', (parameters, message) =>
    expect(() => fit(DECAY, data, { parameters })).toThrow(message),
  );

  it.each([{ value: 2, vary: false }, { max: 2 }])('that are only derived cannot be given %j', (fwhm) => {
    expect(() => fit('gaussian', data, { parameters: { fwhm } })).toThrow(/fwhm is derived/);
  });

  it('may be driven through a derived value that a tie turns round', () => {
    const parameters = { fwhm: { value: 2, vary: false }, sigma: { expr: 'fwhm/sqrt(8*log(2))' } };
    expectClose(fit('gaussian', data, { parameters }).values.sigma, 0.8493218, 1e-7);
  });

  it('start inside their bounds, and are held by equal ones', () => {
    const found = fit(DECAY, data, { parameters: { a: { value: 50, max: 10 }, c: { bounds: [1, 1] } } });
    expect(found.warnings).toEqual([expect.stringMatching(/start of a, 50.*moved to 10/)]);
    expect(found.varied).toEqual(['a', 't']);
  });

  it('that are tied give the fit of the formula written out', () => {
    const tied = fit(DECAY, data, {
      parameters: { rate: 1, t: { expr: '1/rate' }, c: { expr: 'a*rate/2' } },
    });
    const direct = fit('a*exp(-x*rate) + a*rate/2', data);
    for (const name of ['a', 'rate']) {
      expectClose(
        [tied.values[name], tied.parameter(name).stderr!],
        [direct.values[name], direct.parameter(name).stderr!],
        1e-7,
      );
    }
  });

  it('are stored in the model only on request', () => {
    const model = parseModel(DECAY);
    fit(model, data);
    expect(model.parameter('a').value).toBe(1);
    fit(model, data, { updateModel: true });
    expect(model.parameter('a').value).toBe(reference.values.a);
  });
});

describe('a model from a function', () => {
  const curve: ModelFunction = ([a, t, c], x) => x.map((at) => a * Math.exp(-at / t) + c);
  const slopes =
    (sign: number): ModelFunction<number[][]> =>
    ([a, t], x) =>
      Array.from(x, (at) =>
        [Math.exp(-at / t), ((a * at) / t ** 2) * Math.exp(-at / t), 1].map((slope) => sign * slope),
      );
  const names = ['a', 't', 'c'];

  it.each([{}, { jacobian: slopes(1) }, { jacobian: slopes(-1), jacobianSign: -1 as const }])(
    'fits as the formula does, with weights, a tie and %o',
    (options) => {
      const weighted = { ...data, weights: data.x.map((x) => 1 + x) };
      const parameters = { c: { expr: 'a/4' }, t: { min: 0 } };
      expectClose(
        figuresOf(fit(callbackModel(curve, names, options), weighted, { parameters })),
        figuresOf(fit(DECAY, weighted, { parameters })),
        1e-6,
      );
    },
  );

  it('has a Jacobian of the wrong sign or shape reported', () => {
    expect(() => fit(callbackModel(curve, names, { jacobian: slopes(-1) }), data)).toThrow(
      /derivative by a has the wrong sign/,
    );
    expect(() => fit(callbackModel(curve, names, { jacobian: () => [[1]] }), data)).toThrow(
      /40 rows.*3 derivatives/,
    );
    expect(() =>
      fit(
        callbackModel(() => [1], names),
        data,
      ),
    ).toThrow(/list of 40 values, not 1/);
  });

  it('takes a residual function that joins two data sets', () => {
    const second = noisy(decay, { seed: 2 });
    const residual = (model: Float64Array, y: Float64Array) => [
      ...y.map((value, i) => value - model[i]),
      ...second.y.map((value, i) => value - model[i]),
    ];
    const joined = fit(callbackModel(curve, names, { residual }), data);
    const stacked = fit(DECAY, { x: [...data.x, ...second.x], y: [...data.y, ...second.y] });
    expectClose(figuresOf(joined), figuresOf(stacked), 1e-6);
    expectClose(joined.residuals(), stacked.residuals(), 0, 1e-6);
  });

  it('can be watched and stopped', () => {
    const seen: number[] = [];
    const found = fit(DECAY, data, {
      minimizer: 'lm',
      onIteration: (_values, chisqr) => seen.push(chisqr) === 2,
    });
    expect([found.success, seen.length, found.chisqr]).toEqual([false, 2, seen[1]]);
  });
});

describe('combined models', () => {
  const parts = () => [
    parseModel('a*x').setParameters({ a: 2 }),
    parseModel('a + b*x').setParameters({ a: 3, b: { expr: 'a/3' } }),
  ];

  it.each([
    ['sum', 9],
    ['product', 20],
    ['f0/f1 + x', 2.8],
    [([first, second]: Float64Array[]) => first.map((value, i) => value - second[i]), -1],
  ])('by %s', (how, value) => expectClose(combineModels(parts(), how).evaluate([2]), [value], 1e-15));

  it('rename ties, and stay in step with their members', () => {
    const [first, second] = parts();
    const whole = combineModels([first, second]);
    expect(whole.parameter('b_1').expr).toBe('a_1/3');
    whole.updateParameter(1, { value: 6, min: 0 });
    expect(second.parameters).toMatchObject([{ value: 6, min: 0 }, { value: 2 }]);
    first.updateParameter('a', { value: 5, vary: false });
    expect(whole.parameter('a_0')).toMatchObject({ value: 5, vary: false });
    whole.setupParameters({ values: [[7], [9, 0]] });
    whole.updateParameter('a_0', { expr: '2*b_1' });
    expect([first.parameter('a').value, whole.parameter('a_0').expr]).toEqual([6, '2*b_1']);
  });

  it('keep two uses of one model apart', () => {
    const peak = builtInModel('gaussian');
    const pair = combineModels({ left: peak, right: peak }).setParameters({
      left_center: -1,
      right_center: 1,
    });
    expect(['left_center', 'right_center'].map((name) => pair.parameter(name).value)).toEqual([-1, 1]);
  });

  it.each([1, -1])('guess starts that a local method finishes, for peaks of sign %d on a slope', (sign) => {
    const curve = (x: number) =>
      50 + x / 4 + sign * (4 * bell(x, 30, 3) + 9 * bell(x, 55, 2) + 6 * bell(x, 70, 4));
    const { values } = fit(
      'gaussian + gaussian + gaussian + linear',
      noisy(curve, { points: 400, to: 100, noise: 0.2 }),
      { minimizer: 'lm' },
    );
    expectClose(
      [values.center_0, values.center_1, values.center_2, values.height_1],
      [30, 55, 70, 9 * sign],
      0.02,
    );
  });
});

describe('data', () => {
  it.each([
    [{ x: [1, 2, 3], y: [1, 2] }, /3 values of x but 2 of y/],
    [{ x: [1, 2, 3, 4], y: [1, NaN, 2, 3] }, /Point 2 has y = NaN/],
    [{ ...data, e: data.x }, /Point 1 has an error of 0/],
    [{ x: [1, 2], y: [1, 2] }, /3 free parameters need at least as many points, not 2/],
    [{ x: [], y: [] }, /no points/],
  ])('%# are refused', (given, message) => expect(() => fit(DECAY, given)).toThrow(message));

  it('outside the range or of no weight count for nothing', () => {
    const inside = fit(DECAY, { x: data.x.slice(0, 20), y: data.y.slice(0, 20) });
    expect(figuresOf(fit(DECAY, data, { range: [0, data.x[19]] }))).toEqual(figuresOf(inside));
    expectClose(
      figuresOf(fit(DECAY, { ...data, weights: data.x.map((_, i) => Number(i < 20)) })),
      figuresOf(inside),
      1e-7,
    );
  });
});

describe('text tables', () => {
  // By hand: a = 1.1, b = 1.1, χ² = 2.7; errors √0.945 and √0.27; correlation -1.5/√3.5.
  const points = { x: [0, 1, 2, 3], y: [1, 3, 2, 5] };

  it('list values with errors, and correlations of either sign', () => {
    const found = fit('a + b*x', points);
    expect(found.formatParameters({ decimals: 2 })).toBe(
      'a = 1.10 +/- 0.97 (88.37%)\nb = 1.10 +/- 0.52 (47.24%)',
    );
    expect(found.formatCorrelations()).toBe('a - b = -0.802');
    expect(found.formatCorrelations({ limit: 0.9 })).toBe('');
  });

  it('show intervals, and dashes where none were asked for', () => {
    const found = fit('a + b*x', points);
    found.intervals({ parameters: ['b'], levels: [0.95] });
    // Student's t for 2 degrees of freedom is 4.303.
    expect(found.formatIntervals({ decimals: 2 }).split('\n')).toEqual([
      '     95%  best   95%',
      'a      -  1.10     -',
      'b  -1.14  1.10  3.34',
    ]);
    expect(found.formatParameters({ error: 'ci95', decimals: 2 })).toBe(
      'a = 1.10 + 4.18 - 4.18\nb = 1.10 + 2.24 - 2.24',
    );
  });

  it('mark bounds, and never round an error to 0', () => {
    const found = fit('a + b*x/1e-6', points, { parameters: { a: { value: 0, max: 0.5 } } });
    const [first, second] = found.formatParameters({ decimals: 2, columns: 'full' }).split('\n');
    expect(first).toMatch(/^a = +0.50 +\(at upper bound\) start = 0.00 bounds = -inf <-> 0.50 \(vary\)$/);
    expect(second).toMatch(/1.36e-6 \+\/- 2.77e-7/);
  });
});
