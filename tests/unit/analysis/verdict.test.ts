import { describe, expect, it } from 'vitest';
import { summaryCharts } from '../../../core/analysis/charts/summary-charts.ts';
import { settingsOf } from '../../../core/analysis/settings.ts';
import { DEFAULT_TOLERANCE, isSolved } from '../../../core/analysis/solved.ts';
import { fitsIn } from '../../../core/analysis/study.ts';
import { describeTable } from '../../../core/analysis/table-notes.ts';
import { verdictText } from '../../../core/analysis/verdict-text.ts';
import { verdictOf } from '../../../core/analysis/verdict.ts';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import type { Dataset, FitResult } from '../../../core/benchmark/results.ts';
import { AIDED } from '../../../core/minimizers/general/local-search.ts';
import { Random } from '../../../core/random.ts';
import { datasetOf, FAILED, gridOf, recordOf, resultOf, resultsOf, timed } from '../../support/results.ts';

const WRONG = { accuracy: 5 };
const many = (count: number, entry: Partial<FitResult> = {}) => Array<Partial<FitResult>>(count).fill(entry);
const textOf = (results: FitResult[], changes?: Partial<Dataset>) =>
  verdictText([datasetOf(results, changes)]).join('\n');
const solved = (...args: Parameters<typeof gridOf>) =>
  fitsIn(gridOf(...args).cells).map((fit) => isSolved(fit, DEFAULT_TOLERANCE));

describe('what counts as solved', () => {
  it('is a cost within the tolerance, whatever the flag', () => {
    expect(
      solved(resultsOf({ A: [{}], B: [{ accuracy: 1.0009, flag: 1 }], C: [{ accuracy: 1.0011 }] })),
    ).toEqual([true, true, false]);
  });

  it('does not change when the better minimizer is hidden', () => {
    expect(solved(resultsOf({ A: [{}], B: [WRONG] }), { solvers: ['fitbench:A::'] })).toEqual([false]);
  });

  it('looks at other starts of the problem, but not at other data under its name', () => {
    const results = [resultOf('P, Start 1', 'A', WRONG), resultOf('P, Start 2', 'A')];
    expect(solved(results)).toEqual([false, true]);
    const y = { shape: [4], values: Float64Array.of(1, 3, 2, 6) };
    expect(
      solved(results, {}, { problems: [recordOf('P, Start 1', { y }), recordOf('P, Start 2')] }),
    ).toEqual([true, true]);
  });

  it.each([
    [[5, 5], false],
    [[2, 2], true],
  ])(
    'shares the lowest cost with a starred problem only if its start %j explains the star',
    (start, expected) => {
      const results = [resultOf('P, Start 3', 'A'), resultOf('P, Start 3*', 'A', WRONG)];
      const problems = [recordOf('P, Start 3'), recordOf('P, Start 3*', { start })];
      expect(solved(results, {}, { problems })).toEqual([true, expected]);
    },
  );

  it('holds unweighted fits, and no others, to the certified sum of squares', () => {
    const problems = [
      recordOf('P', { certified: { params: [1, 1], standardDeviations: [0, 0], sumOfSquares: 0.5 } }),
    ];
    expect(
      solved([resultOf('P', 'A'), resultOf('P', 'A', { cost: 'weighted_nlls' })], {}, { problems }),
    ).toEqual([false, true]);
  });

  it('takes no lowest cost from a joint fit that a merge pieced together', () => {
    const origins = ['one', 'two'].map((id) => ({ id, name: id, versions: {} }));
    const results = [1, 2].flatMap((k) => [
      resultOf(`J, Dataset ${k}`, 'A', { accuracy: 0.9, origin: origins[k - 1].id }),
      resultOf(`J, Dataset ${k}`, 'B', { origin: 'one' }),
    ]);
    expect(fitsIn(gridOf(results, {}, { origins }).cells).map((fit) => fit.lowestCost)).toEqual([2, 2, 2, 2]);
  });

  it('ignores an out-of-bounds cost', () => {
    expect(solved(resultsOf({ A: [{ flag: 5, accuracy: 0.1 }], B: [{}] }))).toEqual([false, true]);
  });

  it('treats costs at the level of rounding as equal', () => {
    expect(
      solved(resultsOf({ A: [{ accuracy: 0 }], B: [{ accuracy: 1e-20 }], C: [{ accuracy: 1e-9 }] })),
    ).toEqual([true, true, false]);
  });

  it('gives no credit for being the least bad of fits that stopped short', () => {
    const results = resultsOf({ A: [{ flag: 1 }], B: [WRONG] });
    expect(solved(results)).toEqual([false, false]);
    expect(textOf(results)).toContain('On P1 the fit with the lowest cost did not converge');
  });

  it('judges a joint fit by its total', () => {
    const parts = (minimizer: string, ...costs: number[]) =>
      costs.map((accuracy, k) => resultOf(`J, Dataset ${k + 1}`, minimizer, { accuracy }));
    expect(solved([...parts('A', 2, 2), ...parts('B', 1, 9)])).toEqual([true, false, true, false]);
  });
});

