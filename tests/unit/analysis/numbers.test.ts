import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { paretoFront } from '../../../core/analysis/pareto.ts';
import { runtimeOf } from '../../../core/analysis/runtime.ts';
import { meanInterval, signTest, wilsonInterval } from '../../../core/analysis/statistics.ts';
import { formatDuration, formatG, formatShare, listed } from '../../../core/analysis/wording.ts';
import { RUNTIME_METRICS } from '../../../core/benchmark/options.ts';
import { expectClose } from '../../support/close.ts';

describe('wording', () => {
  // From C's printf.
  it.each([
    [0, '0'],
    [1000, '1000'],
    [9999.5, '1e+04'],
    [186_800, '1.868e+05'],
    [0.0001, '0.0001'],
    [0.000099996, '0.0001'],
    [0.00009, '9e-05'],
    [1.0625, '1.062'],
    [1.1875, '1.188'],
    [1.0005, '1'],
    [12_345, '1.234e+04'],
    [-2.5e-300, '-2.5e-300'],
    [Infinity, 'inf'],
    [-Infinity, '-inf'],
    [NaN, 'nan'],
  ])('writes %d as %s', (value, text) => expect(formatG(value)).toBe(text));

  it('never rounds a share to all or nothing', () => {
    expect([0, 0.001, 0.5, 0.999, 1].map(formatShare)).toEqual(['0%', '<1%', '50%', '>99%', '100%']);
  });

  it('picks the unit of a time after rounding it', () => {
    expect([0.0009999, 2.5e-7, 12.34].map(formatDuration)).toEqual(['1 ms', '0.25 µs', '12.3 s']);
  });

  it('cuts a long list short', () => {
    expect(listed([...'abcdefg'])).toBe('a, b, c, d and 3 others');
  });
});

describe('statistics', () => {
  it('has the seven runtime metrics', () => {
    const values = RUNTIME_METRICS.map((metric) => runtimeOf([4, 1, 16, 2, 8], metric));
    expectClose(values, [31 / 5, 1, 16, 4, 4, 80 / 31, 14 / 3], 1e-15);
  });

  it('gives Infinity by every metric for a failed fit', () => {
    for (const metric of RUNTIME_METRICS) expect(runtimeOf([Infinity, Infinity], metric)).toBe(Infinity);
  });

  // From scipy.stats.binomtest.
  it('agrees with SciPy on Wilson intervals and sign tests', () => {
    expectClose(Object.values(wilsonInterval(14, 16)), [0.639771727342413, 0.9650225122567595], 1e-12);
    expectClose(Object.values(wilsonInterval(0, 10)), [0.0, 0.27753279986288926], 1e-12);
    expectClose(
      [signTest(6, 0), signTest(2, 8), signTest(0, 0), signTest(1100, 1000)],
      [0.03125, 0.109375, 1, 0.030720707864242486],
      1e-9,
    );
  });

  it.each([2, 3, 5, 8, 9, 10, 27, 1000])("uses Student's t for the mean of %d values", (count) => {
    // Their mean is 1/count, and so is its standard error.
    const { high } = meanInterval([1, ...Array(count - 1).fill(0)]);
    expectClose(high * count - 1, studentQuantile(0.975, count - 1), 2e-5);
  });

  it('puts on the Pareto front just the points that none beats', () => {
    const point = fc.record({ x: fc.nat(6), y: fc.nat(6) });
    const property = fc.property(fc.array(point), (points) => {
      const unbeaten = points.filter(
        (p) => !points.some((q) => q.x <= p.x && q.y <= p.y && q.x + q.y < p.x + p.y),
      );
      expect(paretoFront(points)).toEqual(unbeaten.sort((a, b) => a.x - b.x));
    });
    fc.assert(property, { seed: 1 });
  });
});
