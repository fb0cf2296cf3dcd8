import { describe, expect, it } from 'vitest';
import { nistProblem, nistProblems } from '../../support/nist.ts';
import { NIST_SAMPLE, readSample } from '../../support/problem-samples.ts';

describe('a NIST file', () => {
  it('gives every start and the certified values', async () => {
    expect(await readSample(NIST_SAMPLE)).toMatchObject({
      description: 'A decay on two lines.',
      starts: [
        [1, 1],
        [3, 0.1],
      ],
      certified: { params: [2, 0.5], standardDeviations: [0, 0], sumOfSquares: 0 },
      notes: [],
    });
  });

  it('is not judged by certified values that do not fit', async () => {
    const { certified, notes } = await readSample(NIST_SAMPLE.replace('2.0E+00', '2.1E+00'));
    expect(certified).toBeUndefined();
    expect(notes?.join()).toContain('do not give the stated sum of squares');
  });

  it('is sorted stably by x, with its errors', async () => {
    const { x, y, e } = await readSample(
      NIST_SAMPLE.replace(/(?<=Data: {3}y {5}x\n).*/s, '7 2 .1\n8 1 .2\n6 2 .3'),
    );
    expect([x[0], y, e!].map((column) => [...column])).toEqual([
      [1, 2, 2],
      [8, 7, 6],
      [0.2, 0.1, 0.3],
    ]);
  });

  it('takes its own derivatives from .jac and .hes files, unless they are faulty', async () => {
    const files = {
      'Decay.jac': '# By b1, b2\nJ = {exp(-b2*x),\n  max(b1, 0)}',
      'Decay.hes': 'H = [[0, x], [x, b1]]',
    };
    expect(await readSample(NIST_SAMPLE, files)).toMatchObject({
      jacobianFormulas: ['exp(-b2*x)', 'max(b1, 0)'],
      hessianFormulas: [
        ['0', 'x'],
        ['x', 'b1'],
      ],
    });
    const faulty = await readSample(NIST_SAMPLE, { 'Decay.jac': 'J = {1}' });
    expect(faulty.jacobianFormulas).toBeUndefined();
    expect(faulty.notes?.join()).toContain('1 entries for 2 parameters');
  });

  it.each([
    ['b2*', 'b3*', 'line 7: Unknown name "b3"'],
    ['0.1 ', '0,1 ', 'line 13: A finite number is expected, not "0,1"'],
    ['\n2 0\n', '\n2 0\n1\n', 'line 19: 2 numbers (y, x) are expected'],
    ['y = ', 'z = ', 'line 7: No line "y = …" follows'],
    ['Data:', 'Dada:', 'no line "Data: y x"'],
  ])('is refused with the line and cause: %j as %j', async (good, bad, message) => {
    await expect(readSample(NIST_SAMPLE.replace(good, bad))).rejects.toThrow(message);
  });
});

describe('the bundled NIST problems', () => {
  it('are 27, each with two starts and certified values that give the certified sum', () => {
    const complete = nistProblems.filter(
      ({ starts, certified, notes }) => starts.length === 2 && certified && !notes?.length,
    );
    expect(complete.length).toBe(27);
  });

  it("include Nelson's, which fits log y to two predictors", () => {
    const { x, y } = nistProblem('Nelson');
    expect([x[0][0], x[1][0], y[0]]).toEqual([1, 180, Math.log(15)]);
  });
});
