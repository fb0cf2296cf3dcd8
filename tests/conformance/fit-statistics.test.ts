import { describe, expect, it } from 'vitest';
import { fit, parseModel } from '../../core/index.ts';
import { expectClose } from '../support/close.ts';
import { numbersOf, settingsOf } from '../support/fit-oracles.ts';
import { describeShared, readOracle } from '../support/shared.ts';

describeShared('lmfit.json', () => {
  for (const given of readOracle('lmfit.json').cases) {
    it(given.name, () => {
      const { expected, tolerance } = given;
      const found = fit(given.model, given, {
        parameters: settingsOf(given),
        absoluteSigma: !given.scale_covar,
        nanPolicy: given.nan_policy,
      });
      expect(found.success).toBe(true);
      expect([found.points, found.varied.length, found.dof]).toEqual([
        expected.ndata,
        expected.nvarys,
        expected.nfree,
      ]);
      expectClose(found.chisqr, expected.chisqr, tolerance.chisqr_rel);
      expectClose(found.redchi, expected.redchi, tolerance.chisqr_rel);
      expectClose([found.aic, found.bic], [expected.aic, expected.bic], 0, tolerance.aic_bic_abs);
      expectClose(found.rsquared, expected.rsquared, 0, tolerance.rsquared_abs);
      const errors = expected.stderr ?? expected.stderr_with_bound_parameter_fixed;
      for (const [name, value] of Object.entries<number>(expected.value)) {
        const { stderr, atBound } = found.parameter(name);
        expectClose(
          found.values[name],
          value,
          tolerance.value_rel,
          (tolerance.value_in_stderr ?? 0) * (errors[name] ?? 0),
        );
        if (errors[name]) expectClose(stderr!, errors[name], tolerance.stderr_rel);
        else expect(stderr).toBeNull();
        expect(!!atBound).toBe(!!expected.at_bound?.includes(name));
      }
      expected.var_names?.forEach((name: string, j: number) => {
        const order: number[] = expected.var_names.map((other: string) => found.varied.indexOf(other));
        const row = (matrix: number[][]) => order.map((k) => matrix[found.varied.indexOf(name)][k]);
        expectClose(row(found.correlation), expected.correl[j], 0, tolerance.correl_abs);
        expectClose(row(found.covariance)[j], expected.covar[j][j], 2 * tolerance.stderr_rel);
      });

      for (const level of Object.keys(expected.band?.confidence ?? {})) {
        const bands = found.bands(expected.band.x, { level: Number(level) });
        expectClose(bands.curve, expected.band.best_fit, tolerance.band_rel);
        expectClose(bands.confidence, expected.band.confidence[level], tolerance.band_rel);
        expectClose(bands.prediction, expected.band.prediction[level], tolerance.band_rel);
      }
      for (const { name, intervals } of expected.ci ? found.intervals() : []) {
        const from = (limits: number[]) => limits.map((limit) => limit - expected.value[name]);
        for (const { sigma, low, high } of intervals) {
          expectClose(
            from([low, high]),
            from(expected.ci[name][sigma]),
            tolerance.ci_fraction_of_distance_from_best,
          );
        }
      }
      if (expected.map2d) {
        const { xpar, ypar, x, y, chisqr, probability_percent } = expected.map2d;
        const map = found.confidenceMap(xpar, ypar, {
          resolution: 5,
          limits: [
            [x[0], x[4]],
            [y[0], y[4]],
          ],
        });
        expectClose(map.chisqr.flat(), chisqr.flat(), tolerance.map_chisqr_rel);
        expectClose(map.percent.flat(), probability_percent.flat(), 0, tolerance.map_percent_abs);
      }
      if (expected.components) {
        const { g, l, background } = expected.components;
        const parts = fit(parseModel('gaussian(prefix=g_) + lorentzian(prefix=l_) + linear'), given, {
          parameters: given.start,
        }).components(g.x);
        [g, l, background].forEach(({ y }, k) =>
          expectClose(parts[k].values, y, 0, tolerance.components_abs),
        );
      }
    });
  }
});

describeShared('field-cases.json', () => {
  const { cases } = readOracle('field-cases.json');
  const expectAnswer = (
    found: ReturnType<typeof fit>,
    { value, chisqr, rtol }: { value: Record<string, number>; chisqr: number; rtol: number },
  ) =>
    expectClose(
      [found.chisqr, ...Object.keys(value).map((name) => found.values[name])],
      [chisqr, ...Object.values(value)],
      rtol,
    );

  it.each([null, 0])('fits a parameter near 1e-16, with the lower bound %s', (min) => {
    const given = cases['tiny-parameter'];
    const found = fit(given.model, given, {
      parameters: { ...given.start, rate: { value: given.start.rate, min } },
    });
    expectAnswer(found, given);
    expect(found.parameter('rate').stderr).toBeGreaterThan(0);
    expect(found.warnings).toEqual([]);
  });

  describe('errors taken as absolute or scaled', () => {
    const given = cases['absolute-sigma'];
    it.each([true, false])('absolute: %s', (absoluteSigma) => {
      const found = fit(given.model, given, { parameters: given.start, absoluteSigma });
      expectAnswer(found, given);
      const { a, c } = absoluteSigma ? given.stderr_absolute : given.stderr_scaled;
      expectClose(numbersOf(found.parameters.map(({ stderr }) => stderr)), [a, c], given.rtol);
      expect(found.errorNote).toMatch(absoluteSigma ? /absolute/ : /scaled/);
    });

    it('names a redundant pair, and keeps the error of the rest', () => {
      const found = fit('a+b+c*x', given);
      expect(found.parameters.map(({ noError }) => noError?.text)).toEqual([
        'redundant with b',
        'redundant with a',
        undefined,
      ]);
      expect(found.warnings.join()).toMatch(/a and b are redundant/);
      expectClose(found.parameter('c').stderr!, given.stderr_scaled.c, given.rtol);
    });
  });

  it('reaches a step from starts of 1, and doubts its place and slope', () => {
    const given = cases['step-from-ones'];
    const found = fit(given.model, given, { parameters: given.start });
    expectAnswer(found, given);
    for (const name of ['c', 'd'])
      expect(found.warnings).toContainEqual(expect.stringMatching(`\\b${name}\\b.*poorly determined`));
  });
});
