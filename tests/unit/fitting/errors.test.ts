import { describe, expect, it } from 'vitest';
import { callbackModel, fit, multiStart, parseModel } from '../../../core/index.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import type { FormulaSpec } from '../../../core/models/formula.ts';
import { expectClose } from '../../support/close.ts';
import { DECAY, decay, noisy } from '../../support/fit-data.ts';
import { nistProblems } from '../../support/nist.ts';

const data = noisy(decay);
const LINE = 'a + b*x';
const line = noisy((x) => 1 + 2 * x, { points: 12, noise: 0.3 });
const errorsOf = (found: ReturnType<typeof fit>) => found.parameters.map(({ stderr }) => stderr ?? NaN);
/** Student's t for 95% and 10 degrees of freedom, and the normal value, from tables. */
const [T_95, Z_95] = [2.228138852, 1.959963985];

describe('standard errors', () => {
  // The residuals of Lanczos1 are rounding error.
  it.each(nistProblems.filter(({ name }) => name !== 'Lanczos1'))(
    "match NIST's for $name to 6 digits",
    (problem) => {
      const { formula, predictorNames } = problem.model as FormulaSpec;
      const parameters = problem.parameterNames.map((name, j) => ({ name, value: problem.starts[1][j] }));
      const found = fit(parseModel(formula, { predictors: predictorNames }), problem, {
        parameters,
        minimizer: 'lm',
      });
      expectClose(
        problem.parameterNames.map((name) => found.parameter(name).stderr!),
        problem.certified.standardDeviations,
        1e-6,
      );
    },
  );

  it('do not depend on units', () => {
    const scaled = { x: data.x.map((x) => x * 1e-12), y: data.y.map((y) => y * 1e20) };
    const [a, t, c] = errorsOf(fit(DECAY, data));
    expectClose(
      errorsOf(fit(DECAY, scaled, { parameters: { a: 1e20, t: 1e-12, c: 1e20 } })),
      [a * 1e20, t * 1e-12, c * 1e20],
      1e-6,
    );
  });

  it('of a Poisson mean are √(mean/N)', () => {
    const found = fit('c + 0*x', { x: [1, 2, 3, 4, 5], y: [0, 3, 1, 7, 4] }, { cost: 'poisson' });
    expectClose([found.values.c, ...errorsOf(found)], [3, Math.sqrt(3 / 5)], 1e-7);
    expectClose(
      found.residuals().reduce((sum, r) => sum + r * r, 0),
      found.chisqr,
      1e-12,
    );
  });

  it.each([
    ['fixed', DECAY, { c: { value: 1, vary: false } }, 'c'],
    ['at-bound', DECAY, { c: { value: 0, max: 0.5 } }, 'c'],
    ['at-bound', DECAY, { c: { value: 0, max: 0.5 }, twice: { expr: '2*c' } }, 'twice'],
    ['at-bound', DECAY, { c: { expr: 'a/4', max: 0.5 } }, 'c'],
    ['no-effect', `${DECAY} + (x > 100 ? d : 0)`, {}, 'd'],
    ['redundant', 'a*b*exp(-x/t) + c', {}, 'b'],
    ['redundant', 'a*exp(b - x/t) + c', {}, 'a'],
    ['undetermined', 'a*b*exp(-x/t) + c', { ratio: { expr: 'a/b' } }, 'ratio'],
    ['not-converged', 'sqrt(-1 - a^2) + x', {}, 'a'],
  ])('are withheld as %s in %s with %j', (reason, model, parameters, name) => {
    const found = fit(model, data, { parameters, minimizer: 'lm' });
    expect(found.parameter(name)).toMatchObject({ stderr: null, noError: { reason } });
    expect(found.formatParameters()).not.toMatch(/\+\/- 0(\.0*)?(\s|$)/);
  });

  it('are given for the combination of a redundant pair that the data do fix', () => {
    const found = fit('a*b*exp(-x/t) + c', data, { parameters: { product: { expr: 'a*b' } } });
    expectClose(found.parameter('product').stderr!, errorsOf(fit(DECAY, data))[0], 1e-6);
  });

  it('find redundancy through numerical derivatives too', () => {
    const model = callbackModel(
      ([a, b, t], x) => x.map((at) => a * Math.exp(b - at / t) + 1),
      ['a', 'b', 't'],
    );
    expect(fit(model, data).parameters.map(({ noError }) => noError?.reason)).toEqual([
      'redundant',
      'redundant',
      undefined,
    ]);
  });

  it('need scatter, unless they are absolute', () => {
    const two = { x: [0, 1], y: [1, 3], e: 0.5 };
    expect(fit(LINE, two).parameter('a').noError?.reason).toBe('no-freedom');
    expect(fit(LINE, { x: [0, 1, 2], y: [1, 2, 3] }).parameter('a').noError?.reason).toBe('exact-fit');
    expectClose(errorsOf(fit(LINE, two, { absoluteSigma: true })), [0.5, Math.SQRT1_2], 1e-12);
  });

  it('are withheld from a fit that was cut short', () => {
    const found = fit(DECAY, data, { minimizer: 'lm', maxIterations: 1, parameters: { t: 30 } });
    expect(found.success).toBe(false);
    expect(errorsOf(found)).toEqual([NaN, NaN, NaN]);
  });

  it('raise no doubt about a value that merely lies near 0', () => {
    const found = fit(`${DECAY} + d*sin(7*x)`, data);
    expect(found.parameter('d').stderr).toBeGreaterThan(Math.abs(found.values.d));
    expect(found.warnings).toEqual([]);
  });
});

