/**
 * How the Merge view scrolls with 1,000 problems by 50 minimizers, in headless Chromium at 1920 x 1080 with no GPU.
 * Two files supply 30 columns each, so a fifth of the cells conflict. The grid is moved on every frame, by
 * three rows down and a little across, and the times between frames are taken. At 60 Hz they are 16.7 ms.
 */
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { writeCheckpoint } from '../../core/checkpoint/index.ts';
import { writeAtomically } from '../../main/files.ts';
import { App, BROWSER_ARGS } from '../support/app.ts';
import { datasetOf, gridOf } from '../support/datasets.ts';
import findBrowser from '../support/find-browser.ts';
import { fastestOf, type Measurement } from './measurement.ts';

const names = (word: string, from: number, count: number) =>
  Array.from({ length: count }, (_, k) => `${word} ${1000 + from + k}`);

async function frameTimes(grid: HTMLElement) {
  const times: number[] = [];
  for (let frame = 0; frame <= 240; frame++) {
    times.push(await new Promise(requestAnimationFrame));
    grid.scrollBy(12, 84);
  }
  if (grid.scrollTop < 240 * 84) throw new Error('The grid did not scroll.');
  return times
    .slice(1)
    .map((time, k) => time - times[k])
    .sort((a, b) => a - b);
}

export default async function measure(): Promise<Measurement[]> {
  await findBrowser();
  const browser = await chromium.launch({ executablePath: process.env.FITBENCH_BROWSER, args: BROWSER_ARGS });
  const app = new App(browser);
  try {
    const paths = [0, 1].map((side) => join(app.folder, `${side}.json`));
    for (const [side, path] of paths.entries()) {
      const results = gridOf(names('Problem', 0, 1000), names('minimizer', 20 * side, 30), {
        accuracy: 1 + side,
      });
      await writeAtomically(path, writeCheckpoint([datasetOf(results)]));
    }
    await app.start();
    const { page } = app;
    await page.setViewportSize({ width: 1920, height: 1080 });
    await app.show('Merge');
    await app.chooseFiles(() => page.getByRole('button', { name: 'Add files' }).click(), paths);
    const grid = page.locator('[role=grid][aria-rowcount="1001"][aria-colcount="51"]');
    const opening = await fastestOf(1, () => grid.waitFor({ timeout: 120_000 }));
    const times = await grid.evaluate(frameTimes);
    const settling = await page.locator('aside select').evaluate(async (select: HTMLSelectElement) => {
      const began = performance.now();
      select.value = 'last';
      select.dispatchEvent(new Event('change', { bubbles: true }));
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      return performance.now() - began;
    });
    return [
      { name: 'Opening two files that make 50,000 cells', value: opening, unit: 's' },
      { name: 'Median frame while scrolling', value: times[times.length >> 1], unit: 'ms', atMost: 17.5 },
      { name: '95th percentile', value: times[Math.floor(0.95 * times.length)], unit: 'ms', atMost: 34 },
      { name: 'Changing the strategy', value: settling, unit: 'ms' },
    ];
  } finally {
    await app.stop();
    await browser.close();
  }
}
