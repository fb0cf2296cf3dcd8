import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { fitsChart } from '../../core/analysis/charts/fit-charts.ts';
import { fitFacts, parameterTable } from '../../core/analysis/fit-facts.ts';
import { certifiedDigits } from '../../core/analysis/quality.ts';
import { settingsOf } from '../../core/analysis/settings.ts';
import { fitsIn, studyOf } from '../../core/analysis/study.ts';
import { verdictText } from '../../core/analysis/verdict-text.ts';
import { figureSvg } from '../../core/charts/draw.ts';
import { withCertifiedValues } from '../../main/export/certified.ts';
import type { ReportFormat } from '../../main/export/formats.ts';
import { reportFiles } from '../../main/export/report.ts';
import { reportOfCheckpoint } from '../../main/export/sources.ts';
import { describeShared, sharedPath } from '../support/shared.ts';

const open = (name: string) => reportOfCheckpoint(sharedPath('checkpoints', `${name}.json`));
const cellsOf = (text: string) => Papa.parse<string[]>(text, { delimiter: ',' }).data;

async function filesOf(name: string, formats: ReportFormat[]) {
  const files = await Array.fromAsync(
    reportFiles(await open(name), { settings: settingsOf(), hidden: {} }, formats),
  );
  return new Map(files.map(({ path, content }) => [join(...path), content as string]));
}

/** FitBenchmarking takes the best of "Line bounded" from two fits that left the bounds. By column: theirs, ours. */
const OUT_OF_BOUNDS_ROW = {
  'COBYLA, Hellinger': [2, '0.0006567 (1)[5]', '0.0006567 (0.01116)[5]'],
  'TNC, Hellinger': [4, '0.05883 (89.6)', '0.05883 (1)'],
  'trust-exact, Hellinger': [5, '0.0006566 (1)[5]', '0.0006566 (0.01116)[5]'],
  'trf, Hellinger': [8, '0.05883 (89.6)', '0.05883 (1)'],
  'COBYLA, weighted': [9, '1.041 (1)[5]', '1.041 (0.01252)[5]'],
  'TNC, weighted': [11, '83.17 (79.9)', '83.17 (1)'],
  'trust-exact, weighted': [12, '1.041 (1)[5]', '1.041 (0.01252)[5]'],
  'trf, weighted': [15, '83.17 (79.9)', '83.17 (1)'],
} as const;

describeShared('reports of FitBenchmarking checkpoints', () => {
  it.each([
    ['nist-low-scipy', 3],
    ['other-problems-scipy', 4],
    ['failures-bounds-two-labels', 6],
  ])('%s has the same CSV tables', async (name, count) => {
    const ours = await filesOf(name, ['csv']);
    const folder = sharedPath('checkpoints', `${name}.tables`);
    const tables = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith('.csv'),
    );
    expect(tables).toHaveLength(count);
    for (const file of tables) {
      const theirs = readFileSync(join(folder, file), 'utf8');
      if (file !== join('Bounded_set', 'acc_table.csv')) {
        expect(ours.get(file), file).toBe(theirs);
        continue;
      }
      const expected = cellsOf(theirs);
      const row = expected.find(([problem]) => problem === 'Line bounded')!;
      for (const [column, before, after] of Object.values(OUT_OF_BOUNDS_ROW)) {
        expect(row[column]).toBe(before);
        row[column] = after;
      }
      expect(cellsOf(ours.get(file)!)).toEqual(expected);
    }
  });

  const names = readdirSync(sharedPath('checkpoints')).flatMap(
    (file) => /^(.*)(?<!\.expected)\.json$/.exec(file)?.[1] ?? [],
  );

  it.each(names)('%s gives a report, and a page for every fit', async (name) => {
    const files = await filesOf(name, ['html', 'csv', 'tex', 'svg']);
    expect(files.get('report.html')).toMatch(/^<!doctype html>/);
    files.delete('report.html');
    const { datasets, detailOf } = await open(name);
    expect([...files.keys()].filter((file) => file.endsWith('acc_table.csv'))).toHaveLength(
      datasets.filter(({ results }) => results.length).length,
    );
    const pages = fitsIn(studyOf(datasets).cells).map((fit) => {
      const chart = fitsChart([{ fit, detail: detailOf(fit.row.set, fit.summary) }]);
      return [figureSvg(chart), ...fitFacts(fit, settingsOf()), ...parameterTable(fit).body].join();
    });
    expect(
      [...files.values(), ...pages, ...verdictText(datasets)].filter((text) =>
        /NaN|undefined|Infinity/.test(text),
      ),
    ).toEqual([]);
  });

  it("gives NIST's problems their certified values, but not one whose data were changed", async () => {
    const { datasets } = await open('poisson-uneven-columns');
    const fits = fitsIn(studyOf(datasets).cells).filter(({ summary }) => summary.minimizer === 'trf');
    expect(fits.length).toBeGreaterThan(0);
    for (const { summary, row } of fits) expect(certifiedDigits(summary, row.problem)).toBeGreaterThan(5);

    const [changed] = (await open('same-name-other-data')).datasets;
    const unweighted = {
      ...changed,
      results: changed.results.map((result) => ({ ...result, cost: 'nlls' })),
    };
    const [{ problems }] = await withCertifiedValues([unweighted]);
    expect(problems.filter(({ certified }) => certified).map(({ name }) => name)).toEqual([
      'DanWood, Start 1',
      'DanWood, Start 2',
    ]);
  });
});