describe('any minimizer', () => {
  const parameters = {
    a: { value: 3, bounds: [0, 10] },
    t: { value: 1.5, bounds: [0.1, 10] },
    c: { value: 0.5, bounds: [0, 0.9] },
  } as const;
  const best = fit(DECAY, data, { parameters });
  it.each(minimizers.all().filter(({ types }) => !types.includes('MCMC')))(
    '$id reaches the minimum on a bound',
    ({ id }) => {
      const found = fit(DECAY, data, { parameters, minimizer: id });
      expectClose(found.chisqr, best.chisqr, 1e-4);
      expect(found.parameter('c').atBound).toBe('upper');
    },
  );
});

describe('profile intervals', () => {
  it.each([
    [false, T_95],
    [true, Z_95],
  ])('of a linear model are the textbook ones (absolute: %s)', (absoluteSigma, reach) => {
    const found = fit(LINE, { ...line, e: 0.3 }, { absoluteSigma });
    found.intervals({ levels: [0.95] });
    for (const { value, stderr, ci } of found.parameters) {
      expectClose(
        [value - ci![0].low, ci![0].high - value, ci![0].sigma],
        [reach * stderr!, reach * stderr!, Z_95],
        1e-7,
      );
    }
  });

  it('do not depend on how a parameter is written', () => {
    const few = noisy(decay, { points: 10, noise: 0.2 });
    const [times] = fit(DECAY, few).intervals({ parameters: ['t'] });
    const [rates] = fit('a*exp(-x*r) + c', few).intervals({ parameters: ['r'] });
    expectClose(
      rates.intervals.flatMap(({ low, high }) => [1 / high, 1 / low]),
      times.intervals.flatMap(({ low, high }) => [low, high]),
      2e-4,
    );
  });

  it('are open where a bound or a plateau comes first', () => {
    const { value, stderr } = fit(LINE, line).parameter('b');
    const [{ intervals }] = fit(LINE, line, { parameters: { b: { max: value + 1.5 * stderr! } } }).intervals({
      parameters: ['b'],
      levels: [1, 2],
    });
    expect(intervals.map(({ high }) => high)).toEqual([expect.closeTo(value + 1.05 * stderr!, 3), Infinity]);
    const short = noisy(decay, { points: 12, to: 1, noise: 0.1 });
    const [flat] = fit(DECAY, short, { parameters: { t: { min: 0.01 } } }).intervals({
      parameters: ['t'],
      levels: [3],
    });
    expect(flat.intervals[0]).toMatchObject({
      low: expect.toSatisfy((low: number) => low > 0.01),
      high: Infinity,
    });
  });

  it('warn of a better minimum that they come upon', () => {
    const found = fit(
      'a*sin(w*x)',
      noisy((x) => Math.sin(2 * x), { points: 15 }),
      { parameters: { w: 2.95, a: 0.1 }, minimizer: 'lm' },
    );
    found.intervals({ parameters: ['w'] });
    expect(found.warnings.join()).toMatch(/χ² is lower at w = /);
  });

  it('cover the truth 93% to 97% of the time at 95%', () => {
    const trials = 1500;
    const truth = [4, 2, 1];
    const covered = [0, 0, 0];
    const model = parseModel(DECAY).setParameters({ a: 3, t: 1.5, c: 0.5 });
    for (let seed = 0; seed < trials; seed++) {
      const profiles = fit(model, noisy(decay, { points: 12, noise: 0.15, seed }), {
        minimizer: 'lm',
      }).intervals({ levels: [0.95] });
      profiles.forEach(
        ({ intervals: [{ low, high }] }, j) =>
          (covered[j] += Number(low <= truth[j] && truth[j] <= high) / trials),
      );
    }
    expectClose(covered, [0.95, 0.95, 0.95], 0, 0.02);
  });
});

