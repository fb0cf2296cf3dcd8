import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { expectClose } from '../../support/close.ts';
import {
  datasetOf,
  FAILED,
  gridOf,
  readText,
  resultOf,
  textOf,
  withoutVerbatim,
} from '../../support/datasets.ts';
import { LINE } from '../../support/runs.ts';

const DATASETS = [
  datasetOf([resultOf('Pé', 'lm', FAILED)], { label: 'One' }),
  datasetOf(gridOf(['P'], ['lm', 'trf']), { label: 'Two' }),
];
const TEXT = textOf(DATASETS);
const BYTES = Buffer.from(TEXT);
const lineOf = (piece: string) => TEXT.slice(0, TEXT.indexOf(piece)).split('\n').length;

it('recovers just the whole datasets, wherever the file is cut', () => {
  const ends = [BYTES.indexOf('\n  }') + 4, BYTES.lastIndexOf('\n  }') + 4];
  const cuts = [
    ...ends.flatMap((end) => [end - 1, end, end + 1]),
    ...Array.from({ length: BYTES.length / 7 }, (_, k) => 7 * k + 1),
  ];
  for (const cut of cuts.filter((size) => size < BYTES.length - 1)) {
    const read = () => readText(BYTES.subarray(0, cut));
    const whole = ends.filter((end) => end <= cut).length;
    if (whole === 0)
      expect(read).toThrow('sample.json: The file is cut short, and no dataset in it is whole.');
    else {
      expect(withoutVerbatim(read().datasets)).toEqual(DATASETS.slice(0, whole));
      expect(read().warnings).toEqual([expect.stringContaining('sample.json: The file is cut short.')]);
    }
  }
});

it('says what was lost, also when a crash has left zeros', () => {
  const cut = Buffer.concat([BYTES.subarray(0, BYTES.lastIndexOf('"J"')), Buffer.alloc(4096)]);
  expect(readText(cut).warnings[0]).toContain(
    'Recovered: 1 whole dataset ("One"). Lost: dataset "Two", which breaks off after 1 result',
  );
});

it.each([
  ['', 'sample.json: This is not a checkpoint: the file is empty.'],
  ['x,y\n1,2\n', 'This is not a checkpoint: it does not begin with "{"'],
  ['{}', 'it holds no dataset'],
  ['{"name": "a-package"}', '"name" is no dataset'],
  ['{"Set": {"problems": {}}}', '"Set" has no "results"'],
  [`${TEXT}{`, 'more text follows its end'],
  [`{"a": {"b": ${'['.repeat(10_000)}`, 'nested more than 100 deep'],
  [
    TEXT.replace('"flag": 0', '"flag": zero'),
    `line ${lineOf('"flag": 0')}, column 17: The JSON is damaged: expected a value, but found "zero,"`,
  ],
  [TEXT.replace('"flag": 0,', '"flag": 0'), 'expected "," or "}"'],
  [TEXT.replace('"lm",', '"lm,'), 'a text has no closing quote'],
  [TEXT.replace('"flag": 0,', ''), 'Dataset "Two", result 1: The field "flag" is missing.'],
  [TEXT.replace('"accuracy": 2.7', '"accuracy": "2.7"'), 'The field "accuracy" is wrong: expected a number.'],
  [TEXT.replace('"y": "J', '"y": "~'), 'Dataset "One", problem "Pé": Field "y": The packed text is damaged'],
  [TEXT.replace('"P": {', '"Q": {'), 'Dataset "Two", result 1: There is no problem "P".'],
])('names the cause of a fault (%#)', (content, message) => {
  expect(() => readText(content)).toThrow(message);
});

it('answers any change of one byte with datasets or an InputError that names the file', () => {
  const change = fc.property(fc.nat(BYTES.length - 1), fc.nat(255), (at, byte) => {
    try {
      readText(Uint8Array.from(BYTES).with(at, byte));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect((error as InputError).place.file).toBe('sample.json');
    }
  });
  fc.assert(change, { seed: 1, numRuns: 1000 });
});

it.each([
  ['a byte-order mark and Windows line ends', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(TEXT, 'latin1')],
])('reads a file saved with %s', (_, bytes) => {
  expect(withoutVerbatim(readText(bytes).datasets)).toEqual(DATASETS);
});

it('reads a long file in which only some stretches are ASCII', () => {
  const names = Array.from({ length: 500 }, (_, k) => (k % 200 === 199 ? `Pé ${k}` : `P ${k}`));
  const long = textOf([datasetOf(gridOf(names, ['lm']))]);
  expect(long.length).toBeGreaterThan(900_000);
  expect(textOf(readText(long).datasets) === long).toBe(true);
});

it('keeps both of two datasets with one label', () => {
  const { datasets, warnings } = readText(TEXT.replace('"Two"', '"One"'));
  expect(datasets.map(({ label }) => label)).toEqual(['One', 'One (2)']);
  expect(warnings).toHaveLength(1);
});

it('warns of a newer format', () => {
  expect(readText(TEXT.replace('"version": 1', '"version": 2')).warnings[0]).toContain(
    'format 2, of a newer Fitbench',
  );
});

it('works out the norms and the starting cost of results that lack our key', () => {
  const foreign = textOf([DATASETS[1]]).replace(/,\s+"fitbench": .*/g, '');
  const [{ results, origins }] = readText(foreign).datasets;
  const { initialAccuracy, residualNorm, gradientNorm, origin } = results[0];
  expectClose(
    [initialAccuracy, residualNorm!, gradientNorm!],
    [LINE.costAtStart, Math.sqrt(LINE.cost), 0],
    1e-15,
    1e-15,
  );
  expect(origins).toEqual([{ id: origin, name: 'sample.json', versions: {} }]);
});
