/**
 * Writes the bundled example sets: `node tests/tools/make-examples.ts`.
 * Each problem's data are its own model at stated true values, plus seeded noise, so a rerun changes nothing.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findSoftware } from '../../core/formats/definition/software.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { deriveSeed, Random } from '../../core/random.ts';
import { resourcePath } from '../../main/paths.ts';
import { type Example, EXAMPLE_SETS } from './examples.ts';

const DIGITS = 6;
const rounded = (value: number) => Number(value.toPrecision(DIGITS));

/** Counts the arrivals of a unit-rate process within `mean`. */
function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let time = -Math.log(1 - random.uniform()); time < mean; time -= Math.log(1 - random.uniform()))
    count++;
  return count;
}

function dataText({ software, formula, noise, x }: Example, truth: number[], random: Random): string {
  const points = Float64Array.from(x, rounded);
  const { model } = findSoftware(software).parse(formula.replace(/\{\w+\}/g, '1'), {
    predictorNames: ['x'],
    outputs: 1,
  });
  const rows = Array.from(evaluateModel(buildModel(model), [points], truth), (exact, i) => {
    const measured = noise
      ? [exact + noise(exact) * random.normal(), noise(exact)]
      : [poisson(exact, random)];
    return [points[i], ...measured].map(rounded).join(',');
  });
  return [noise ? 'x,y,e' : 'x,y', ...rows, ''].join('\n');
}

function filesOf(example: Example): [string, string][] {
  const { name, software, description, formula, truths, keys = {} } = example;
  const stem = name.toLowerCase().replace(/\W+/g, '-');
  const random = new Random(deriveSeed(1, name));
  const data = truths.map((_, k) => (truths.length > 1 ? `${stem}-${k + 1}.csv` : `${stem}.csv`));
  const quoted = data.map((file) => `'${file}'`).join(', ');
  const values = truths.map((truth) => `(${truth.join(', ')})`).join(', ');
  const lines = [
    '# FitBenchmark Problem',
    `software = '${software}'`,
    `name = '${name}'`,
    `description = '${description} Simulated with the parameters ${values}.'`,
    `input_file = ${data.length > 1 ? `[${quoted}]` : quoted}`,
    `function = '${formula}'`,
    ...Object.entries(keys).map(([key, value]) => `${key} = ${value}`),
    '',
  ];
  const tables = data.map((file, k): [string, string] => [
    `data_files/${file}`,
    dataText(example, truths[k], random),
  ]);
  return [[`${stem}.txt`, lines.join('\n')], ...tables];
}

for (const { id, label, description, examples } of EXAMPLE_SETS) {
  for (const [name, text] of [['META.txt', `${label}\n\n${description}\n`], ...examples.flatMap(filesOf)]) {
    const path = join(resourcePath('sets', id), name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