describe('maps and bands', () => {
  it('a sheared map of a linear model is a round bowl, however correlated the pair', () => {
    const far = fit(LINE, { x: line.x.map((x) => x + 1000), y: line.y, e: 0.3 }, { absoluteSigma: true });
    const map = far.confidenceMap('a', 'b', { resolution: 3, followValley: true });
    expectClose(
      map.chisqr.flat().map((value) => value - far.chisqr),
      [50, 25, 50, 25, 0, 25, 50, 25, 50],
      1e-5,
      1e-6,
    );
  });

  it("a weighted prediction band follows the data's errors", () => {
    const e = line.x.map((x) => 0.1 + x / 10);
    const found = fit(LINE, { ...line, e });
    const { confidence, prediction } = found.bands([1, 5], { level: 0.95 });
    expectClose(
      prediction,
      [0.2, 0.6].map((error, i) => Math.hypot(confidence[i], T_95 * error * Math.sqrt(found.redchi))),
      1e-8,
    );
  });
});

describe('sampling', () => {
  const found = fit(
    LINE,
    { ...line, e: 0.3 },
    { absoluteSigma: true, parameters: { sum: { expr: 'a + b' } } },
  );

  it('Monte Carlo agrees with the linear errors, and repeats with its seed', () => {
    const { errors } = found.monteCarlo({ samples: 1500, seed: 3 });
    expectClose(errors as number[], errorsOf(found), 0.06);
    expect(found.parameter('sum').mcerr).toBe(errors[2]);
    const short = (seed: number) => found.monteCarlo({ samples: 5, seed }).errors;
    expect(short(1)).toEqual(short(1));
    expect(short(1)).not.toEqual(short(2));
  });

  it('Monte Carlo draws counts for the Poisson cost', () => {
    const counts = fit('c + 0*x', { x: [1, 2, 3, 4], y: [2, 5, 0, 9] }, { cost: 'poisson' });
    expectClose(counts.monteCarlo({ samples: 1500 }).errors[0]!, 1, 0.06);
  });

  it("MCMC gives a normal posterior for known noise, and Student's for unknown", () => {
    expectClose(found.sample().errors as number[], errorsOf(found), 0.06);
    const scaled = fit(LINE, line);
    expectClose(
      scaled.sample().errors as number[],
      errorsOf(scaled).map((error) => error * Math.sqrt(10 / 8)),
      0.06,
    );
  });
});

describe('multi-start', () => {
  const wave = noisy((x) => 2 * Math.sin(5 * x) + 1, { points: 80 });
  const parameters = {
    w: { value: 0.5, bounds: [0.1, 8] },
    c: { value: 1, vary: false, bounds: [-5, 5] },
  } as const;

  it('finds the best of many minima, and leaves fixed parameters alone', () => {
    const fits = multiStart('a*sin(w*x) + c', wave, { parameters, starts: 30 });
    expectClose(fits[0].values.w, 5, 1e-3);
    expect(fits.at(-1)!.chisqr).toBeGreaterThan(100 * fits[0].chisqr);
    expect(new Set(fits.map(({ values }) => values.c))).toEqual(new Set([1]));
  });

  it('needs bounds to draw between', () => {
    expect(() => multiStart('a*sin(w*x) + c', wave, { parameters, randomize: ['a'] })).toThrow(
      /a must be free and have two/,
    );
  });
});
