import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import type { Dataset } from '../../../core/benchmark/results.ts';
import { writeCheckpoint } from '../../../core/checkpoint/index.ts';
import { decode, encode } from '../../../core/encoding.ts';
import { expectClose } from '../../support/close.ts';
import {
  datasetOf,
  FAILED,
  gridOf,
  originOf,
  problemOf,
  readText,
  resultOf,
  textOf,
  withoutVerbatim,
} from '../../support/datasets.ts';

const double = fc.oneof(fc.double(), fc.constantFrom(NaN, Infinity, -Infinity, 0, -0, 1e21, 5e-324, 3));
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('__proto__', '10', '2', '..', 'a/b', 'a=1, b', 'NaN', '"\\'),
);
const doubles = (length: number) => fc.array(double, { minLength: length, maxLength: length });
const values = (length: number) => doubles(length).map((items) => Float64Array.from(items));
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined });

function problems(points: number, outputs: number, parameters: number) {
  const array = (width: number) =>
    values(points * width).map((items) => ({ shape: width > 1 ? [points, width] : [points], values: items }));
  const problem = fc.record({
    ...{ name: text, format: text, description: text, equation: text, latex: maybe(text) },
    plotScale: maybe(fc.constantFrom('linear', 'loglog')),
    multistart: maybe(fc.boolean()),
    paramNames: fc.array(text, { minLength: parameters, maxLength: parameters }),
    start: doubles(parameters),
    ...{ x: fc.oneof(array(1), array(2)), y: array(outputs), e: maybe(array(outputs)) },
    startCurve: maybe(values(points * outputs)),
    bounds: maybe(fc.record({ lower: doubles(parameters), upper: doubles(parameters) })),
  });
  return fc.uniqueArray(problem, { selector: ({ name }) => name, minLength: 1, maxLength: 3 });
}

function results(names: string[], size: number, parameters: number) {
  const result = fc.record({
    ...{ problem: fc.constantFrom(...names), software: text, minimizer: text, jacobian: text, hessian: text },
    cost: fc.constantFrom('nlls', 'poisson', 'SomeoneElsesCostFunc'),
    ...{ flag: fc.nat(8), accuracy: double, initialAccuracy: double, energy: double },
    ...{ params: fc.option(doubles(parameters)), runtimes: fc.array(double, { maxLength: 3 }) },
    ...{ iterations: fc.option(fc.nat()), evaluations: fc.option(fc.nat()), origin: fc.constant('here') },
    ...{ stopReason: maybe(text), residualNorm: maybe(double), gradientNorm: maybe(double) },
    history: maybe(fc.record({ evaluations: fc.constant([1, 5]), costs: doubles(2) })),
    detail: fc.record({
      curve: maybe(values(size)),
      residuals: maybe(values(size)),
      jacobian: maybe(values(size * parameters)),
    }),
  });
  return fc.array(result, { maxLength: 4 });
}

const ORIGIN = originOf('here', {
  options: runOptionsSchema.parse({ seed: 7, output: { runtimeMetric: 'median' } }),
});
const dataset = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 2 }), fc.integer({ min: 1, max: 3 }))
  .chain(([points, outputs, parameters]) =>
    problems(points, outputs, parameters).chain((chosen) =>
      fc.record({
        ...{
          label: text,
          problems: fc.constant(chosen),
          origins: fc.constant([ORIGIN]),
          incompatible: fc.boolean(),
        },
        results: results(
          chosen.map(({ name }) => name),
          points * outputs,
          parameters,
        ),
        leftOut: maybe(
          fc.array(fc.record({ software: text, minimizer: text, reason: text }), { maxLength: 2 }),
        ),
      }),
    ),
  ) as fc.Arbitrary<Dataset>;

