import { join } from 'node:path';
import { resourcePath } from '../../main/paths.ts';
import { expect, test } from '../support/app.ts';

const VIEWS = ['Datasets', 'Run', 'Results', 'Fit', 'Merge', 'History'] as const;

test('every view opens by keyboard, passes axe, and fits the smallest window', async ({ app }) => {
  await app.page.setViewportSize({ width: 1100, height: 700 });
  for (const colorScheme of ['light', 'dark'] as const) {
    await app.page.emulateMedia({ colorScheme });
    for (const [k, view] of VIEWS.entries()) {
      await app.page.keyboard.press(`Alt+${k + 1}`);
      await expect(app.page.getByRole('heading', { level: 1 })).toHaveText(view);
      await expect(app.page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      await app.expectAccessible();
      const size = await app.page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight]);
      expect(size).toEqual([1100, 700]);
    }
  }
});

test('the theme is remembered after a restart', async ({ app }) => {
  await app.page.getByRole('button', { name: 'Theme: system' }).click();
  await app.page.getByRole('button', { name: 'Theme: light' }).click();
  await expect(app.page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await app.show('History');
  await app.restart();
  await expect(app.page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('a plug-in added in Settings can be run, also after a restart', async ({ app }) => {
  await app.page.getByRole('button', { name: 'Settings' }).click();
  const settings = app.page.getByRole('dialog', { name: 'Settings' });
  const add = async (path: string) => {
    await settings.getByRole('textbox', { name: 'Plug-in file' }).fill(path);
    await settings.getByRole('button', { name: 'Add plug-in' }).click();
  };
  await add(join(app.folder, 'absent.mjs'));
  await expect(settings.getByRole('alert')).toContainText('There is no such plug-in file');
  await add(resourcePath('examples', 'plugin.mjs'));
  await expect(settings.getByText('Loaded')).toBeVisible();
  await app.expectAccessible();

  await app.restart();
  await app.show('Run');
  const { page } = app;
  for (const name of ['Fitbench', 'NIST_average_difficulty', 'NIST_high_difficulty'])
    await page.getByRole('checkbox', { name, exact: true }).uncheck();
  await page.getByRole('checkbox', { name: 'Plug-ins' }).check();
  await expect(page.getByRole('checkbox', { name: 'compass' })).toBeChecked();
  await page.getByRole('button', { name: 'Start run' }).click();
  await expect(page.getByRole('row', { name: /compass .* of 16/ })).toBeVisible();
});
