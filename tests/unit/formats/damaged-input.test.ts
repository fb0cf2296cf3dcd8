/** Whatever is done to a file, its reader returns or throws an InputError, and soon. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { readOptions, writeOptions } from '../../../core/formats/options/index.ts';
import { readMatrix, readTable, selectPoints } from '../../../core/formats/table/index.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { evaluateModel } from '../../../core/models/model.ts';
import { fileOf, npyBytes, xlsxBytes } from '../../support/files.ts';
import { definitionSample, NIST_SAMPLE, readSample, SIF_SAMPLE } from '../../support/problem-samples.ts';

type Reader = (bytes: Uint8Array) => Promise<unknown>;

/** A problem that is accepted must also be whole. */
const asProblem: Reader = async (bytes) => {
  const { model, x, y, starts, parameterNames } = await readSample(bytes);
  expect(
    starts.every((start) => start.length === parameterNames.length && start.every(Number.isFinite)),
  ).toBe(true);
  expect(y.every(Number.isFinite)).toBe(true);
  expect(evaluateModel(buildModel(model), x, starts[0]).length).toBe(y.length);
};
const asPoints: Reader = async (bytes) => {
  const { x, y } = selectPoints(await readTable(fileOf(bytes)));
  expect([...x[0], ...y].every(Number.isFinite)).toBe(true);
};
const asMatrix: Reader = async (bytes) => {
  const { rows, columns, values } = await readMatrix(fileOf(bytes));
  expect(values.length).toBe(rows * columns);
};

const EVERY_KEY = definitionSample({
  input_file: "['decay.txt', 'decay.txt']",
  function: "'a*exp(-k*x); a={a}, k=1'",
  ties: "['k']",
  fit_ranges: "[{'x': [0, 3]}, {'x': (1, 4)}]",
  parameter_ranges: "{'a': (0, 1e3)}",
  columns: "{'x': ['x'], 'y': 2}",
  n_fits: '2\nparameter_means = a=1\nparameter_sigmas = a=0.1\nseed = 1',
});
const CSV = '# Run 1\nTitle\n"x (s)";y;e\n0,5;1.250,5;0,1\n1;-3;0,2\n2;4D-3;0,3\n';

const CASES: [string, string | Uint8Array, Reader][] = [
  ['NIST', NIST_SAMPLE, asProblem],
  ['SIF', SIF_SAMPLE, asProblem],
  ['FitBenchmark Problem', EVERY_KEY, asProblem],
  [
    'Mantid',
    definitionSample({ software: 'mantid', function: 'name=Polynomial,n=2;(name=ExpDecay,ties=(Height=2))' }),
    asProblem,
  ],
  [
    'SasView',
    definitionSample({ software: 'sasview', function: 'name=sphere,radius=20,scale=1' }),
    asProblem,
  ],
  [
    'options',
    writeOptions({
      jacobians: ['scipy cs'],
      minimizers: { scipy: ['CG'] },
      seed: 2,
      output: { colourRange: [0, 1] },
    }),
    (bytes) => readOptions(fileOf(bytes)),
  ],
  ['CSV', CSV, asPoints],
  ['columns between spaces', '# x y e\n1 2 3\n4 5 6\n7 8 9', asPoints],
  ['CSV matrix', ',0,1,2\n0,1,2,3\n1,4,5,6\n', asMatrix],
  ['.npy', npyBytes([3, 2], [1, 2, 3, 4, 5, 6]), asPoints],
  [
    '.xlsx',
    xlsxBytes({
      Data: [
        ['x', 'y'],
        [1, 2],
        [3, 4],
      ],
    }),
    asPoints,
  ],
];

const PIECES = [
  ...'()[]{}\'",;:=#*-.\n\t 09ex',
  '',
  '1e999',
  '999999999',
  '__proto__',
  'constructor',
  '\xff',
  '\0',
];
const edits = fc.array(
  fc.record({
    at: fc.nat(),
    removed: fc.constantFrom(0, 0, 1, 1, 2, 5, 30, 1e6),
    inserted: fc.constantFrom(...PIECES),
  }),
  { minLength: 1, maxLength: 3 },
);

async function survives(read: Reader, latin1: string) {
  try {
    await read(Buffer.from(latin1, 'latin1'));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

describe.each(CASES)('a damaged %s file', (_, sample, read) => {
  const clean = Buffer.from(sample).toString('latin1');

  it('fails only with our own error', async () => {
    await read(Buffer.from(sample));
    const property = fc.asyncProperty(edits, (list) =>
      survives(
        read,
        list.reduce((text, { at, removed, inserted }) => {
          const from = at % (text.length + 1);
          return text.slice(0, from) + inserted + text.slice(from + removed);
        }, clean),
      ),
    );
    await fc.assert(property, { seed: 6, numRuns: 200, unbiased: true });
  });

  // A pattern that backtracks, or a loop that rescans, would take minutes here and meet the test's time limit.
  it('does not hang on a long run of one character', async () => {
    const ends = [...clean.matchAll(/\n/g)].map(({ index }) => index);
    const places = [0, clean.length, ...ends.filter((_, k) => k % Math.ceil(ends.length / 2) === 1)];
    for (const at of places) {
      for (const piece of [' ', '\n', '1', '(', '"', ',', 'x ']) {
        await survives(read, clean.slice(0, at) + piece.repeat(100_000) + clean.slice(at));
      }
    }
  });
});
