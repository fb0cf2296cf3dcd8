import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import {
  cellKey,
  columnKey,
  type Dataset,
  type FitResult,
  type ProblemRecord,
} from '../../../core/benchmark/results.ts';
import { stemOf } from '../../../core/checkpoint/identity.ts';
import { mergeSources } from '../../../core/checkpoint/merge/merge.ts';
import type { MergeRule } from '../../../core/checkpoint/merge/rule.ts';
import { STRATEGIES, type Strategy } from '../../../core/checkpoint/merge/strategies.ts';
import {
  datasetOf,
  FAILED,
  gridOf,
  originOf,
  problemOf,
  readText,
  resultOf,
  textOf,
  vector,
  withoutVerbatim,
} from '../../support/datasets.ts';

const mergeFiles = (files: Dataset[][], rule: MergeRule) =>
  mergeSources(
    files.map((datasets, k) => ({ name: `file ${k}`, datasets })),
    rule,
  );

function merge(datasets: Dataset[], strategy: Strategy = 'first', overrides?: MergeRule['overrides']) {
  const merged = mergeFiles(
    datasets.map((dataset) => [dataset]),
    { strategy, overrides },
  );
  return { ...merged.datasets[0], outline: merged.outlines[0] };
}

const namesIn = ({ problems }: Dataset) => problems.map(({ name }) => name);
const withProblem = (changes: Partial<ProblemRecord>, name = 'P') =>
  datasetOf([resultOf(name, 'lm')], { problems: [problemOf(name, changes)] });

describe('for any files', () => {
  const problem = fc
    .tuple(fc.constantFrom('P', 'P*', 'P**', 'Q'), fc.nat(1))
    .map(([name, y]) => problemOf(name, { y: vector(y, 3, 2, 5) }));
  const figure = fc.constantFrom(1, 2, 3, NaN, Infinity);
  const dataset = fc
    .uniqueArray(problem, { selector: ({ name }) => name, minLength: 1, maxLength: 3 })
    .chain((problems) => {
      const result = fc
        .tuple(
          fc.constantFrom(...problems),
          fc.constantFrom('lm', 'trf'),
          figure,
          figure,
          figure,
          fc.constantFrom(0, 0, 3, 5),
        )
        .map(([{ name }, minimizer, accuracy, time, energy, flag]) =>
          resultOf(name, minimizer, { accuracy, runtimes: [time], energy, flag }),
        );
      return fc
        .tuple(fc.constantFrom('One', 'Two'), fc.array(result, { minLength: 1, maxLength: 6 }))
        .map(([label, results]) => datasetOf(results, { label, problems }));
    });
  const file = fc.uniqueArray(dataset, { selector: ({ label }) => label, minLength: 1, maxLength: 2 });
  const rule = fc.record({ strategy: fc.constantFrom(...STRATEGIES) });
  const SEEDED = { seed: 1, numRuns: 200 };
  /** Results with the same tags in one file come to stand together. */
  const inOrder = (datasets: Dataset[]) =>
    withoutVerbatim(datasets).map((item) => ({
      ...item,
      results: item.results.toSorted((a, b) => cellKey(a).localeCompare(cellKey(b))),
    }));

  it('merging with itself changes nothing', () => {
    const property = fc.property(file, rule, (a, chosen) => {
      const { datasets, outlines } = mergeFiles([a, structuredClone(a)], chosen);
      expect(inOrder(datasets)).toEqual(inOrder(a));
      expect(outlines.every(({ conflicts, stars }) => conflicts + stars.length === 0)).toBe(true);
    });
    fc.assert(property, SEEDED);
  });

  it('A + B + C = (A + B) + C, through a file', () => {
    const property = fc.property(file, file, file, rule, (a, b, c, chosen) => {
      const saved = readText(textOf(mergeFiles([a, b], chosen).datasets)).datasets;
      expect(withoutVerbatim(mergeFiles([saved, c], chosen).datasets)).toEqual(
        withoutVerbatim(mergeFiles([a, b, c], chosen).datasets),
      );
    });
    fc.assert(property, SEEDED);
  });

  it('no result is lost or doubled, each stays with its data, and the inputs are left alone', () => {
    // Here no file has one problem under two names, or one cell twice, so a cell's identity is plain.
    const identity = ({ label, problems }: Dataset, result: FitResult) =>
      [
        label,
        stemOf(result.problem),
        problems.find(({ name }) => name === result.problem)!.y.values[0],
        columnKey(result),
      ].join();
    const tidy = (datasets: Dataset[]) =>
      datasets.map((item) => {
        const problems = [...new Map(item.problems.map((p) => [stemOf(p.name) + p.y.values[0], p])).values()];
        const results = item.results.filter(({ problem: name }) => problems.some((p) => p.name === name));
        return {
          ...item,
          problems,
          results: [...new Map(results.map((result) => [cellKey(result), { ...result }])).values()],
        };
      });
    const property = fc.property(
      fc.array(file.map(tidy), { minLength: 2, maxLength: 4 }),
      rule,
      (files, chosen) => {
        const offered = files
          .flat()
          .flatMap((item) => item.results.map((result) => ({ result, cell: identity(item, result) })));
        offered.forEach(({ result }, serial) => (result.iterations = serial));
        const before = structuredClone(files);
        const kept = mergeFiles(files, chosen).datasets.flatMap((item) =>
          item.results.map((result) => ({ result, cell: identity(item, result) })),
        );
        expect(kept.map(({ cell }) => cell).sort()).toEqual(
          [...new Set(offered.map(({ cell }) => cell))].sort(),
        );
        for (const { result, cell } of kept)
          expect(offered[result.iterations!]).toEqual({
            cell,
            result: { ...result, problem: expect.any(String) },
          });
        expect(files).toEqual(before);
      },
    );
    fc.assert(property, SEEDED);
  });
});