it('reads back exactly what it wrote, and writes that again to the byte', () => {
  const datasets = fc.uniqueArray(dataset, { selector: ({ label }) => label, minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(datasets, (written) => {
      const read = readText(textOf(written));
      expect(read.warnings).toEqual([]);
      expect(withoutVerbatim(read.datasets)).toEqual(written);
      expect(textOf(read.datasets)).toBe(textOf(written));
    }),
    { seed: 1, numRuns: 150 },
  );
});

it("keeps a sampler's chains", () => {
  const posterior = {
    samples: [Float64Array.of(1, 1.5), Float64Array.of(2, 2.5)],
    ...{
      rHat: [1.01, NaN],
      effectiveSamples: [2, 2],
      reference: { params: [1, 2], standardErrors: [0.1, 0.2] },
    },
  };
  const written = textOf([datasetOf([resultOf('P', 'mcmc', { detail: { posterior } })])]);
  expect(written).toContain(
    '{"a": [1.0, 1.5], "b": [2.0, 2.5], "scipy_pfit": [1.0, 2.0], "scipy_perr": [0.1, 0.2]}',
  );
  expect(readText(written).datasets[0].results[0].detail.posterior).toEqual(posterior);
});

it('keeps unknown fields as they were written, also through the form that the history stores', () => {
  const unknown = [
    '"lab": {"__proto__": [NaN, 1.50]}',
    '"serial": 12345678901234567890',
    '"__proto__": -Infinity',
  ];
  const edited = textOf([datasetOf([resultOf('P', 'lm')])])
    .replace('"problems"', `${unknown[0]}, $&`)
    .replace('"format"', `${unknown[1]}, $&`)
    .replace('"flag"', `${unknown[2]}, $&`);
  const saved = textOf(decode(encode(readText(edited).datasets)));
  for (const field of unknown) expect(saved).toContain(field);
});

it('writes labels that FitBenchmarking can safely use as folders', () => {
  const labels = ['..', '../up', 'a/b', 'a:b', 'css', ''];
  const written = textOf(labels.map((label) => datasetOf([], { label })));
  expect(Object.keys(JSON.parse(written))).toEqual(['.._', '.._up', 'a_b', 'a_b (2)', 'css_', '_']);
  expect(readText(written).datasets.map(({ label }) => label)).toEqual(labels);
});

it('lists failed problems, and invents no result for a hole', () => {
  const holed = datasetOf([resultOf('P', 'lm', FAILED), resultOf('Q', 'trf')]);
  holed.problems.push(problemOf('Not reached'));
  const written = textOf([holed]);
  expect(written).toContain('"failed_problems": ["P"]');
  expect(readText(written).datasets[0].results).toHaveLength(2);
});

it('draws each result only when it writes it', () => {
  const whole = datasetOf(gridOf(['P', 'Q'], ['lm', 'trf']));
  let drawn = 0;
  const results = whole.results.values().map((result) => (drawn++, result));
  const drawnAtEach = writeCheckpoint([{ ...whole, results }])
    .filter((chunk) => chunk.includes('"flag"'))
    .map(() => drawn);
  expect([...drawnAtEach]).toEqual([1, 2, 3, 4]);
});

// A run of Fitbench 0.1.0. Never write it again: it stands for the files that users keep.
it('opens format version 1', () => {
  const bytes = readFileSync(join(import.meta.dirname, '../../fixtures/checkpoints/format-1.json'));
  const { datasets, warnings } = readText(bytes);
  const [{ label, problems, results, origins }] = datasets;
  expect([label, warnings]).toEqual(['NIST_low_difficulty', []]);
  expect(problems.map(({ name }) => name)).toEqual(['DanWood, Start 1', 'DanWood, Start 2']);
  expect(origins).toMatchObject([
    { versions: { fitbench: '0.1.0' }, options: { repeats: 2 }, machine: { cores: 2 } },
  ]);
  expect(results.map(({ minimizer }) => minimizer)).toEqual(['lm', 'nelder-mead', 'lm', 'nelder-mead']);
  // NIST's certified values.
  expectClose(results[0].params!, [7.6886226176e-1, 3.8604055871], 1e-10);
  expectClose(
    [results[0].accuracy, results[0].history!.costs.at(-1)!, problems[0].certified!.sumOfSquares],
    Array(3).fill(4.3173084083e-3),
    1e-10,
  );
  expect(results[0]).toMatchObject({ cost: 'nlls', jacobian: 'exact', origin: origins[0].id });
  expect(results[0].detail.jacobian).toHaveLength(12);
});
