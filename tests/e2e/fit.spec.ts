import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/app.ts';
import { bell, noisy, tableOf } from '../support/fit-data.ts';

const peak = noisy((x) => 2 + 5 * bell(x, 4, 0.5) + 2 * bell(x, 5.5, 0.5), { points: 120 });
const MODEL = 'c + h*exp(-((x - m)/s)^2/2) + h2*exp(-((x - m - 1.5)/s2)^2/2)';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });

async function valueOf(page: Page, name: string) {
  const row = page
    .getByRole('table', { name: 'Fitted values' })
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name, exact: true }) });
  await row.waitFor();
  const [value, error, , note] = await row.getByRole('cell').allInnerTexts();
  return { value: Number(value), error: Number(error.replace('±', '')), note };
}

test('a pasted table is fitted with a tie, benchmarked, and reopened after a restart', async ({ app }) => {
  let { page } = app;
  await app.show('Fit');
  await app.expectAccessible();
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    tableOf('x,y', peak.x, peak.y).replaceAll(',', '\t'),
  );
  await expect(page.getByText('120 points')).toBeVisible();

  await field(page, 'Formula').fill('c + h*exp(');
  await expect(page.getByText('The formula ends where a value is expected')).toBeVisible();
  await field(page, 'Formula').fill(MODEL);
  await field(page, 'Start of m').fill('4.2');
  await field(page, 'Tie of s2').fill('s2');
  await expect(page.getByRole('alert')).toContainText('circular');
  await field(page, 'Tie of s2').fill('s');
  await field(page, 'Minimum of s').fill('0');
  await button(page, 'Undo').click();
  await expect(field(page, 'Minimum of s')).toHaveValue('');
  await button(page, 'Redo').click();
  await page.keyboard.press('Control+Enter');

  const [width, tied] = [await valueOf(page, 's'), await valueOf(page, 's2')];
  expect(Math.abs(width.value - 0.5)).toBeLessThan(3 * width.error);
  expect(width.error).toBeLessThan(0.01);
  expect(tied).toEqual({ ...width, note: 'tied: s' });
  await app.expectAccessible();

  await page.getByRole('tab', { name: 'Correlations' }).click();
  await app.expectAccessible();
  await page.getByTitle('Contours of h and s', { exact: true }).click();
  await expect(page.getByRole('group', { name: 'Confidence regions of h and s' })).toBeVisible();
  await page.getByRole('tab', { name: 'Sampling' }).click();
  await button(page, 'Run Monte Carlo').click();
  await expect(page.getByRole('columnheader', { name: 'Monte Carlo' })).toBeVisible();
  await page.getByRole('tab', { name: 'Profiles' }).click();
  await button(page, 'Find profile intervals').click();
  await expect(page.getByRole('group', { name: 'Profile of m' })).toBeVisible();
  await expect(page.getByText('Saved in History')).toBeVisible();
  await app.expectAccessible();

  await button(page, 'Export').click();
  const report = await app.savedFile(() => button(page, 'Report (HTML)').click());
  expect(readFileSync(report, 'utf8')).toContain('tied: s');

  await button(page, 'Benchmark this fit').click();
  await expect(page.getByRole('heading', { level: 1, name: 'Run' })).toBeVisible();
  await page.getByRole('button', { name: /^Start/ }).click();
  await page
    .getByRole('button', { name: /results/i })
    .first()
    .waitFor();
  await app.show('History');
  await expect(page.getByRole('row', { name: /[1-9]\d* results in Pasted data/ })).toBeVisible();

  await app.restart();
  page = app.page;
  await app.show('History');
  await page.getByRole('tab', { name: 'Fits (1)' }).click();
  await button(page, 'Pasted data').click();
  await expect(field(page, 'Formula')).toHaveValue(MODEL);
  await expect(field(page, 'Tie of s2')).toHaveValue('s');
  expect(await valueOf(page, 's')).toEqual(width);
  await expect(page.getByText('The settings have changed')).toBeHidden();
  await page.getByRole('tab', { name: 'Profiles' }).click();
  await expect(page.getByRole('group', { name: 'Profile of m' })).toBeVisible();
});