describe('problems', () => {
  it.each<[Partial<ProblemRecord>, string]>([
    [{ start: [2, 3] }, 'The start differs in 1 of 2 values: b is 2 against 3.'],
    [
      { x: vector(0, 1, 2, 3.0000000000000004) },
      'x differs in 1 of 4 values: value 4 is 3 against 3.0000000000000004.',
    ],
    [{ y: vector(1, 3, 2) }, 'y has 4 values against 3.'],
    [
      { e: vector(1, 1, 1, 1) },
      'Only the second has errors e: the other was run with no cost that uses them.',
    ],
    [
      { startCurve: Float64Array.of(2, 4, 6, 8.000000001) },
      'The model at the start differs in 1 of 4 values: value 4 is 8 against 8.000000001.',
    ],
    [
      { startCurve: Float64Array.of(2, 4, 6, Infinity) },
      'The model at the start differs in 1 of 4 values: value 4 is 8 against Infinity.',
    ],
    [{ startCurve: undefined, equation: 'a*x^b' }, 'The equation is a + b*x against a*x^b.'],
  ])("stars the later file's problem whatever the strategy (%#)", (changes, difference) => {
    for (const strategy of STRATEGIES) {
      const merged = merge([withProblem({}), withProblem(changes)], strategy);
      expect(merged.problems).toEqual([problemOf('P'), problemOf('P*', changes)]);
      expect(merged.results.map(({ problem }) => problem)).toEqual(['P', 'P*']);
      expect(merged.outline.stars).toEqual([{ name: 'P*', source: 'file 1', differences: [difference] }]);
    }
  });

  it('takes a curve that differs by rounding as the same, and the details from the first file', () => {
    const later = { startCurve: Float64Array.of(2, 4 + 1e-15, 6 - 1e-14, 8), description: 'Other words.' };
    expect(merge([withProblem({}), withProblem(later)], 'last').problems).toEqual([problemOf('P')]);
  });

  it('adds stars as needed, and finds a problem again under its star', () => {
    const [a, b, c] = [1, 2, 3].map((start) => ({ start: [start, 0] }));
    expect(namesIn(merge([a, b, c, b].map((changes) => withProblem(changes))))).toEqual(['P', 'P*', 'P**']);
    expect(namesIn(merge([withProblem(a), withProblem(a, 'P*')]))).toEqual(['P']);
  });

  it('gives a problem that an interrupted run did not reach the curve of the other', () => {
    const unreached = readText(textOf([withProblem({ startCurve: undefined })])).datasets[0];
    const saved = readText(textOf([merge([unreached, withProblem({})])])).datasets;
    expect(withoutVerbatim(saved)[0].problems).toEqual([problemOf('P')]);
  });

  it("gives no star for the curve that FitBenchmarking copies from a joint fit's first dataset", () => {
    const joint = (startCurve: Float64Array) => [
      problemOf('J, Dataset 1'),
      problemOf('J, Dataset 2', { x: vector(1, 2, 3, 4), startCurve }),
    ];
    const [theirs, ours] = [Float64Array.of(2, 4, 6, 8), Float64Array.of(4, 6, 8, 10)].map(
      (curve) => readText(textOf([datasetOf([], { problems: joint(curve) })])).datasets[0],
    );
    expect(merge([theirs, ours])).toMatchObject({ problems: joint(Float64Array.of(4, 6, 8, 10)) });
  });

  it('warns when the datasets of a joint fit are kept from different sources', () => {
    const joint = (...costs: number[]) =>
      datasetOf(costs.map((accuracy, k) => resultOf(`J, Dataset ${k + 1}`, 'lm', { accuracy })));
    const warningsOf = (other: Dataset) =>
      mergeFiles([[joint(2, 2)], [other]], { strategy: 'accuracy' }).outlines[0].warnings;
    expect(warningsOf(joint(1, 4))).toEqual([
      expect.stringContaining('joint fit "J" are kept from different'),
    ]);
    expect(warningsOf(joint(1, 1))).toEqual([]);
  });

  it('warns when our runs used different bounds', () => {
    const origins = [originOf('here', { options: runOptionsSchema.parse({}) })];
    const bounded = withProblem({ bounds: { lower: [0, 0], upper: [1, 9] } });
    expect(merge([{ ...withProblem({}), origins }, bounded]).outline.warnings).toEqual([
      expect.stringContaining('"P" with different bounds'),
    ]);
    expect(merge([withProblem({}), bounded]).outline.warnings).toEqual([]);
  });
});

