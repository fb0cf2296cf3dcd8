import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractText } from 'unpdf';
import { describe, expect, it } from 'vitest';
import { dataProfiles } from '../../../core/analysis/profiles.ts';
import { packDatasets, unpackDatasets } from '../../../core/analysis/report-data.ts';
import { studyOf } from '../../../core/analysis/study.ts';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import type { Dataset, FitResult } from '../../../core/benchmark/results.ts';
import { fitbench, scratchFolder } from '../../support/cli.ts';
import { saveCheckpoint } from '../../support/report.ts';
import { datasetOf, largeDataset, recordOf, resultOf, resultsOf } from '../../support/results.ts';

function folderWith(datasets: Dataset[], name = 'in.json') {
  const folder = scratchFolder();
  mkdirSync(join(folder, name, '..'), { recursive: true });
  saveCheckpoint(datasets, join(folder, name));
  return folder;
}

const origin = {
  ...{ id: 'o', name: 'Tuesday', versions: { fitbench: '9.8.7' } },
  machine: { hostname: 'bench-7', system: 'Linux', processor: 'Abacus', cores: 4, memoryBytes: 2 ** 33 },
  options: runOptionsSchema.parse({ seed: 4242, output: { runtimeMetric: 'maximum' } }),
};
const sample = datasetOf(
  resultsOf({ A: [{ runtimes: [1, 3], origin: 'o' }], B: [{ runtimes: [4, 6], origin: 'o' }] }),
  { origins: [origin] },
);

describe('fitbench report', () => {
  it('writes every format, and a PDF that states the verdict, machine, versions and options', async () => {
    const folder = folderWith([sample]);
    const { status, stderr, json } = await fitbench(
      ['report', '-f', 'in.json', '-r', 'out', '--format', 'all', '--json'],
      { folder },
    );
    expect([status, stderr]).toEqual([0, '']);
    const read = (name: string) => readFileSync(join(folder, 'out', name));
    expect(json().files).toContain(join('out', 'report.html'));
    // The run's own runtime metric holds.
    expect(String(read('Set/runtime_table.md'))).toContain('| P1 | **3 (1)** | 6 (2) |');
    expect(String(read('Set/runtime_table.tex'))).toContain('P1 & \\textbf{3 (1)} & 6 (2) \\\\');
    expect(String(read('figures/runtime-profile.svg'))).toContain('Ratio to the best maximum runtime');
    const png = read('figures/runtime-profile.png');
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1920]);
    const { text } = await extractText(new Uint8Array(read('report.pdf')), { mergePages: true });
    for (const words of [
      'Tuesday',
      'cannot tell A and B apart',
      'Share of fits',
      '6 (2)',
      'bench-7: Abacus',
      'fitbench 9.8.7',
      '4242',
    ]) {
      expect(text).toContain(words);
    }
  });

  it("takes fitbenchmarking-cp's spelling, with flags over the options file", async () => {
    const folder = folderWith([sample], 'there/saved.json');
    const ini =
      '[OUTPUT]\nresults_dir: there\ncheckpoint_filename: saved.json\ncomparison_mode: abs\ntable_type: runtime\ncolour_map: jet\n[RUNTIME]\nruntime_metric: first';
    writeFileSync(join(folder, 'o.ini'), ini);
    const { stderr } = await fitbench(['-d', 'report', '--options-file', 'o.ini', '-rt', 'mean'], { folder });
    expect(stderr).toContain('no colour map "jet"');
    expect(readdirSync(join(folder, 'there/Set'))).toEqual(['runtime_table.csv']);
    expect(readFileSync(join(folder, 'there/Set/runtime_table.csv'), 'utf8')).toContain(
      'P1,"2 params, 4 points",2,5\n',
    );
  });

  it('writes nothing outside its folder, and deletes nothing', async () => {
    const labels = ['../x', '..', 'a/b', 'a_b', 'report.html', 'Set'];
    const folder = folderWith(labels.map((label) => ({ ...sample, label })));
    mkdirSync(join(folder, 'out/Set'), { recursive: true });
    writeFileSync(join(folder, 'out/Set/notes.txt'), 'mine');
    expect((await fitbench(['report', '-f', 'in.json', '-r', 'out'], { folder })).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['in.json', 'out']);
    expect(readdirSync(join(folder, 'out')).sort()).toEqual([
      'Set',
      '_',
      '_x',
      'a_b',
      'a_b-2',
      'report.html',
      'report.html-2',
    ]);
    expect(readFileSync(join(folder, 'out/Set/notes.txt'), 'utf8')).toBe('mine');
  });

  it('names a file that is no checkpoint, and writes nothing', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'data.csv'), 'x,y\n1,2\n');
    const { status, stderr } = await fitbench(['report', '-f', 'data.csv', '-r', 'out'], { folder });
    expect([status, existsSync(join(folder, 'out'))]).toEqual([1, false]);
    expect(stderr).toMatch(/^fitbench: data.csv[^\n]+\n$/);
  });
});

describe('the results inside a report', () => {
  const roundTrip = (dataset: Dataset) =>
    unpackDatasets(packDatasets(studyOf([dataset]), (_, fit) => (fit as FitResult).detail));

  it('come back as they went in, though starts share their data', () => {
    const dataset = largeDataset(10, 2);
    const [back] = roundTrip(dataset);
    expect(back).toEqual(dataset);
    expect(back.problems[9].y).toBe(back.problems[0].y);
  });

  it('keep every result of a large run, and its data profiles exactly', () => {
    const dataset = largeDataset(2600, 10);
    const [back] = roundTrip(dataset);
    expect(back.results).toHaveLength(26_000);
    expect(back.results[0].history!.costs.length).toBeLessThan(12);
    const budgets = (of: typeof back) => {
      const study = studyOf([of]);
      return [1e-1, 1e-5, 1e-9].map((tau) =>
        dataProfiles(study, tau).map(({ steps }) => steps.map(({ value }) => value).join()),
      );
    };
    expect(budgets(back)).toEqual(budgets(dataset));
  });

  it('keep the curves of first starts when there is no room for all', () => {
    const long = { shape: [200_000], values: new Float64Array(200_000) };
    const names = ['P, Start 1', 'P, Start 2', 'Q, Start 1', 'Q, Start 2'];
    const problems = names.map((name) => recordOf(name, { x: long, y: long }));
    const [{ results }] = roundTrip(
      datasetOf(
        names.map((name) => resultOf(name, 'A')),
        { problems },
      ),
    );
    expect(results.filter(({ detail }) => detail).map(({ problem }) => problem)).toEqual([
      'P, Start 1',
      'Q, Start 1',
    ]);
  });
});
