import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runOptionsSchema } from '../../core/benchmark/options.ts';
import { planRun } from '../../core/benchmark/plan.ts';
import { ownSoftware } from '../../core/benchmark/software.ts';
import { Store } from '../../main/store/store.ts';
import { expect, test } from '../support/app.ts';
import { fitbench, projectRoot } from '../support/cli.ts';
import { datasetOf, gridOf, originOf, textOf } from '../support/datasets.ts';
import { lineProblem, setOf } from '../support/runs.ts';

test('compares two runs, saves the comparison and reopens it', async ({ app }) => {
  const run = ['run', join(projectRoot, 'resources/sets/nist-low/DanWood.dat'), '--minimizer', 'lm'];
  await fitbench(run, { folder: app.folder });
  // No fit meets this time limit.
  await fitbench([...run, '--max-runtime', '1e-9'], { folder: app.folder });
  let { page } = app;
  await app.show('History');
  for (const id of [1, 2]) await page.getByLabel(`Select run ${id}`).check();
  await app.expectAccessible();
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await expect(page.getByRole('row', { name: /^Newly failed DanWood.* 0.004317 Failed \[6\]/ })).toHaveCount(
    2,
  );
  await expect(page.getByRole('row', { name: /maxRuntime/ })).toContainText(/600\s*1e-9/);
  await app.expectAccessible();

  await page.getByLabel('Baseline', { exact: true }).selectOption({ index: 1 });
  await expect(page.getByRole('button', { name: '2 Newly solved' })).toBeVisible();
  await page.getByRole('switch', { name: 'Differences only' }).uncheck();
  await page.getByRole('button', { name: 'Save comparison' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('More time');
  await page.keyboard.press('Enter');
  await page.getByText('Saved "More time"').waitFor();

  await app.restart();
  ({ page } = app);
  await app.show('History');
  await page.getByRole('tab', { name: 'Comparisons (1)' }).click();
  await page.getByRole('button', { name: 'More time', exact: true }).click();
  await expect(page.getByRole('button', { name: '2 Newly solved' })).toBeVisible();
  await expect(page.getByRole('switch', { name: 'Differences only' })).not.toBeChecked();
});

test('imports, renames, annotates, searches, deletes with undo, and exports', async ({ app }) => {
  const { page } = app;
  const paths = ['one', 'two'].map((name) => join(app.folder, `${name}.json`));
  const text = textOf([datasetOf(gridOf(['P'], ['lm', 'trf']))]);
  for (const path of paths) writeFileSync(path, text);
  await app.show('History');
  await page.getByText('No runs yet').waitFor();
  await app.expectAccessible();
  await app.drop(paths);
  const names = page.getByRole('table', { name: 'Runs' }).getByRole('rowheader');
  await expect(names).toHaveText([/two/, /one/]);

  await page.getByRole('button', { name: 'Edit one' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('<b>First</b>');
  await page.getByRole('textbox', { name: 'Note' }).fill('Before the new detector');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByRole('searchbox').fill('DETECTOR before');
  await expect(names).toHaveText([/<b>First<\/b>/]);

  await page.getByRole('button', { name: 'Delete <b>First' }).click();
  await expect(names).toHaveCount(0);
  await page.getByRole('button', { name: 'Undo' }).click();
  const saved = await app.savedFile(() => page.getByRole('button', { name: 'Export <b>First' }).click());
  expect(readFileSync(saved, 'utf8')).toBe(text);

  await page.getByRole('searchbox').clear();
  for (const id of [1, 2]) await page.getByLabel(`Select run ${id}`).check();
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await page.getByText('No fit differs.').waitFor();
  await page.getByRole('switch', { name: 'Differences only' }).uncheck();
  await expect(page.getByRole('row', { name: /^Same P/ })).toHaveCount(2);
});

test('a button completes an interrupted run', async ({ app }) => {
  const store = new Store(join(app.folder, 'home'), console.error);
  const options = runOptionsSchema.parse({ minimizers: { fitbench: ['lm', 'trf'] } });
  store
    .beginRun('Stopped', planRun(setOf(lineProblem()), options, ownSoftware('0')), originOf('here'))
    .finish();
  store.close();
  await app.show('History');
  const row = app.page.getByRole('row', { name: /Stopped/ });
  await expect(row).toContainText('interrupted, 0 of 2');
  await row.getByRole('button', { name: 'Resume' }).click();
  await expect(row).toContainText('2 results');
  await expect(row).not.toContainText(/interrupted|running/);
});