test('built-in models are added to a dropped file, and a drag chooses the range', async ({ app }) => {
  const { page } = app;
  const file = join(app.folder, 'peak.csv');
  writeFileSync(file, tableOf('time (s),signal', peak.x, peak.y));
  await app.show('Fit');
  await app.drop([file]);
  await page.getByText('How the table is read').click();
  await page.getByLabel('Skip lines').fill('21');
  await page.keyboard.press('Tab');
  await expect(page.getByText('100 points')).toBeVisible();
  await page.getByLabel('Skip lines').fill('');
  await page.keyboard.press('Tab');
  await expect(page.getByText('120 points')).toBeVisible();
  for (const name of ['Gaussian', 'Constant']) {
    await button(page, 'Add built-in').click();
    await page.getByRole('searchbox', { name: 'Search models' }).fill(name);
    if (name === 'Gaussian') await app.expectAccessible();
    await page.getByRole('dialog').getByRole('button', { name }).first().click();
  }
  await expect(field(page, 'Start of center')).toHaveAttribute('placeholder', /^(3\.9|4)/);

  const { x, y, width, height } = (await page.getByRole('application').boundingBox())!;
  await page.mouse.move(x + 0.15 * width, y + height / 3);
  await page.mouse.down();
  await page.mouse.move(x + 0.55 * width, y + height / 3, { steps: 3 });
  await page.mouse.up();
  const [low, high] = await Promise.all(
    ['from', 'to'].map(async (end) => Number(await field(page, `Range ${end}`).inputValue())),
  );
  await button(page, 'Fit').click();
  expect((await valueOf(page, 'center')).value).toBeCloseTo(4, 1);
  const inside = peak.x.filter((at) => at >= low && at <= high).length;
  expect(inside).toBeLessThan(70);
  await expect(page.getByRole('definition').first()).toHaveText(String(inside));

  await field(page, 'Minimum of center').fill('1');
  await field(page, 'Maximum of center').fill('7');
  await field(page, 'Random starts').fill('1000000');
  await button(page, 'Fit').click();
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /\d/);
  await button(page, 'Cancel').click();
  await field(page, 'Random starts').fill('10');
  await button(page, 'Fit').click();
  await page.getByRole('tab', { name: 'Starts' }).click();
  await expect(button(page, 'Reached the best χ²')).toBeVisible();
});

test('a series marks its failed row, shows each curve, and exports errors beside values', async ({ app }) => {
  const { page } = app;
  const lines = [1, 2, 3, 4].flatMap((k) => {
    const { x, y } = noisy((at) => Math.exp(-k * at), { points: 20, to: 2, noise: 0.01, seed: k });
    return x.map((at, i) => `${k},${at},${k === 2 ? '' : y[i]}`);
  });
  const file = join(app.folder, 'series.csv');
  writeFileSync(file, ['k,x,y', ...lines].join('\n'));
  await app.show('Fit');
  await app.drop([file]);
  await field(page, 'Formula').fill('a*exp(-rate*x)');
  await button(page, 'Fit').click();
  await expect(page.getByText('3 of 4 fits converged')).toBeVisible();
  await expect(page.getByText('The settings have changed')).toBeHidden();
  await button(page, 'Next failure').click();
  await expect(page.getByText('No point has usable numbers')).toBeVisible();
  await page.getByRole('application', { name: /^rate against k/ }).press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'The curve at k = 1' })).toBeVisible();
  expect((await valueOf(page, 'rate')).value).toBeCloseTo(1, 1);
  await app.expectAccessible();

  await button(page, 'Export').click();
  const table = readFileSync(await app.savedFile(() => button(page, 'Table (CSV)').click()), 'utf8').split(
    '\n',
  );
  expect(table[0]).toBe('k,a,a_stderr,rate,rate_stderr,chisqr,success,note');
  expect(table[2]).toMatch(/^2,,,,,,false,/);

  await button(page, 'Close these data').click();
  await button(page, 'Sample batch').click();
  await expect(page.getByText('400 of 400 fits converged')).toBeVisible();
  expect(Math.abs((await valueOf(page, 'center')).value - 32)).toBeLessThan(0.3);
});