describe('conflicts', () => {
  const rivals = (a: Partial<FitResult>, b: Partial<FitResult>) =>
    [
      { ...a, origin: 'A' },
      { ...b, origin: 'B' },
    ].map((changes) => datasetOf([resultOf('P', 'lm', changes)]));

  it.each<[Strategy, Partial<FitResult>, Partial<FitResult>, string]>([
    ['first', FAILED, {}, 'A'],
    ['last', {}, FAILED, 'B'],
    ['accuracy', { accuracy: 2 }, { accuracy: 1 }, 'B'],
    ['accuracy', { accuracy: 1 }, { accuracy: 1, runtimes: [0.1] }, 'A'],
    ['accuracy', { accuracy: NaN }, { accuracy: 1e300 }, 'B'],
    ['accuracy', { accuracy: 5 }, { accuracy: NaN }, 'A'],
    ['accuracy', { accuracy: 5 }, { accuracy: 1, flag: 5 }, 'A'],
    ['accuracy', FAILED, { accuracy: 1, flag: 5 }, 'B'],
    ['runtime', { runtimes: [1, 9] }, { runtimes: [4, 4] }, 'B'],
    ['runtime', { runtimes: [9] }, { ...FAILED, runtimes: [0.1] }, 'A'],
    ['energy', { energy: 2 }, { energy: 1 }, 'B'],
    ['energy', { energy: NaN }, { energy: 1 }, 'B'],
    ['energy', { energy: 1 }, { energy: NaN }, 'A'],
    ['energy', FAILED, { energy: NaN }, 'B'],
  ])('%s settles case %#, and the result keeps its origin', (strategy, a, b, winner) => {
    const { results, origins, outline } = merge(rivals(a, b), strategy);
    expect([results.map(({ origin }) => origin), origins.map(({ id }) => id), outline.conflicts]).toEqual([
      [winner],
      [winner],
      1,
    ]);
  });

  it('compares runtimes by the metric asked for', () => {
    const files = rivals({ runtimes: [4, 4] }, { runtimes: [1, 9] }).map((dataset) => [dataset]);
    expect(mergeFiles(files, { strategy: 'runtime', runtimeMetric: 'minimum' }).outlines[0].kept).toEqual([
      0, 1,
    ]);
  });

  it.each(['software', 'minimizer', 'jacobian', 'hessian', 'cost'])(
    'keeps both results if the %s differs',
    (tag) => {
      expect(merge(rivals({}, { [tag]: 'other' })).results).toHaveLength(2);
    },
  );

  it('lets an override settle its own cell only', () => {
    const [a, b] = [1, 2].map((accuracy) => datasetOf(gridOf(['P', 'Q'], ['lm'], { accuracy })));
    const kept = (label: string) =>
      merge([a, b], 'accuracy', [{ source: 1, label, cell: cellKey(b.results[1]) }]).results.map(
        ({ accuracy }) => accuracy,
      );
    expect([kept('Set'), kept('Other')]).toEqual([
      [1, 2],
      [1, 1],
    ]);
  });

  it('warns of other machines and versions', () => {
    const { machine } = originOf('B');
    const origins = [
      originOf('B', { machine: { ...machine!, hostname: 'laptop' }, versions: { fitbench: '0.2.0' } }),
    ];
    const [a, b] = rivals({}, { minimizer: 'trf' });
    expect(merge([a, b]).outline.warnings).toEqual([]);
    expect(merge([a, { ...b, origins }]).outline.warnings).toEqual([
      'The runtimes come from different machines: bench (Z80, 2 cores) and laptop (Z80, 2 cores).',
      'The runtimes come from different versions: fitbench 0.1.0 and 0.2.0.',
    ]);
  });
});

