import { expect, it } from 'vitest';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import type { Dataset, FitResult } from '../../../core/benchmark/results.ts';
import { minimizerText } from '../../../core/comparison/changes.ts';
import { compareRuns } from '../../../core/comparison/compare.ts';
import { scatterOf } from '../../../core/comparison/scatter.ts';
import { datasetOf, FAILED, gridOf, originOf, problemOf, resultOf, vector } from '../../support/datasets.ts';

/** In both runs another minimizer reaches the lowest cost, 2.7. */
const run = (changes: Partial<FitResult>, rest?: Partial<Dataset>) => [
  datasetOf([resultOf('P', 'best'), resultOf('P', 'lm', changes)], rest),
];
const changeOf = (...runs: Parameters<typeof compareRuns>) =>
  compareRuns(...runs).fits.find(({ minimizer }) => minimizer === 'lm')!;

it.each<[Partial<FitResult>, Partial<FitResult>, string]>([
  [{}, { accuracy: 2.7001 }, 'same'],
  [{}, FAILED, 'newly-failed'],
  [{}, { accuracy: 9 }, 'newly-failed'],
  [{}, { accuracy: 1, flag: 5 }, 'newly-failed'],
  [{ accuracy: 9 }, FAILED, 'newly-failed'],
  [FAILED, {}, 'newly-solved'],
  [{ accuracy: 9, flag: 1 }, {}, 'newly-solved'],
  [FAILED, { accuracy: 9 }, 'better'],
  [{ accuracy: 9 }, { accuracy: 8 }, 'better'],
  [{ accuracy: 8 }, { accuracy: 9 }, 'worse'],
  [{ accuracy: 9 }, { accuracy: 9.0001 }, 'same'],
  [FAILED, { ...FAILED, flag: 6 }, 'same'],
])('judges the outcome of case %#', (before, after, outcome) => {
  expect(changeOf(run(before), run(after)).outcome).toBe(outcome);
});

it('calls a fit that stayed as it was the same, though a rival has found a lower cost', () => {
  const later = [datasetOf([resultOf('P', 'best', { accuracy: 1 }), resultOf('P', 'lm')])];
  expect(compareRuns(run({}), later).counts).toMatchObject({ 'newly-solved': 1, same: 1, 'newly-failed': 0 });
});

it('follows the tolerance, and sees no change in rounding', () => {
  expect(changeOf(run({}), run({ accuracy: 2.7001 }), 1e-6).outcome).toBe('newly-failed');
  expect(changeOf(run({ accuracy: 1e-30 }), run({ accuracy: 1e-27 })).outcome).toBe('same');
});

it.each([
  [[1, 2, 3], [2.9, 8, 9], 'same'],
  [[1, 2, 3], [3.1, 4, 5], 'slower'],
  [[3.1, 4, 5], [1, 2, 3], 'faster'],
  [[1, 1.01], [1.02, 1.03], 'same'],
  [[1], [100, 101], 'unknown'],
  [[1, 2], [Infinity, Infinity], 'unknown'],
])('calls runtimes %j against %j %s', (before, after, speed) => {
  expect(changeOf(run({ runtimes: before }), run({ runtimes: after })).speed).toBe(speed);
});

it('pairs a minimizer across a change of derivative method and of label', () => {
  const change = changeOf(run({}), run({ jacobian: 'forward' }, { label: 'Renamed' }));
  expect([change.outcome, minimizerText(change)]).toEqual(['same', 'lm j:exact → forward']);
});

it('lists what only one run has', () => {
  const { counts, warnings } = compareRuns(
    [datasetOf(gridOf(['P', 'Q'], ['lm']))],
    [datasetOf(gridOf(['P'], ['trf']))],
  );
  expect(counts).toMatchObject({ removed: 2, added: 1, same: 0 });
  expect(warnings).toEqual(['The runs have no fit in common.']);
});

it('does not compare costs on different data, but ignores errors that the cost does not use', () => {
  const changed = (changes: object) =>
    changeOf(run({}), run({ accuracy: 9 }, { problems: [problemOf('P', changes)] }));
  expect(changed({ y: vector(1, 3, 2, 6) })).toMatchObject({
    outcome: 'other-problem',
    note: expect.stringContaining('y differs'),
  });
  expect(changed({ e: vector(1, 1, 1, 1) }).outcome).toBe('newly-failed');
});

it('lists the changed options, machine and versions', () => {
  const before = originOf('A', { options: runOptionsSchema.parse({ name: 'A' }) });
  const after = originOf('B', {
    options: runOptionsSchema.parse({ name: 'B', repeats: 9 }),
    ...{ machine: { ...before.machine!, cores: 8 }, versions: { fitbench: '0.2.0' } },
  });
  expect(compareRuns(run({}, { origins: [before] }), run({}, { origins: [after] })).settings).toEqual([
    { kind: 'option', name: 'repeats', before: '5', after: '9' },
    { kind: 'machine', name: 'cores', before: '2', after: '8' },
    { kind: 'version', name: 'fitbench', before: '0.1.0', after: '0.2.0' },
  ]);
});

it('plots the baseline along x, and counts what a log axis cannot show', () => {
  const scatter = (after: Partial<FitResult>) =>
    scatterOf(compareRuns(run({ accuracy: 8 }), run(after)).fits, 'accuracy');
  expect(scatter({ accuracy: 9 }).figure.series.at(-1)).toMatchObject({ label: 'Worse', x: [8], y: [9] });
  expect(scatter(FAILED).leftOut).toBe(1);
});

it('pairs a start with itself in a run that numbers its starts with zeros', () => {
  const [few, many] = [
    [resultOf('P, Start 1', 'lm', { accuracy: 9 })],
    ['01', '10'].map((start) => resultOf(`P, Start ${start}`, 'lm')),
  ];
  expect(compareRuns([datasetOf(few)], [datasetOf(many)]).counts).toMatchObject({
    'newly-solved': 1,
    added: 1,
    removed: 0,
  });
  expect(compareRuns([datasetOf(many)], [datasetOf(few)]).counts).toMatchObject({
    'newly-failed': 1,
    added: 0,
    removed: 1,
  });
});

it('blames no minimizer for a change of bounds, where both runs record them', () => {
  const bounds = { lower: Float64Array.of(0, 0), upper: Float64Array.of(9, 9) };
  const bounded = run({ accuracy: 9 }, { problems: [problemOf('P', { bounds })] });
  const origins = [originOf('ours', { options: runOptionsSchema.parse({}) })];
  expect(changeOf(run({}, { origins }), bounded)).toMatchObject({
    outcome: 'other-problem',
    note: 'The bounds differ.',
  });
  expect(changeOf(run({}), bounded).outcome).toBe('newly-failed');
});