describe('the verdict', () => {
  it('names a clear winner with its evidence, and the false successes', () => {
    const text = textOf(resultsOf({ A: many(10), B: [...many(3), ...many(5, WRONG), ...many(2, FAILED)] }));
    expect(text).toContain(
      'A is the most reliable. It solved 10 of 10 fits (100%, 95% interval 72% to 100%).',
    );
    // 2 / 2^7
    expect(text).toMatch(/B solved 3 of 10, clearly fewer \(sign test, p\s=\s0.016\)/);
    expect(text).toContain('There were 5 false successes. B (5)');
  });

  it('says when a lead may be chance', () => {
    const text = textOf(resultsOf({ A: many(10), B: [...many(9), WRONG] }));
    expect(text).toContain('A solved the most, but the data cannot tell it apart from B.');
  });

  it('finds the fastest among the accurate, not the fastest of all', () => {
    const text = textOf(
      resultsOf({
        A: timed(3, 6, 9),
        B: timed(1, 2, 3),
        C: [...timed(1e-3), ...many(2, { ...WRONG, runtimes: [1e-3] })],
      }),
    );
    expect(text).toContain('B is the fastest of the 2 that are accurate. B was 3 times as fast as A');
  });

  it('offers a surer choice when the fastest missed a fit', () => {
    const paced = (time: number) => many(20, { runtimes: [time] });
    const text = textOf(resultsOf({ A: paced(4), B: [WRONG, ...paced(1).slice(1)], C: paced(2) }));
    expect(text).toMatch(
      /B is the fastest of the 3.* It solved 19 of 20. Of those that solved the most, C took the least time/,
    );
  });

  it('claims no speed that the problems disagree on, or that rests on one problem', () => {
    expect(textOf(resultsOf({ A: timed(1, 4, 1), B: timed(2, 1, 3) }))).toContain(
      'cannot tell A and B apart on speed',
    );
    expect(textOf(resultsOf({ A: timed(1), B: timed(9) }))).toContain('too few problems for an interval');
  });

  it('counts the chosen starts of a problem as one trial, and random starts each as one', () => {
    const names = Array.from({ length: 10 }, (_, k) => `P, Start ${k + 1}`);
    const results = names.flatMap((name) => [resultOf(name, 'A'), resultOf(name, 'B', WRONG)]);
    expect(textOf(results)).toContain('cannot tell it apart from B');
    expect(
      textOf(results, { problems: names.map((name) => recordOf(name, { multistart: true })) }),
    ).toContain('A is the most reliable');
  });

  it('does not crown a minimizer for having run the easy problems', () => {
    const hard = Array(20).fill(undefined);
    const results = resultsOf({
      A: [...many(14), ...many(6, WRONG)],
      B: [...many(20), ...many(20, FAILED)],
      C: [...hard, ...many(20, FAILED)],
    });
    expect(verdictOf(gridOf(results), settingsOf()).standings[0].solver.name).toBe('B');
    expect(textOf(results)).toContain('40 fits were not run');
  });

  it('warns of runtimes from different machines', () => {
    const machine = { hostname: 'one', system: '', processor: '', cores: 1, memoryBytes: 1 };
    const origins = ['one', 'two'].map((id) => ({
      id,
      name: id,
      versions: {},
      machine: { ...machine, hostname: id },
    }));
    expect(textOf(resultsOf({ A: [{ origin: 'one' }], B: [{ origin: 'two' }] }), { origins })).toContain(
      'come from different machines',
    );
  });

  it('says wherever times are shown that they are of different languages', () => {
    const results = resultsOf({ A: [{}], B: [{ software: 'scipy_ls' }], C: [{ software: 'lmfit' }] });
    expect(textOf(results)).toContain('They compare JavaScript (fitbench) and Python (lmfit, scipy_ls)');
    const [grid, settings] = [gridOf(results), settingsOf()];
    const warns = (text: string) => text.includes('different languages');
    expect(settings.tableTypes.filter((type) => warns(describeTable(grid, type, settings)))).toEqual([
      'runtime',
      'compare',
      'energy_usage',
    ]);
    expect(
      summaryCharts(grid, settings).flatMap(({ title, caption }) => (warns(caption) ? [title] : [])),
    ).toEqual(['Runtime profile', 'Accuracy against runtime', 'Cost and runtime of every fit']);
    expect(warns(describeTable(gridOf(results, { software: ['fitbench'] }), 'runtime', settings))).toBe(
      false,
    );
  });

  it('counts GSL as C in our runs, and as Python in those of FitBenchmarking', () => {
    const results = resultsOf({
      A: [{ software: 'gsl', origin: 'run' }],
      B: [{ software: 'scipy', origin: 'run' }],
    });
    const origin = { id: 'run', name: 'run', versions: {} };
    expect(textOf(results, { origins: [origin] })).not.toContain('languages');
    expect(textOf(results, { origins: [{ ...origin, options: runOptionsSchema.parse({}) }] })).toContain(
      'C (gsl) and Python (scipy)',
    );
  });

  it('says which results another method helped with', () => {
    expect(textOf(resultsOf({ A: many(3), B: [{}, ...many(2, { warnings: [AIDED] })] }))).toContain(
      'steps freed B (2 fits) from',
    );
  });

  it('copes with nothing, and with nothing solved', () => {
    expect(textOf([])).toBe('');
    expect(textOf(resultsOf({ A: [FAILED], B: [FAILED] }))).toContain('No fit was solved.');
  });

  it('tells two equal minimizers apart about one time in twenty at most', () => {
    const random = new Random(7);
    const draw = () =>
      Array.from({ length: 30 }, () => ({
        runtimes: [Math.exp(random.normal())],
        ...(random.uniform() < 0.2 && FAILED),
      }));
    const verdicts = Array.from({ length: 400 }, () =>
      verdictOf(gridOf(resultsOf({ A: draw(), B: draw() })), settingsOf()),
    );
    // 20 are expected, with a standard deviation of 4.4.
    expect(verdicts.filter(({ reliability }) => reliability[0].clear).length).toBeLessThan(30);
    expect(verdicts.filter(({ speed }) => speed[0]?.clear).length).toBeLessThan(30);
  });
});