describe('holes', () => {
  const set = (problems: string, minimizers: string, label = 'Set') =>
    datasetOf(gridOf([...problems], [...minimizers]), { label });

  it('marks only the dataset whose problems and columns both differ', () => {
    const { datasets, outlines } = mergeFiles(
      [
        [set('P', 'a', 'Both'), set('P', 'a', 'Problems'), set('P', 'a', 'Columns'), set('P', 'a', 'Subset')],
        [
          set('Q', 'b', 'Both'),
          set('Q', 'a', 'Problems'),
          set('P', 'b', 'Columns'),
          set('PQ', 'ab', 'Subset'),
          set('P', 'a', 'Alone'),
        ],
      ],
      { strategy: 'first' },
    );
    expect(datasets.map(({ incompatible }) => incompatible)).toEqual([true, false, false, false, false]);
    expect(outlines.map(({ holes, warnings }) => [holes, warnings.length])).toEqual([
      [2, 1],
      [0, 0],
      [0, 0],
      [0, 0],
      [0, 0],
    ]);
  });

  it('keeps the mark until the holes are filled', () => {
    const holed = [set('P', 'a'), set('Q', 'b'), set('P', 'b')];
    expect([merge(holed).incompatible, merge([...holed, set('Q', 'a')]).incompatible]).toEqual([true, false]);
  });

  it('lets a refusal of bounds stand for every derivative method of its minimizer', () => {
    const refused = resultOf('Q', 'a', { ...FAILED, flag: 4, jacobian: 'left over' });
    expect(merge([set('P', 'a'), datasetOf([refused])])).toMatchObject({
      incompatible: false,
      outline: { holes: 0 },
    });
  });
});

it('discards the lists of unselected minimizers and failed problems', () => {
  const leftOut = [{ software: 'fitbench', minimizer: 'trf', reason: 'Not chosen.' }];
  const file = textOf([datasetOf([resultOf('P', 'lm', FAILED)], { leftOut })]);
  const lists = /"failed_problems": (.*),\s+"unselected_minimizers": (.*),/;
  expect(file.match(lists)!.slice(1)).toEqual(['["P"]', '{"fitbench": ["trf"]}']);
  const { datasets } = mergeFiles([readText(file).datasets, [datasetOf([], { label: 'Other' })]], {
    strategy: 'first',
  });
  expect(textOf(datasets).match(lists)!.slice(1)).toEqual(['[]', '{}']);
  expect(datasets[0].leftOut).toBeUndefined();
});
