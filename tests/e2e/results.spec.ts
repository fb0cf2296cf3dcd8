import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { extractText } from 'unpdf';
import { expect, test } from '../support/app.ts';
import { fitbench, startFitbench } from '../support/cli.ts';
import { datasetOf, resultOf, textOf } from '../support/datasets.ts';

test('the Results view shows a run on every page, filters it and exports it', async ({ app }) => {
  const { page } = app;
  await app.show('Results');
  await expect(page.getByRole('button', { name: 'Benchmark NIST' })).toBeVisible();
  await app.show('History');
  const minimizers = ['--minimizer', 'lm', 'trf', 'nelder-mead'];
  await fitbench(['run', 'nist-low', '-c', 'nlls', '-n', '2', ...minimizers], { folder: app.folder });

  await app.show('Results');
  await expect(page.getByText('48 fits by 3 minimizers on 8 problems')).toBeVisible();
  for (const name of ['Verdict', 'Profiles', 'Starts', 'Problems', 'Run details', 'Tables']) {
    await page.getByRole('tab', { name }).click();
    await app.expectAccessible();
  }
  await page.getByRole('gridcell').first().click();
  await expect(page.getByRole('dialog').getByRole('img', { name: /^Fit of Chwirut1/ })).toContainText(
    'y − f',
  );
  await app.expectAccessible();
  await page.getByRole('button', { name: 'All fits of this problem' }).click();
  await expect(page.getByRole('heading', { name: 'Chwirut1, Start 1' })).toBeVisible();

  await page.getByRole('button', { name: 'Types' }).click();
  for (const type of ['general', 'deriv_free', 'simplex'])
    await page.getByRole('checkbox', { name: type }).uncheck();
  await page.keyboard.press('Escape');
  await expect(page.getByText('32 fits by 2 minimizers on 8 problems')).toBeVisible();

  const saved = async (menu: string, name: RegExp) => {
    await page.getByRole('button', { name: menu }).click();
    return readFileSync(await app.savedFile(() => page.getByRole('button', { name }).click()));
  };
  await page.getByRole('tab', { name: 'Tables' }).click();
  expect(String(await saved('Save table', /^CSV/))).toMatch(
    /^,,fitbench,fitbench\n,,lm: j:exact,trf: j:exact\n/,
  );
  const { text } = await extractText(new Uint8Array(await saved('Export', /^PDF/)), { mergePages: true });
  expect(text).toContain('32 fits by 2 minimizers on 8 problems, left by a filter');
  expect(Object.keys(unzipSync(await saved('Export', /^Everything/)))).toEqual(
    expect.arrayContaining([
      'report.html',
      'NIST_low_difficulty/digits_table.tex',
      'figures/data-profile.png',
    ]),
  );
});

test('the Results view follows a run as its results arrive, and says when it has stopped', async ({
  app,
}) => {
  const { page } = app;
  const args = [
    'run',
    'nist-low',
    '--minimizer',
    'nelder-mead',
    '--perturbed-starts',
    '200',
    '-n',
    '200',
    '--workers',
    '1',
  ];
  const { child, ended } = startFitbench(args, { folder: app.folder });
  try {
    await expect
      .poll(async () => (await fitbench(['history', '--json'], { folder: app.folder })).json().runs.length)
      .toBe(1);
    await app.show('Results');
    await expect(page.getByRole('progressbar', { name: /^Running/ })).toBeVisible();
    const count = async () => parseInt(await page.getByText(/fits? by \d minimizer/).innerText());
    const before = await count();
    await expect.poll(count).toBeGreaterThan(before);
  } finally {
    child.kill();
    await ended;
  }
  await expect(page.getByText(/This run stopped after \d+ of 1616 fits/)).toBeVisible();
  await page.getByRole('button', { name: 'Resume it' }).click();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('button', { name: 'Resume it' })).toBeVisible();
});

test('runtimes of different languages lead to the evaluations', async ({ app }) => {
  const results = ['fitbench', 'scipy_ls'].map((software) => resultOf('P', 'trf', { software }));
  writeFileSync(join(app.folder, 'mixed.json'), textOf([datasetOf(results)]));
  await fitbench(['import', 'mixed.json'], { folder: app.folder });
  await app.show('Results');
  await expect(app.page.getByText('The runtimes are of different languages.')).toBeVisible();
  await app.page.getByRole('button', { name: 'Show evaluations' }).click();
  await expect(app.page.getByRole('radio', { name: 'Evaluations' })).toBeChecked();
});
