import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitSeries, InputError, readDdm, type Series, seriesOfColumns } from '../../../core/index.ts';
import { expectClose } from '../../support/close.ts';
import { bell, noisy } from '../../support/fit-data.ts';

const k = Array.from({ length: 12 }, (_, row) => 1 + row / 2);
const curves = k.map((center, seed) => noisy((x) => 3 * bell(x, center, 0.3), { points: 100, seed }));
const clean = { k, x: curves[0].x, y: curves.map(({ y }) => y), e: curves.map(({ y }) => y.map(() => 0.05)) };
const PEAK = 'h*exp(-((x - m)/s)^2/2)';
const options = { ref: 5, minimizer: 'lm', parameters: { h: 2, m: 3.5, s: 0.4 } };
const column = ({ rows }: Series, wanted: string) =>
  rows.map(({ parameters }) => parameters.find(({ name }) => name === wanted)!.value);
const withRow = (row: number, values: number[]) => ({ ...clean, y: clean.y.with(row, values) });

describe('a series', () => {
  it('follows a peak that moves far from its start', () => {
    const found = fitSeries(PEAK, clean, { ...options, fullResults: true });
    expectClose(column(found, 'm'), k, 0, 0.01);
    expect(found.rows[0].fit!.intervals()[0].intervals[0].low).toBeLessThan(column(found, 'h')[0]);
  });

  it.each([
    ['empty', clean.x.map(() => NaN)],
    ['short', [1, 2]],
    ['a spike far away', clean.x.map((x) => 50 * bell(x, 0.5, 0.1))],
    ['huge', clean.x.map((x) => 1e300 * Math.sin(x))],
    ['zero', clean.x.map(() => 0)],
  ])('is not poisoned by a row that is %s', (_name, values) => {
    expectClose(
      column(fitSeries(PEAK, withRow(7, values), options), 'm').toSpliced(7, 1),
      k.toSpliced(7, 1),
      0,
      0.01,
    );
  });

  it('goes on from an empty reference, and says so', () => {
    const found = fitSeries(
      'gaussian',
      withRow(
        5,
        clean.x.map(() => NaN),
      ),
      { ref: 5, fullResults: true },
    );
    expectClose(column(found, 'center'), k.with(5, NaN), 0, 0.01);
    expect(found.rows[5]).toMatchObject({ success: false, fit: null });
    expect(found.warnings).toEqual([expect.stringMatching(/reference row failed/)]);
  });

  it('leaves out points with no value or no error', () => {
    const holed = { ...withRow(2, clean.y[2].with(0, NaN)), e: clean.e.with(3, clean.e[3].with(9, 0)) };
    const { rows } = fitSeries(PEAK, holed, { ...options, useErrors: true });
    expect(rows.slice(1, 4).map(({ success, points }) => [success, points])).toEqual([
      [true, 100],
      [true, 99],
      [true, 99],
    ]);
  });

  it('fails only the rows whose own settings are wrong', () => {
    const perK = {
      fixed: { s: k.map((_, row) => (row === 1 ? NaN : 0.3)) },
      min: { h: k.map((_, row) => (row === 2 ? 9 : 0)) },
      max: { h: k.map(() => 5) },
    };
    const { rows } = fitSeries(PEAK, clean, { ...options, perK });
    expect(rows.filter(({ success }) => !success).map(({ message }) => message)).toEqual([
      expect.stringMatching(/no value to hold s/),
      expect.stringMatching(/bounds of h/),
    ]);
  });

  it('lets ties read k and values given per k', () => {
    const parameters = { m: { expr: 'k' }, s: { expr: 'width/2' } };
    const found = fitSeries(PEAK, clean, {
      ref: 0,
      parameters,
      perK: { fixed: { width: k.map(() => 0.6) } },
    });
    expect(column(found, 'm')).toEqual(k);
    expectClose(
      column(found, 'h'),
      k.map(() => 3),
      0.03,
    );
  });

  it.each([
    [{ ref: 12 }, /row from 0 to 11, not 12/],
    [{ perK: { fixed: { s: [1] } } }, /list for s has 1 entries for 12/],
    [{ perK: { max: { height: k } } }, /Unknown parameter "height"/],
    [{ minimizer: 'none' }, /Unknown minimizer/],
    [{ range: [5, 1] as const }, /from low to high/],
  ])('refuses %j', (wrong, message) =>
    expect(() => fitSeries(PEAK, clean, { ...options, ...wrong })).toThrow(message),
  );

  it('is made from a long table in any order', () => {
    const series = seriesOfColumns({
      k: [2, 1, 3, 2, 1, NaN],
      x: [0, 0, 5, 1, 1, 9],
      y: [20, 10, 35, 21, 11, 99],
    });
    expect([[...(series.k as Float64Array)], series.y.map((row) => Array.from(row))]).toEqual([
      [1, 2, 3],
      [[10, 11], [20, 21], [35]],
    ]);
  });
});

describe('.ddm files', () => {
  /** Two k and one lag, laid out as the format describes. */
  function ddm(minor: number, little: boolean) {
    const arrays = [
      [1, 2, 3, 4, 5, 6],
      ...(minor > 1 ? [[0.1, 0.2, 0.3, 0.4, 0.5, 0.6]] : []),
      [7, 8],
      [9],
      [7.5, 8.5],
    ];
    const bytes = new Uint8Array(64 + 8 * (arrays.flat().length + arrays.length));
    const view = new DataView(bytes.buffer);
    bytes.set(Buffer.from(little ? 'LL' : 'BB'));
    view.setUint16(2, 22, little);
    bytes.set([0, minor, 'd'.charCodeAt(0)], 4);
    [2n, 1n, 2n].forEach((count, at) => view.setBigUint64(7 + 8 * at, count, little));
    bytes[31] = Number(minor > 1);
    let offset = 64;
    arrays.forEach((values, at) => {
      view.setBigUint64(bytes.length - 8 * (at + 1), BigInt(offset), little);
      for (const value of values) view.setFloat64((offset += 8) - 8, value, little);
    });
    return bytes;
  }

  it.each([1, 2, 3].flatMap((minor) => [true, false].map((little) => ({ minor, little }))))(
    'of version 0.$minor are read (little-endian: $little)',
    ({ minor, little }) => {
      const { k, x, y, e, variance } = readDdm(ddm(minor, little));
      expect([k, x, ...y, variance!.value].map((list) => Array.from(list))).toEqual([
        [7, 8],
        [9],
        [1],
        [4],
        [3, 6],
      ]);
      expect(e?.map(([error]) => error)).toEqual(minor > 1 ? [0.1, 0.4] : undefined);
    },
  );

  it('are refused when cut at any length', () => {
    const whole = ddm(3, true);
    for (let length = 0; length < whole.length; length++)
      expect(() => readDdm(whole.slice(0, length))).toThrow(InputError);
  });

  it('are refused when a count or an offset is damaged', () => {
    const whole = ddm(3, true);
    const places = fc.oneof(
      fc.integer({ min: 7, max: 30 }),
      fc.integer({ min: whole.length - 40, max: whole.length - 1 }),
    );
    fc.assert(
      fc.property(places, fc.integer({ min: 1, max: 255 }), (at, flip) => {
        expect(() => readDdm(whole.with(at, whole[at] ^ flip))).toThrow(InputError);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
