import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/app.ts';
import { definitionSample, NIST_SAMPLE } from '../support/problem-samples.ts';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const checkbox = (page: Page, name: string) => page.getByRole('checkbox', { name, exact: true });
const status = (page: Page, text: string | RegExp) => page.getByRole('status').filter({ hasText: text });

test('goes from the empty app through Datasets and Run to a fitted curve, and finds it after a restart', async ({
  app,
}) => {
  let { page } = app;
  await page.getByRole('searchbox').fill('misra1a');
  await button(page, 'Misra1a').click();
  await expect(page.getByRole('row', { name: /^b1 500 238.94212918/ })).toBeVisible();
  await expect(page.locator('.katex')).toBeVisible();
  await app.expectAccessible();

  await button(page, 'Benchmark this problem').click();
  await button(page, 'None').click();
  await checkbox(page, 'lm').check();
  await checkbox(page, 'bfgs').check();
  await page.getByLabel('Name of the run').fill('First try');
  await expect(status(page, '4 fits')).toBeVisible();
  await app.expectAccessible();
  await button(page, 'Start run').click();
  await expect(status(page, 'Finished')).toBeVisible();
  await expect(page.getByRole('row', { name: /^lm .*2 of 2/ })).toBeVisible();
  await app.expectAccessible();

  await button(page, 'Open in Results').click();
  await expectFittedCurve(page);

  await app.restart();
  page = app.page;
  await app.show('History');
  await expect(page.getByRole('row', { name: /First try/ })).toBeVisible();
  await app.show('Results');
  await expectFittedCurve(page);
});

async function expectFittedCurve(page: Page) {
  await page.getByRole('tab', { name: 'Tables' }).click();
  await page
    .getByRole('row', { name: /Misra1a, Start 1/ })
    .getByRole('button', { name: /0\.1246/ })
    .last()
    .click();
  const fit = page.getByRole('dialog', { name: 'Misra1a, Start 1 by lm' });
  await expect(fit.getByText('Fit and residuals')).toBeVisible();
  await expect(fit.getByRole('img', { name: 'Fit of Misra1a, Start 1' })).toContainText('y − f');
  await expect(fit.getByRole('row', { name: /^b1 500 238\.942/ })).toBeVisible();
  await page.keyboard.press('Escape');
}

test('reaches a verdict on NIST in one click', async ({ app: { page } }) => {
  test.slow();
  await button(page, 'Benchmark NIST').click();
  await expect(page.getByRole('heading', { name: 'Verdict' })).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('row', { name: /^auto .*54 of 54/ })).toBeVisible();
});

test('loads and saves options, says what a cost leaves out, and cancels a run', async ({ app }) => {
  const { page } = app;
  const file = join(app.folder, 'slow.ini');
  writeFileSync(
    file,
    '[FITTING]\nnum_runs: 5000\ncost_func_type: nlls\n[MINIMIZERS]\nfitbench: lm\n  nelder-mead\n[DASH]\nport: 1',
  );
  await app.drop([file]);
  await expect(page.getByText('no effect in Fitbench: port')).toBeVisible();
  await expect(status(page, '108 fits')).toBeVisible();

  await page.getByRole('checkbox', { name: /Poisson/ }).check();
  await expect(page.getByText('Left out. It needs a sum of squares')).toBeVisible();
  const saved = await app.savedFile(() => button(page, 'Save options').click());
  expect(readFileSync(saved, 'utf8')).toMatch(/cost_func_type: nlls\s+poisson\nnum_runs: 5000/);

  await button(page, 'Start run').click();
  await expect(page.getByRole('table', { name: 'Latest fits' })).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(status(page, 'Stopped')).toBeVisible();
  await expect(button(page, 'Resume')).toBeVisible();
});

test('keeps an added folder and an imported table, and shows why a file is skipped', async ({ app }) => {
  let { page } = app;
  const folder = join(app.folder, 'mine');
  mkdirSync(folder);
  writeFileSync(join(folder, 'good.dat'), NIST_SAMPLE);
  writeFileSync(join(folder, 'spin.txt'), definitionSample({ software: 'Horace' }));
  await app.chooseFolder(() => button(page, 'Add folder…').click(), folder);
  await expect(page.getByRole('row', { name: /spin.txt line 2: This problem needs MATLAB/ })).toBeVisible();
  await app.expectAccessible();

  const table = join(app.folder, 'cooling.csv');
  writeFileSync(
    table,
    'Cup 1\nrun;t (s);T (°C)\n1;0;80,5\n1;60;61,0\n1;120;?\n1;180;39,5\n1;240;33,0\n',
    'latin1',
  );
  await app.chooseFiles(() => button(page, 'Import files…').click(), [table]);
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('y column').selectOption('T');
  await dialog.getByLabel('x column').selectOption('t');
  await expect(dialog.getByText('Dropped 1 row (line 5)')).toBeVisible();
  await dialog.getByLabel('Formula').fill('a*exp(-x/tau');
  await expect(dialog.getByRole('alert')).toContainText('never closed');
  await dialog.getByLabel('Formula').fill('a*exp(-x/tau)');
  await dialog.getByLabel('Start of tau').fill('200');
  await app.expectAccessible();
  await button(page, 'Import').click();
  await expect(page.getByRole('row', { name: 'tau 200' })).toBeVisible();

  await app.restart();
  page = app.page;
  await expect(button(page, /^mine/)).toBeVisible();
  await button(page, /^Imported/).focus();
  for (const key of ['ArrowRight', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByText('4 points')).toBeVisible();
  await button(page, 'Remove…').click();
  await button(page, 'Remove').click();
  await expect(button(page, /^Imported/)).toBeHidden();
});
