import { describe, expect, it } from 'vitest';
import { filtered, type Grid } from '../../../core/analysis/grid.ts';
import { type Settings, settingsOf } from '../../../core/analysis/settings.ts';
import { shader } from '../../../core/analysis/shades.ts';
import { studyOf } from '../../../core/analysis/study.ts';
import { tableFile } from '../../../core/analysis/table-export.ts';
import { describeTable } from '../../../core/analysis/table-notes.ts';
import { rowOrder, tableRow, type TableType, tableTypesOf } from '../../../core/analysis/tables.ts';
import { TABLE_TYPES } from '../../../core/benchmark/options.ts';
import { datasetOf, FAILED, gridOf, recordOf, resultOf, resultsOf, timed } from '../../support/results.ts';

const shown = (grid: Grid, type: TableType, settings?: Partial<Settings>) =>
  grid.cells.map((row) => tableRow(row, type, settingsOf(settings)).map((cell) => cell?.readings[0].text));

describe('tables', () => {
  it('shows absolute values, ratios or both', () => {
    const grid = gridOf(resultsOf({ A: [{ accuracy: 2 }], B: [{ accuracy: 5 }] }));
    expect(shown(grid, 'acc', { comparisonMode: 'abs' })).toEqual([['2', '5']]);
    expect(shown(grid, 'acc', { comparisonMode: 'rel' })).toEqual([['1', '2.5']]);
    expect(shown(grid, 'acc')).toEqual([['2 (1)', '5 (2.5)']]);
  });

  it('recomputes ratios when a minimizer is hidden', () => {
    const results = resultsOf({ A: timed(1), B: timed(2), C: timed(4) });
    expect(shown(gridOf(results, { solvers: ['fitbench:A::'] }), 'runtime')).toEqual([['2 (1)', '4 (2)']]);
  });

  it('shows a best cost of 0, a row of failures and a hole', () => {
    const grid = gridOf(resultsOf({ A: [{ accuracy: 0 }, FAILED, {}], B: [{ accuracy: 1e-8 }, FAILED] }));
    expect(shown(grid, 'acc')).toEqual([
      ['0 (1)', '1e-08 (100)'],
      ['Failed', 'Failed'],
      ['1 (1)', undefined],
    ]);
    const rows = tableFile(grid, 'acc', settingsOf(), 'csv').text.split('\n').slice(2, 5);
    expect(rows.map((row) => row.split('",')[1])).toEqual([
      '0 (0),1e-08 (100)',
      'inf (inf)[3],inf (inf)[3]',
      '1 (1),not run',
    ]);
  });

  it('never makes an out-of-bounds result the best, in cost or in time', () => {
    const grid = gridOf(resultsOf({ A: [{ flag: 5, accuracy: 0.5, runtimes: [0.5] }], B: [{}] }));
    const [outside, inside] = tableRow(grid.cells[0], 'compare', settingsOf());
    expect(outside!.readings).toMatchObject(Array(2).fill({ best: false, shade: 1 }));
    expect(inside!.readings).toMatchObject(Array(2).fill({ best: true, shade: 0 }));
  });

  it('ranks each cost apart, though their columns differ', () => {
    const grid = gridOf([
      resultOf('P', 'A'),
      resultOf('P', 'B', { accuracy: 2 }),
      resultOf('P', 'B', { accuracy: 9, cost: 'poisson' }),
    ]);
    expect(shown(grid, 'acc')).toEqual([['1 (1)', '2 (2)', '9 (1)']]);
  });

  it('fills every derivative variant with a refusal of bounds', () => {
    const refusal = resultOf('P2', 'A', { ...FAILED, flag: 4, jacobian: 'stale' });
    const { columns, cells } = gridOf([
      resultOf('P1', 'A', { jacobian: 'exact' }),
      resultOf('P1', 'A', { jacobian: 'central' }),
      refusal,
    ]);
    expect(columns.map(({ solver }) => solver.name)).toEqual(['A: j:central', 'A: j:exact']);
    expect(cells[1].map((fit) => fit?.summary)).toEqual([refusal, refusal]);
  });

  it('counts the certified digits of the worst parameter, for unweighted fits only', () => {
    const problems = [
      recordOf('P', { certified: { params: [1, 100], standardDeviations: [0, 0], sumOfSquares: 1 } }),
    ];
    const results = [
      resultOf('P', 'A', { params: [1, 100] }),
      resultOf('P', 'B', { params: [1 + 1e-9, 100.00011] }),
      resultOf('P', 'C', { params: [50, 100] }),
      resultOf('P', 'A', { params: [1, 100], cost: 'weighted_nlls' }),
    ];
    expect(shown(gridOf(results, {}, { problems }), 'digits')).toEqual([['11.0', '5.9', '0.0', 'N/A']]);
  });

  it('labels an estimate of energy wherever it goes', () => {
    const grid = gridOf(resultsOf({ A: [{ energy: 2e-9, energyEstimated: true }], B: [{ energy: 1e-9 }] }));
    expect(shown(grid, 'energy_usage')).toEqual([['~2e-09 (2)', '1e-09 (1)']]);
    expect(tableFile(grid, 'energy_usage', settingsOf(), 'csv').text).toContain('~2e-09 (2),1e-09 (1)');
    expect(describeTable(grid, 'energy_usage', settingsOf())).toContain('estimates from CPU time');
  });

  it('leaves out the tables that have nothing to say', () => {
    expect(tableTypesOf(gridOf(resultsOf({ A: [{}] })), TABLE_TYPES)).toEqual([
      'acc',
      'runtime',
      'compare',
      'evaluations',
    ]);
  });

  it('sorts by a column, with holes last either way', () => {
    const grid = gridOf(
      resultsOf({ A: timed(1, 1, 1, 1), B: [...timed(3), undefined, FAILED, ...timed(2)] }),
    );
    const order = (descending: boolean) =>
      rowOrder(grid, 'runtime', settingsOf(), { column: grid.columns[1].key, descending });
    expect([order(false), order(true)]).toEqual([
      [3, 0, 2, 1],
      [2, 0, 3, 1],
    ]);
  });

  it('shades by the logarithm of the ratio, up to the limit, in the chosen colour map', () => {
    const grid = gridOf(resultsOf({ A: timed(1), B: timed(4), C: timed(99) }));
    const cells = tableRow(grid.cells[0], 'runtime', settingsOf({ colourLimit: 16 }));
    expect(cells.map((cell) => cell!.readings[0].shade)).toEqual([0, 0.5, 1]);
    // Black, at nine tenths over white.
    expect(shader({ colourMap: 'gray_r', colourRange: [0, 1] })(1)).toEqual({
      fill: '#1a1a1a',
      ink: '#ffffff',
    });
  });

  it('puts start 10 after start 2', () => {
    const { rows } = gridOf(['P, Start 10', 'P, Start 2'].map((name) => resultOf(name, 'A')));
    expect(rows.map(({ start }) => start)).toEqual([2, 10]);
  });
});

