import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/app.ts';
import { reportUrl, saveCheckpoint } from '../support/report.ts';
import { datasetOf, largeDataset, recordOf, resultOf, resultsOf, timed } from '../support/results.ts';

let faults: string[];

test.beforeEach(async ({ page, context, host }) => {
  test.skip(host !== 'browser', 'A report opens in a browser.');
  faults = [];
  await context.setOffline(true);
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => {
    if (!request.isNavigationRequest() && !/^(data|blob):/.test(request.url())) faults.push(request.url());
  });
});
test.afterEach(() => expect(faults ?? []).toEqual([]));

const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const openReportOf = async (page: Page, ...args: Parameters<typeof saveCheckpoint>) =>
  page.goto(await reportUrl(['report', '-f', saveCheckpoint(...args)]));

test("a run's report works alone and offline: it switches metric and opens a fit", async ({ page }) => {
  await page.goto(await reportUrl(['run', 'nist-low', '-c', 'nlls', '--minimizer', 'lm', 'nelder-mead']));
  await expect(
    page.getByText('lm solved 16 of 16 fits').or(page.getByText('It solved 16 of 16 fits')),
  ).toBeVisible();

  await openTab(page, 'Tables');
  await page.getByRole('radio', { name: 'Runtime' }).check();
  await page.getByRole('radio', { name: 'Absolute' }).check();
  const cell = page.getByRole('row', { name: 'Misra1a, Start 1' }).getByRole('gridcell').first();
  const timeBy = async (metric: string) => {
    await page.getByLabel('Runtime metric').selectOption(metric);
    await expect(page.getByText(`(${metric} of the repeats)`)).toBeVisible();
    return Number(await cell.innerText());
  };
  expect(await timeBy('minimum')).toBeLessThan(await timeBy('maximum'));

  await cell.click();
  const fit = page.getByRole('dialog', { name: 'Misra1a, Start 1 by lm' });
  await expect(fit.getByRole('row', { name: /^b1/ })).toContainText(
    /500\s*238.942129\d*\s*-261.1\s*238.94212918/,
  );
  await expect(fit.getByRole('img', { name: 'Fit of Misra1a, Start 1' })).toContainText('y − f');
  await expect(fit.locator('.katex')).toBeVisible();
  await page.keyboard.press('Escape');

  await openTab(page, 'Run details');
  await expect(page.getByText(`node ${process.versions.node}`)).toBeVisible();
});

test('hiding a minimizer in the legend recomputes the profile, and a point leads to its fit', async ({
  page,
}) => {
  await openReportOf(page, [datasetOf(resultsOf({ A: timed(1, 1), B: timed(2, 8), C: timed(4, 4) }))]);
  await openTab(page, 'Profiles');
  const chart = page.getByRole('group', { name: 'Runtime profile' });
  await chart.getByRole('button', { name: 'A', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Minimizers: 2 of 3' })).toBeVisible();

  await chart.getByRole('application').focus();
  for (const [key, text] of [
    ['ArrowRight', /B · P1.*runtime: 1.*50%/],
    ['ArrowRight', /B · P2.*runtime: 2.*100%/],
    ['ArrowDown', /C · P1.*runtime: 2.*100%/],
    ['ArrowLeft', /C · P2.*runtime: 1.*50%/],
  ] as const) {
    await page.keyboard.press(key);
    await expect(chart.locator('.tooltip')).toHaveText(text);
  }
  await chart.locator('.ring').click({ force: true });
  await expect(page.getByRole('dialog', { name: /^P\d by [BC]$/ })).toBeVisible();
  await page.keyboard.press('Escape');

  for (const [format, opening] of [
    ['SVG', /^<svg/],
    ['PNG', /^.PNG/],
  ] as const) {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      chart.getByRole('button', { name: format }).click(),
    ]);
    expect(readFileSync(await download.path(), 'latin1')).toMatch(opening);
  }
});

test('a large table keeps its headers in sight, sorts, and is walked by keyboard', async ({ page }) => {
  await openReportOf(page, [largeDataset(100, 30)]);
  await openTab(page, 'Tables');
  await page.getByRole('gridcell').first().getByRole('button').focus();
  await page.keyboard.press('Control+End');
  await expect(page.locator(':focus')).toBeInViewport({ ratio: 0.9 });
  await expect(page.getByRole('columnheader', { name: 'm9' })).toBeInViewport();
  await expect(page.getByRole('rowheader', { name: 'P9, Start 10' })).toBeInViewport();
  expect(await page.getByRole('gridcell').count()).toBeLessThan(600);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'P9, Start 10 by m9' })).toBeVisible();
  await page.keyboard.press('Escape');

  await page.keyboard.press('Control+Home');
  await page.getByRole('columnheader', { name: 'm0' }).dblclick();
  await expect(page.getByRole('columnheader', { name: 'm0' })).toHaveAttribute('aria-sort', 'descending');
  const worst = largeDataset(100, 30)
    .results.filter(({ minimizer }) => minimizer === 'm0')
    .sort((a, b) => b.accuracy - a.accuracy)[0];
  await expect(page.getByRole('rowheader').first()).toHaveText(worst.problem);
});

test('markup in names stays text on every page, and a posterior is drawn', async ({ page }) => {
  const name = '</script><img src=x onerror=alert(1)>';
  const samples = [0, 1].map((shift) => Float64Array.from({ length: 500 }, (_, k) => shift + Math.sin(k)));
  const results = [
    resultOf(name, name, { stopReason: name, detail: { posterior: { samples } } }),
    resultOf(name, '__proto__'),
  ];
  const problems = [
    recordOf(name, { description: name, equation: name, latex: '\\href{https://example.org}{x}' }),
  ];
  await openReportOf(page, [datasetOf(results, { label: name, problems })]);
  for (const tab of ['Verdict', 'Tables', 'Profiles', 'Starts', 'Problems']) {
    await openTab(page, tab);
    await expect(page.getByRole('tabpanel')).toContainText(name);
    await expect(page.locator('img, a')).toHaveCount(0);
  }
  await page.getByRole('table').getByRole('button', { name }).click();
  await expect(page.getByRole('img', { name: /^Posterior of [ab]$/ })).toHaveCount(2);
});
