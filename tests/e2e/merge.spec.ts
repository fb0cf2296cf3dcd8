import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type App, expect, test } from '../support/app.ts';
import { fitbench, projectRoot } from '../support/cli.ts';
import { datasetOf, gridOf, readText, textOf } from '../support/datasets.ts';

const SHARED = join(projectRoot, '../shared/data/checkpoints');
const datasetIn = (path: string) => readText(readFileSync(path)).datasets[0];
const button = (app: App, name: string | RegExp) => app.page.getByRole('button', { name, exact: true });

/** Merges two files, takes the first conflict from the second file, and gives the saved dataset. */
async function mergeWithOneOverride(app: App, paths: string[], conflicts: number) {
  const { page } = app;
  await app.show('Merge');
  await app.chooseFiles(() => button(app, 'Add files').click(), paths);
  await expect(page.getByRole('gridcell', { name: /, conflict$/ })).toHaveCount(conflicts);
  await button(app, 'Review conflicts').click();
  const cards = page.getByRole('dialog').getByRole('region');
  for (const card of [cards.first(), cards.last()])
    await expect(card.getByRole('button', { name: 'Fit', exact: true })).toBeVisible();
  await cards.last().getByRole('button', { name: 'Keep this' }).click();
  await expect(cards.last()).toContainText('kept by you');
  await app.expectAccessible();
  await button(app, 'Done').click();

  const settled = page.getByRole('gridcell', { name: /settled by you/ });
  await page.keyboard.press('Control+z');
  await expect(settled).toHaveCount(0);
  await button(app, 'Redo').click();
  await expect(settled).toHaveCount(1);
  return datasetIn(await app.savedFile(() => button(app, 'Save as file').click()));
}

test('merges two runs, overrides one conflict and saves the file', async ({ app }) => {
  const problem = join(projectRoot, 'resources/sets/nist-low/DanWood.dat');
  const paths = await Promise.all(
    ['trf', 'dogleg'].map(async (other) => {
      await fitbench(['run', problem, '--minimizer', 'lm', other, '-r', other], { folder: app.folder });
      return join(app.folder, other, 'checkpoint.json');
    }),
  );
  const saved = await mergeWithOneOverride(app, paths, 2);
  const [a, b] = paths.map(datasetIn);
  const cell = ({ results }: typeof a, start: number, name: string) =>
    results.find(({ problem, minimizer }) => problem === `DanWood, Start ${start}` && minimizer === name)!;
  expect(saved.results).toHaveLength(6);
  expect([
    cell(saved, 1, 'lm'),
    cell(saved, 2, 'lm'),
    cell(saved, 1, 'trf'),
    cell(saved, 1, 'dogleg'),
  ]).toEqual([cell(b, 1, 'lm'), cell(a, 2, 'lm'), cell(a, 1, 'trf'), cell(b, 1, 'dogleg')]);
  expect(saved.origins).toEqual([...a.origins, ...b.origins]);
});

test("does the same with FitBenchmarking's files", async ({ app }) => {
  test.skip(!existsSync(SHARED), '../shared/data is absent');
  const paths = ['incompatible-a.json', 'same-name-other-data.json'].map((name) => join(SHARED, name));
  const saved = await mergeWithOneOverride(app, paths, 4);
  const [a, b] = paths.map((path) => datasetIn(path).results.map(({ runtimes }) => runtimes));
  expect(saved.results.map(({ runtimes }) => runtimes)).toEqual([b[0], ...a.slice(1), ...b.slice(4)]);
  await expect(app.page.getByText('may come from different machines')).toBeVisible();
});

test('the sample has a star and holes; the holes are run and the merge is stored', async ({ app }) => {
  const { page } = app;
  await app.show('Merge');
  await app.expectAccessible();
  await button(app, 'Try a sample merge').click();
  await expect(page.getByRole('gridcell', { name: 'not run' })).toHaveCount(8);
  await app.expectAccessible();

  await page.getByRole('rowheader', { name: 'Misra1a, Start 2*' }).click();
  await expect(page.getByRole('dialog')).toContainText('y differs in 1 of 14 values: value 10 is 55.05');
  await page.keyboard.press('Escape');

  const fromTuesday = page.getByRole('gridcell', { name: /tuesday.json, conflict/ });
  await page.getByLabel('In a conflict, keep').selectOption('last');
  await expect(fromTuesday).toHaveCount(8);
  await button(app, 'Move tuesday.json earlier').click();
  await expect(fromTuesday).toHaveCount(0);

  await button(app, 'Run missing cells').click();
  await button(app, 'Run 8 cells').click();
  await expect(page.getByRole('gridcell', { name: /from Missing cells/ })).toHaveCount(8);
  await expect(page.getByText('incompatible')).toHaveCount(0);
  await button(app, 'Save to history').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Both days');
  await page.keyboard.press('Enter');
  await page.getByText('Saved as run 2.').waitFor();
  await app.show('History');
  await expect(page.getByRole('row', { name: /Both days/ })).toContainText('44 results');
});

test('a large grid works by keyboard, and a damaged file beside it is named', async ({ app }) => {
  const { page } = app;
  const names = (letter: string, count: number) =>
    Array.from({ length: count }, (_, k) => letter + (100 + k));
  const text = textOf([datasetOf(gridOf(names('P', 100), names('m', 20)))]);
  const paths = ['large.json', 'cut.json'].map((name) => join(app.folder, name));
  writeFileSync(paths[0], text);
  writeFileSync(paths[1], text.slice(0, 5000));
  await app.drop(paths);
  await expect(page.getByRole('alert')).toContainText('cut.json: The file is cut short');
  await page.getByRole('grid').press('Control+End');
  await expect(page.getByRole('rowheader', { name: 'P199' })).toBeInViewport();
  expect(await page.getByRole('gridcell').count()).toBeLessThan(500);
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('P198 · m119');
});
