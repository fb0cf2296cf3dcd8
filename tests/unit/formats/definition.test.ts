import { describe, expect, it } from 'vitest';
import { numpyNormals } from '../../../core/formats/definition/numpy-random.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { evaluateModel } from '../../../core/models/model.ts';
import { expectClose } from '../../support/close.ts';
import { definitionSample, readSample } from '../../support/problem-samples.ts';

const read = (keys: Record<string, string>, files?: Record<string, string>) =>
  readSample(definitionSample(keys), files);

describe('a FitBenchmark Problem file', () => {
  it('reads ranges with exponents and open sides, and names in any case', async () => {
    const { bounds, plotScale } = await read({
      parameter_ranges: "{'K': (1e-3, inf),\n  # the height\n  'a': [None, 2.5E+1]}",
      plot_scale: "'logY'",
    });
    expect(bounds).toEqual({ lower: [-Infinity, 0.001], upper: [25, Infinity] });
    expect(plotScale).toBe('logy');
  });

  it('keeps # and apostrophes inside quotes, and joins continued lines', async () => {
    const problem = await read({
      name: '“Run #5/6” # a comment',
      description: "'Tom's first try'",
      function: "'y = a*exp(-k*x)\n    + c;\n    a=2, c=-1D-1'",
    });
    expect(problem).toMatchObject({
      name: 'Run #56',
      description: "Tom's first try",
      starts: [[2, 1, -0.1]],
    });
    expect(problem.notes).toEqual(['With no start given, these start at 1: k.']);
  });

  it('may name a built-in model, whose ties hold unless a start is given', async () => {
    const tied = await read({ function: "'voigt; amplitude=2, center=0, sigma=1'" });
    const free = await read({ function: "'voigt; amplitude=2, center=0, sigma=1, gamma=1'" });
    expect([tied.starts, free.starts]).toEqual([[[2, 0, 1]], [[2, 0, 1, 1]]]);
    const [ofTied, ofFree] = [tied, free].map(({ model, x, starts }) =>
      evaluateModel(buildModel(model), x, starts[0]),
    );
    expectClose(ofTied, ofFree, 1e-14);
    expectClose((await read({ function: 'exponential' })).starts[0], [2, 2], 1e-6);
  });

  it('notes what it ignores', async () => {
    const { notes } = await read({
      fit_range: "{'x': [1, 2]}",
      jac: "'module=f,dense_func=g'",
      NAME: 'Other',
    });
    expect(notes?.join('\n')).toMatch(/Did you mean "fit_ranges".*replaces the name.*Python code.*not run/s);
  });

  it('takes the columns and dialect that it states', async () => {
    const data = { 'decay.txt': 'n\tt\tv\n1\t0\t1,250\n2\t1\t2,500\n3\t2\tbroken' };
    const { x, y, notes } = await read({ columns: "{'x': 'T', 'y': 3}", decimal: 'comma' }, data);
    expect([[...x[0]], [...y]]).toEqual([
      [0, 1],
      [1.25, 2.5],
    ]);
    expect(notes?.join()).toContain('decay.txt: Dropped 1 row (line 4)');
  });

  it('has several predictors where the header numbers them', async () => {
    const { x, y, model } = await read(
      { function: 'a*x0 + b*x1' },
      { 'decay.txt': '# y x1 x0\n9 2 1\n8 4 3' },
    );
    expect([...x, y].map((column) => [...column])).toEqual([
      [1, 3],
      [2, 4],
      [9, 8],
    ]);
    expect(model).toMatchObject({ parameterNames: ['a', 'b'], predictorNames: ['x0', 'x1'] });
  });

  it.each([
    [{ software: 'mantis' }, 'line 2: Unknown software "mantis". Did you mean "mantid"?'],
    [{ software: 'Horace' }, 'line 2: This problem needs MATLAB'],
    [{ input_file: 'lost.txt' }, 'line 4: The data file "lost.txt" is not beside'],
    [{ function: '' }, 'line 5: The file needs a line "function = …"'],
    [{ function: 'a*exp(-k*x' }, 'line 5: This "(" is never closed. (Character 6 of the formula.)'],
    [{ function: 'a*exp(-k*t)' }, 'line 5: The formula must use x'],
    [{ function: 'rate*x; rates=2' }, 'Did you mean "rate"?'],
    [{ function: 'a*x; a=1,5' }, 'with a decimal point'],
    [{ function: '2*x' }, 'no parameters'],
    [
      { fit_ranges: "{'x': [10, 20]}" },
      'line 6: No point of decay.txt is inside the fit range: its x runs from 0 to 4',
    ],
    [{ fit_ranges: "{'x': [2, 1]}" }, 'line 6: The range of "x" must rise'],
    [{ fit_ranges: "{'t': [1, 2]}" }, 'line 6: There is no column "t"'],
    [{ fit_ranges: '['.repeat(50) }, 'nest deeper than 20'],
    [{ parameter_ranges: "{'constructor': (0, 1)}" }, 'line 6: There is no parameter "constructor"'],
    [{ function: 'a*x; a={a}', n_fits: '1e9' }, 'line 6: There are 1000000000 starts; the limit is 100000'],
    [
      { function: '{a}*b*x', n_fits: '2', parameter_means: 'a=1', parameter_sigmas: 'a=1' },
      '{a} is not the start',
    ],
  ])('is refused with the line and cause: %j', async (keys, message) => {
    await expect(read(keys)).rejects.toThrow(message);
  });
});

