import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  estimateNoise,
  fit,
  fitSeries,
  readDdm,
  type SeriesData,
  simpleEstimate,
  toScatteringFunction,
} from '../../core/index.ts';
import { expectClose } from '../support/close.ts';
import { numbersOf, settingsOf } from '../support/fit-oracles.ts';
import { describeShared, readOracle, sharedPath } from '../support/shared.ts';

type Lists = Record<string, (number | null)[]>;
const listsOf = (lists: Lists = {}) =>
  Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, numbersOf(list)]));
const flat = (rows: readonly ArrayLike<number>[]) => rows.flatMap((row) => Array.from(row));

describeShared('multik.json', () => {
  const { input, cases, noise_estimates, simple_estimate } = readOracle('multik.json');
  const data: SeriesData = {
    k: input.k,
    x: input.tau,
    y: input.data.map(numbersOf),
    e: input.err.map(numbersOf),
    powerSpectrum: { value: numbersOf(input.power_spec), uncertainty: numbersOf(input.power_spec_err) },
    variance: { value: numbersOf(input.var), uncertainty: numbersOf(input.var_err) },
  };

  for (const given of cases) {
    it.each([given.model, 'simple_exponential'])(`${given.name} with %s`, (model) => {
      const { expected, tolerance } = given;
      const perK = {
        fixed: listsOf(given.fixed_params),
        min: listsOf(given.fixed_params_min),
        max: listsOf(given.fixed_params_max),
        expr: given.fixed_params_expr,
      };
      const { rows } = fitSeries(model, data, {
        ref: given.ref,
        useErrors: given.use_err,
        parameters: settingsOf(given),
        perK,
      });
      expect(rows.map(({ success }) => success)).toEqual(expected.success);
      expectClose(
        rows.map(({ chisqr }) => chisqr),
        numbersOf(expected.chisqr),
        tolerance.chisqr_rel,
      );
      rows.forEach(({ parameters }, row) => {
        expect(parameters.filter(({ atBound }) => atBound).map(({ name }) => name)).toEqual(
          expected.at_bound[row],
        );
        for (const { name, value, stderr } of parameters) {
          const error = expected.stderr[name][row];
          expectClose(
            value,
            expected.value[name][row] ?? NaN,
            tolerance.value_rel,
            tolerance.value_in_stderr * error,
          );
          if (error !== null) expectClose(stderr!, error, tolerance.stderr_rel);
        }
      });
    });
  }

  it.each(['zero', 'min', 'high_q', 'power_spec', 'var', 'polyfit'] as const)(
    'estimates the noise by %s',
    (mode) => {
      const { options, value, uncertainty } = noise_estimates.modes[mode];
      const found = estimateNoise(data, { mode, kMin: options.k_min, kMax: options.k_max });
      expectClose(found.value, numbersOf(value), noise_estimates.tolerance_rel);
      expectClose(found.uncertainty, numbersOf(uncertainty), noise_estimates.tolerance_rel);
    },
  );

  it('makes the simple estimate at the true intercept, and fits from it', () => {
    const { row, model, with_true_intercept: wanted, fitted, chisqr } = simple_estimate;
    const { A, B, tau, Gamma } = simpleEstimate(input.tau, data.y[row]);
    // The oracle's tau is a half-time.
    expectClose(
      [A, B, tau * Math.LN2, tau * Gamma],
      [wanted.A, wanted.B, wanted.tau, 1],
      simple_estimate.estimate_tolerance_rel,
    );
    const found = fit(model, { x: input.tau, y: data.y[row] }, { guess: 'simple', minimizer: 'lm' });
    expect(found.parameter('tau').start).toBe(tau);
    expectClose(
      [found.values.A, found.values.B, found.values.tau, found.chisqr],
      [fitted.A, fitted.B, fitted.tau, chisqr],
      simple_estimate.fit_tolerance_rel,
    );
  });
});

describeShared('.ddm files written by fastddm', () => {
  const { files } = JSON.parse(readFileSync(sharedPath('ddm', 'expected.json'), 'utf8'));
  const read = (name: string) => readDdm(readFileSync(sharedPath('ddm', name)));

  it.each(Object.keys(files))('reads %s', (name) => {
    const wanted = files[name];
    const found = read(name);
    const exactly = name.startsWith('float32') ? Math.fround : Number;
    const pairs = [
      [found.k, wanted.k],
      [found.x, wanted.tau],
      [found.binEdges, wanted.bin_edges],
      [flat(found.y), wanted.data.flat()],
      [found.e && flat(found.e), wanted.err?.flat()],
      [found.powerSpectrum?.value, wanted.power_spec],
      [found.powerSpectrum?.uncertainty, wanted.power_spec_err],
      [found.variance?.value, wanted.var],
      [found.variance?.uncertainty, wanted.var_err],
    ];
    for (const [got, list] of pairs)
      expect(got && Array.from(got)).toEqual(list ? numbersOf(list).map(exactly) : undefined);
  });

  it('converts to the scattering function as fastddm does', () => {
    const [found, wanted] = [toScatteringFunction(read('sample.aa.ddm')), read('sample.isf.ddm')];
    expectClose(flat(found.y), flat(wanted.y), 1e-8);
    expectClose(flat(found.e!), flat(wanted.e!), 1e-8);
  });
});
