import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import {
  lsqGna,
  lsqGnaParallel,
  lsqGnaParallelPlain,
  lsqLma,
  lsqLmaParallel,
  testFunDimsParallel,
} from '../../../core/minimizers/callback/index.ts';
import { expectClose } from '../../support/close.ts';

const x = [0, 1, 2, 3, 4];
const decay = ([a, b]: number[], y: number[]) => x.map((u, i) => a * Math.exp(-b * u) - y[i]);
const curve = (a: number, b: number) => x.map((u) => a * Math.exp(-b * u));
const decays = (rows: number[][], curves: number[][]) => rows.map((p, row) => [decay(p, curves[row])]);

describe('solvers for callbacks', () => {
  it.each([lsqGna, lsqLma])('pass args on, and leave p as it was', (solver) => {
    const start = [2, 0.6];
    const { p, success, iterates } = solver(start, decay, { args: [curve(3, 0.5)] });
    expectClose(p, [3, 0.5], 1e-7);
    expect([success, start, iterates[0], iterates.at(-1)]).toEqual([true, [2, 0.6], start, p]);
  });

  it.each(['marq', 'lev'] as const)('raise the damping of %s after a NaN', (meth) => {
    const { p, success } = lsqLma([10], ([a]) => [Math.log(a)], { meth });
    expectClose(p, [1], 1e-7);
    expect(success).toBe(true);
  });

  it('take the shortest step through a singular system, and say so', () => {
    const { p, warnings } = lsqGna([0, 0], ([a, b]) => [a + b - 2, a + b - 4], {
      jacFunction: () => [
        [1, 1],
        [1, 1],
      ],
    });
    expectClose(p, [1.5, 1.5], 1e-14);
    expect(warnings).toEqual([expect.stringContaining('singular')]);
  });

  it('differentiate at a parameter that is nearly 0, tiny, or at the edge of its domain', () => {
    expectClose(lsqGna([1e-17], ([a]) => [a - 1, a - 3]).p, [2], 1e-9);
    expectClose(lsqGna([1e-16], ([a]) => [Math.exp(a * 1e16) - 2], { ptol: 0 }).p, [Math.LN2 * 1e-16], 1e-8);
    expectClose(lsqLma([0], ([a]) => [a + Math.sqrt(a) ** 3 - 2]).p, [1], 1e-7);
  });

  it('name the reason for a failure', () => {
    expect(lsqLma([-1], ([a]) => [Math.sqrt(a)]).stop).toBe('non-finite-start');
    expect(lsqGna([10], ([a]) => [Math.log(a)])).toMatchObject({ stop: 'diverged', p: [10] });
    expect(lsqLma([1], ([a]) => [a - 5], { jacFunction: () => [[-1]] }).stop).toBe('no-progress');
    expect(lsqLma([1], ([a]) => [a - 5], { jacFunction: () => [[NaN]] }).stop).toBe('non-finite-derivative');
    expect(lsqLma([900], ([a]) => [Math.exp(-a) - 0.5]).stop).toBe('plateau');
  });

  it.each([
    [lsqGnaParallel, lsqGna],
    [lsqLmaParallel, lsqLma],
  ])('give each row of a batch the result that it has alone, beside a bad row', (parallel, single) => {
    const curves = [curve(3, 0.5), curve(NaN, 1), curve(2, 0.6), curve(1, 1)];
    const start = curves.map(() => [2, 0.6]);
    const { rows } = parallel(start, decays, { args: [curves] });
    rows.forEach((row, b) => expect(single(start[b], decay, { args: [curves[b]] })).toMatchObject(row));
    expect(rows.map(({ success }) => success)).toEqual([true, false, true, true]);
    expect(start).toEqual(curves.map(() => [2, 0.6]));
  });

  it('honour the step length and the count of steps in a batch', () => {
    const offsets = (rows: number[][]) => rows.map(([a]) => [[a - 8]]);
    expectClose(lsqGnaParallel([[0]], offsets, { l: 0.5, maxIter: 2 }).iterates.flat(2), [4, 6], 1e-10);
    expectClose(lsqGnaParallelPlain([[0], [NaN]], offsets, { l: 0.5, maxIter: 3 }).flat(), [7, NaN], 1e-10);
  });

  const good = (rows: number[][]) => rows.map(([a, b]) => [[a, b, 1]]);
  it('accept good shapes without a Jacobian', () => {
    expect(testFunDimsParallel([[1, 2]], good, { wvec: [2] })).toBe(true);
  });

  it.each([
    [
      () => testFunDimsParallel([1, 2] as never, good),
      /^p must have the shape 2 rows × parameters, but element \[0\] is not an array/,
    ],
    [() => testFunDimsParallel([[1, 2], [3]], good), /element \[1\] has length 1/],
    [
      () => testFunDimsParallel([[1, 2]], ((rows: number[][]) => rows) as never),
      /^The function’s result must/,
    ],
    [
      () => testFunDimsParallel([[1, 2]], good, { jacFunction: () => [[[[1], [1], [1]]]] }),
      /^The Jacobian .* 3 points × 2 parameters/,
    ],
    [() => testFunDimsParallel([[1, 2]], good, { wvec: [1, 1] }), /^wvec .* has length 2/],
    [() => testFunDimsParallel([[1, 2]], good, { wvec: [-1] }), /not negative/],
    [() => lsqLma([1], (p) => p, { max_iter: 5 } as never), /Did you mean "maxIter"/],
    [() => lsqLma([1], (p) => p, { gam: 5 } as never), /Did you mean "gamma"/],
    [() => lsqLma([1], (p) => p, { meth: 'LM' } as never), /meth must be one of/],
    [() => lsqLma([1], (p) => p, { tau: NaN }), /tau must be above 0/],
    [() => lsqLma([1], (p) => p, (() => [[1]]) as never), /options object/],
  ])('name what is wrong with bad input (%#)', (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
