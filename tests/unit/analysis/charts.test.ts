import { describe, expect, it } from 'vitest';
import type { Chart } from '../../../core/analysis/charts/chart.ts';
import { fitsChart, posteriorChart, progressChart } from '../../../core/analysis/charts/fit-charts.ts';
import { profileChart } from '../../../core/analysis/charts/profile-charts.ts';
import { startChart } from '../../../core/analysis/charts/start-chart.ts';
import { summaryCharts } from '../../../core/analysis/charts/summary-charts.ts';
import { paretoChart } from '../../../core/analysis/charts/trade-off-charts.ts';
import { dataProfiles } from '../../../core/analysis/profiles.ts';
import { settingsOf } from '../../../core/analysis/settings.ts';
import { fitsIn, studyOf } from '../../../core/analysis/study.ts';
import { ticksOf } from '../../../core/charts/scales.ts';
import { expectClose } from '../../support/close.ts';
import { FAILED, gridOf, largeDataset, recordOf, resultOf, resultsOf, timed } from '../../support/results.ts';

/** Each curve's height at a value of x. */
const heights = (chart: Chart | undefined, at: number) =>
  Object.fromEntries(
    chart!.series.map(({ solver, x, y }) => [
      solver!.name,
      y[Array.from(x).findLastIndex((value) => value <= at)],
    ]),
  );

describe('performance profiles', () => {
  const results = resultsOf({ A: timed(1, 1), B: timed(2, 8), C: timed(4, 4) });

  it('are relative to the fastest', () => {
    const chart = profileChart(gridOf(results), 'runtime', settingsOf());
    expect([1, 2, 4, 8].map((ratio) => heights(chart, ratio))).toEqual([
      { A: 1, B: 0, C: 0 },
      { A: 1, B: 0.5, C: 0 },
      { A: 1, B: 0.5, C: 1 },
      { A: 1, B: 1, C: 1 },
    ]);
  });

  it('start at 0.5 and reach 1 at ratio 2 once A is hidden', () => {
    const chart = profileChart(gridOf(results, { solvers: ['fitbench:A::'] }), 'runtime', settingsOf());
    expect([1, 1.999, 2].map((ratio) => heights(chart, ratio))).toEqual([
      { B: 0.5, C: 0.5 },
      { B: 0.5, C: 0.5 },
      { B: 1, C: 1 },
    ]);
  });

  it('give a quick wrong answer no credit, unless asked to', () => {
    const grid = gridOf(resultsOf({ A: [{ accuracy: 9 }, FAILED], B: timed(2, 2) }));
    expect(heights(profileChart(grid, 'runtime', settingsOf()), 1)).toEqual({ A: 0, B: 1 });
    const lenient = profileChart(grid, 'runtime', settingsOf({ solvedOnly: false }));
    expect(heights(lenient, 1)).toEqual({ A: 0.5, B: 0.5 });
    expect(lenient!.series[0].label).toBe('A (1 failed)');
  });

  it('are absent for what was not measured', () => {
    expect(profileChart(gridOf(results), 'energy', settingsOf())).toBeUndefined();
  });
});

describe('data profiles', () => {
  it('count simplex gradients until the test first passes', () => {
    const history = { evaluations: [1, 6, 12, 30], costs: [101, 10, 1.05, 1] };
    const grid = gridOf(
      resultsOf({ A: [{ history, evaluations: 60 }], B: [{ accuracy: 2, evaluations: 9 }] }),
    );
    const budgets = (tolerance: number) => dataProfiles(grid, tolerance).map(({ steps }) => steps[0]?.value);
    // The goals are 11, 1.1 and 1.001, and there are 2 parameters.
    expect([0.1, 1e-3, 1e-5].map(budgets)).toEqual([
      [2, 3],
      [4, undefined],
      [10, undefined],
    ]);
  });
});

describe('other charts', () => {
  it('puts the fast and the reliable on the Pareto front, and not one that is neither', () => {
    const slowWrong = { accuracy: 9, runtimes: [3] };
    const grid = gridOf(
      resultsOf({ fast: [{}, { accuracy: 9 }], sure: timed(2, 8), poor: [...timed(3), slowWrong] }),
    );
    const front = paretoChart(grid, settingsOf())!.series.at(-1)!;
    expect(front.names).toEqual(['fast', 'sure']);
    expectClose([...Array.from(front.x), ...Array.from(front.y)], [1, 4, 0.5, 1], 1e-15);
  });

  it('names the minimizers that lack a measure, and draws no race of one', () => {
    const results = resultsOf({ A: [{ energy: 1 }], B: [{ energy: 2 }], C: [{}] });
    expect(profileChart(gridOf(results), 'energy', settingsOf())!.caption).toContain('Not recorded for C.');
    expect(profileChart(gridOf(results.slice(1)), 'energy', settingsOf())).toBeUndefined();
  });

  it('names each problem once, under the middle of its starts', () => {
    const axis = { label: '', categories: [...'AAAABBBBCC'] };
    const labels = (most: number) =>
      ticksOf(axis, [-0.5, 9.5], most).flatMap(({ text, value }) => (text ? [`${text} ${value}`] : []));
    expect(labels(10)).toEqual(['A 1.5', 'B 5.5', 'C 8.5']);
    expect(labels(2)).toEqual(['A 1.5', 'C 8.5']);
  });

  it('rates starts by the threshold of the options', () => {
    const grid = gridOf(
      [1, 1.4, 1.6, 9].map((accuracy, k) => resultOf(`P, Start ${k + 1}`, 'A', { accuracy })),
    );
    expect(startChart(grid, settingsOf())!.y.categories).toEqual(['A: 2/4, 50%']);
    expect(startChart(grid, settingsOf({ multistartSuccessThreshold: 2 }))!.y.categories).toEqual([
      'A: 3/4, 75%',
    ]);
  });

  it('leads from every point to a fit of its own minimizer, in its one colour', () => {
    const study = studyOf([largeDataset(20, 3)]);
    const charts = [...summaryCharts(study, settingsOf()), progressChart(fitsIn([study.cells[0]]))!];
    expect(charts).toHaveLength(9);
    for (const { x, fits, solver, colour } of charts.flatMap(({ series }) => series)) {
      expect(fits!.length).toBeGreaterThanOrEqual(solver ? x.length : x.length - 1);
      if (solver)
        expect([colour, ...new Set(fits!.map(({ column }) => column.solver))]).toEqual([
          solver.style.colour,
          solver,
        ]);
    }
  });

  it('draws a model between the points only if its equation reproduces the recorded curve', () => {
    const result = resultOf('P', 'A');
    const curveWith = (equation: string) => {
      const fit = gridOf([result], {}, { problems: [recordOf('P', { equation })] }).cells[0][0]!;
      return fitsChart([{ fit, detail: result.detail }]).series.find(({ label }) => label === 'A')!;
    };
    const fine = curveWith('a + b*x');
    expect(fine.x.length).toBeGreaterThan(100);
    expectClose(
      fine.y,
      Array.from(fine.x, (x) => 1.1 + 1.1 * x),
      1e-15,
    );
    for (const equation of ['a - b*x', 'line', ''])
      expect(curveWith(equation).y).toEqual(result.detail.curve);
  });

  it('draws a posterior as a density', () => {
    const fit = gridOf([resultOf('P', 'A')]).cells[0][0]!;
    const [bars] = posteriorChart(
      fit,
      { samples: [Float64Array.from({ length: 4001 }, (_, k) => k / 1000)] },
      0,
    ).series;
    expectClose(bars.y, Array(40).fill(0.25), 0.02);
  });
});
