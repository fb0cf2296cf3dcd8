/** Fits whose starts are missing or of the wrong size, and settings that must not be passed over. */
import { describe, expect, it } from 'vitest';
import { fit, fitBatch, fitSeries, InputError, multiStart } from '../../../core/index.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { expectClose } from '../../support/close.ts';
import { bell, DECAY, decay, noisy } from '../../support/fit-data.ts';
import { objectiveOf } from '../../support/known-minima.ts';

const WAVE = 'a*sin(w*x + p) + c';
const mains = noisy((x) => 2 * Math.sin(314 * x + 0.7) + 0.1, { points: 200, to: 0.1 });
const data = noisy(decay);

describe('starts read from the data', () => {
  it.each([undefined, 0, 1e-20])('find a frequency far from a start of %s', (start) => {
    const parameters = start === undefined ? undefined : { a: start, w: start, p: start, c: start };
    const found = fit(WAVE, mains, { parameters });
    expect(found.success).toBe(true);
    expectClose(Math.abs(found.values.w), 314, 1e-3);
  });

  it('keep to fixed values, ties and bounds', () => {
    const parameters = { a: { value: 2, vary: false }, w: { expr: '2*pi*f' }, f: { min: 0, max: 1000 } };
    expectClose(fit(WAVE, mains, { parameters }).values.f, 314 / (2 * Math.PI), 1e-3);
  });

  it('serve the reference row of a series', () => {
    const { rows } = fitSeries(WAVE, { k: [1, 2], x: mains.x, y: [mains.y, mains.y] }, { ref: 1 });
    for (const { parameters } of rows) expectClose(Math.abs(parameters[1].value), 314, 1e-3);
  });

  it.each([1, 2, 3, 4, 5, 6])('find two peaks in metres and amperes, with noise %i', (seed) => {
    const curve = (x: number) => 1e-9 * (bell(x, 2e-8, 3e-9) + 0.6 * bell(x, 7e-8, 5e-9) + 1);
    const peaks = noisy(curve, { points: 100, to: 1e-7, noise: 2e-11, seed });
    const { values } = fit('a*exp(-((x-m)/s)^2) + b*exp(-((x-n)/r)^2) + c', peaks);
    expectClose(Math.min(values.m, values.n), 2e-8, 0.02);
    expectClose(Math.max(values.m, values.n), 7e-8, 0.02);
  });
});

describe('claims of success', () => {
  const solve = (id: string, formula: string, { x, y }: typeof data, start: number[]) =>
    minimizers.get(id).solve({
      objective: objectiveOf({ name: '', formula, x, y, start }),
      start: Float64Array.from(start),
      seed: 0,
    });

  it('come with a doubt where auto only finds a simpler model that leaves a pattern', () => {
    const { warnings } = solve('auto', 'a*b*x + c', data, [1, 1, 1]);
    expect(warnings?.join()).toMatch(/a better fit may exist/);
  });

  it.each(['lm', 'auto'])('by %s take no rounding of huge terms for an exact fit', (id) => {
    expect(solve(id, 'exp(a) - exp(b)', data, [35, 35]).stop).not.toBe('zero-cost');
  });
});

describe('a missing value', () => {
  it('is reported for a held parameter', () => {
    const parameters = { c: { vary: false } };
    const warning = 'c was given no value, and is held at 1.';
    expect(fit(DECAY, data, { parameters }).warnings).toEqual([warning]);
    const series = { k: [1], x: data.x, y: [data.y] };
    expect(fitSeries(DECAY, series, { ref: 0, parameters }).warnings).toEqual([warning]);
    expect(fitSeries(DECAY, series, { ref: 0, parameters, perK: { fixed: { c: [1] } } }).warnings).toEqual(
      [],
    );
  });

  it("is reported for an e that was meant as Euler's number", () => {
    expect(fit('a*e^(-x) + c', data).warnings.join()).toMatch(/e is fitted as a parameter/);
    expect(fit('a*base^(-x) + e', data).warnings).toEqual([]);
  });

  it("does not make a parameter of Python's constants", () => {
    expect(fit('a*math.e^(-x/t) + c*np.pi', data).varied).toEqual(['a', 't', 'c']);
  });
});

describe('a key that would be ignored', () => {
  const typo = (value: object) => value as never;
  const series = { k: [1], x: data.x, y: [data.y] };
  it.each([
    [
      /"absolute_sigma". Did you mean "absoluteSigma"/,
      () => fit(DECAY, data, typo({ absolute_sigma: true })),
    ],
    [/"sigma" would be ignored/, () => fit(DECAY, typo({ ...data, sigma: data.y }))],
    [/setting "lower"/, () => fit(DECAY, data, typo({ parameters: { t: { lower: 3 } } }))],
    [/setting "fixed"/, () => fit(DECAY, data, typo({ parameters: [{ name: 't', fixed: true }] }))],
    [/not a string/, () => fit(DECAY, data, typo({ parameters: { t: '3' } }))],
    [/by name/, () => fit(DECAY, data, typo({ parameters: [1, 2, 3] }))],
    [/nanPolicy must be/, () => fit(DECAY, data, typo({ nanPolicy: 'drop' }))],
    [/Did you mean "levels"/, () => fit(DECAY, data).intervals(typo({ level: [0.9] }))],
    [/"start"/, () => multiStart(DECAY, data, typo({ start: 5 }))],
    [/"useErr"/, () => fitSeries(DECAY, series, typo({ ref: 0, useErr: true }))],
    [/"fix"/, () => fitSeries(DECAY, series, typo({ ref: 0, perK: { fix: { c: [1] } } }))],
    [/"errors" would be ignored/, () => fitBatch(DECAY, typo({ ...series, errors: data.y }))],
    [/"cost"/, () => fitBatch(DECAY, series, typo({ cost: 'poisson' }))],
  ])('is refused: %s', (message, call) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });

  it("is none in an earlier result's parameters", () => {
    const first = fit(DECAY, data);
    expectClose(fit(DECAY, data, { parameters: first.parameters }).chisqr, first.chisqr, 1e-12);
  });
});