describe('filters', () => {
  const algorithmTypes = { 'fitbench:lm': ['ls', 'trust_region'], 'fitbench:bfgs': ['general'] } as const;
  const study = studyOf([
    datasetOf([resultOf('P', 'lm'), resultOf('Q', 'lm'), resultOf('P', 'bfgs', { cost: 'poisson' })], {
      algorithmTypes,
    }),
    datasetOf([resultOf('R', 'CG', { software: 'scipy' })], { label: 'Other' }),
  ]);

  it.each([
    [{ sets: ['Set'] }, 'R: CG'],
    [{ problems: [study.rows[0].family.key] }, 'Q R: lm CG'],
    [{ software: ['scipy'] }, 'P Q: lm bfgs'],
    [{ types: ['ls', 'unknown'] }, 'P Q: lm bfgs'],
    [{ types: ['ls', 'trust_region'] }, 'P R: CG bfgs'],
    [{ costs: ['nlls'] }, 'P: bfgs'],
  ])('hides %j and what that leaves empty', (hidden, left) => {
    const { rows, columns } = filtered(study, hidden);
    expect(
      `${rows.map(({ problem }) => problem.name).join(' ')}: ${columns.map(({ solver }) => solver.minimizer).join(' ')}`,
    ).toBe(left);
  });
});
