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