describe('a fit to several datasets', () => {
  const keys = {
    input_file: "['one.txt', 'two.txt']",
    function: "'a*x^2*k^2; a=2, k=3'",
    ties: "['k']",
    fit_ranges: "[{'x': [0, 2]}, {'x': [3, 9]}]",
    parameter_ranges: "{'a': (0, 5), 'd1.a': (1, 4)}",
  };
  const files = { 'one.txt': '1 9 0.5\n2 8 0.5\n5 0 1', 'two.txt': '1 0\n3 16' };

  it('shares the tied parameters and joins the points', async () => {
    const problem = await read(keys, files);
    expect(problem).toMatchObject({
      parameterNames: ['d0.a', 'd1.a', 'shared.k'],
      starts: [[2, 2, 3]],
      bounds: { lower: [0, 1, -Infinity], upper: [5, 4, Infinity] },
      parts: [
        { points: 2, parameterIndices: [0, 2] },
        { points: 1, parameterIndices: [1, 2] },
      ],
    });
    expect([...problem.e!]).toEqual([0.5, 0.5, 4]);
  });

  it("has each dataset's derivatives in their places, and zeros elsewhere", async () => {
    const { model, x } = await read(keys, files);
    const evaluator = buildModel(model).bind(x);
    const at = (order: 'values' | 'jacobian' | 'hessian', size: number) => {
      const out = new Float64Array(size).fill(NaN);
      evaluator[order]!(Float64Array.of(2, 5, 3), out);
      return out;
    };
    expectClose(at('values', 3), [18, 72, 405], 0);
    expectClose(at('jacobian', 9), [9, 36, 0, 0, 0, 81, 12, 48, 270], 0);
    const [none, first, second] = [
      [0, 0, 0],
      [6, 24, 0],
      [0, 0, 54],
    ];
    expectClose(
      at('hessian', 27),
      [none, none, first, none, none, second, first, second, [4, 16, 90]].flat(),
      0,
    );
    expect(buildModel(model).linearParameters).toEqual([0, 1]);
  });
});

describe('random starts', () => {
  // From numpy.random.default_rng(2**40 + 5).normal(size=100000). The extremes come from the tail's own method.
  it("are NumPy's draws", () => {
    const draws = Float64Array.from({ length: 100_000 }, numpyNormals(2 ** 40 + 5));
    const sorted = draws.toSorted();
    expectClose(
      [draws[0], draws[99_999], sorted[0], sorted[99_999]],
      [-0.09818552148928854, -0.37740006735222575, -4.217144007103384, 4.2533312054452095],
      1e-13,
    );
  });

  it('are drawn for one placeholder after another', async () => {
    const { starts, multistart } = await read({
      function: "'c + a*exp(-k*x); k={rate}, a={height}, c=7'",
      n_fits: '2',
      parameter_means: "'height=10, rate=0'",
      parameter_sigmas: "'height=2, rate=1'",
      seed: '3',
    });
    const [z1, z2, z3, z4] = Array.from({ length: 4 }, numpyNormals(3));
    expect(starts).toEqual([
      [7, 10 + 2 * z3, z1],
      [7, 10 + 2 * z4, z2],
    ]);
    expect(multistart).toBe(true);
  });
});
