/**
 * Reports and the Results view, on the built product.
 *
 * - A whole `fitbench run` process on NIST's 27 problems with 3 least-squares minimizers and 5 repeats, from a
 *   new history to the written checkpoint and report: the fastest of 5.
 * - A change of filter on 10,000 made-up results (500 rows by 20 minimizers) in report.html, which is the
 *   window's own components, in headless Chromium without a GPU. It is timed from the click on a checkbox until
 *   the next frame has been painted: the median of 11 on each page.
 */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Locator } from '@playwright/test';
import { median } from '../../core/analysis/statistics.ts';
import { fitbench, scratchFolder } from '../support/cli.ts';
import findBrowser from '../support/find-browser.ts';
import { reportUrl, saveCheckpoint } from '../support/report.ts';
import { largeDataset } from '../support/results.ts';
import { fastestOf, type Measurement } from './measurement.ts';

async function wholeRun(): Promise<Measurement[]> {
  let folder = '';
  const seconds = await fastestOf(5, async () => {
    folder = scratchFolder();
    const args = ['run', '--minimizer', 'lm', 'trf', 'dogleg', '-n', '5', '-r', 'out'];
    const { status, stderr } = await fitbench(args, { folder });
    if (status !== 0) throw new Error(stderr);
  });
  const megabytes = statSync(join(folder, 'out/report.html')).size / 1e6;
  return [
    {
      name: 'NIST x 3 minimizers x 5 repeats, whole process with report',
      value: seconds,
      unit: 's',
      atMost: 1.5,
    },
    { name: 'Its report.html', value: megabytes, unit: 'MB', atMost: 3 },
  ];
}

function timeClick(checkbox: Locator) {
  return checkbox.evaluate(async (element: HTMLElement) => {
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    await painted();
    const began = performance.now();
    element.click();
    await painted();
    return performance.now() - began;
  });
}

async function redraws(): Promise<Measurement[]> {
  const url = await reportUrl(['report', '-f', saveCheckpoint([largeDataset(500, 20)])]);
  await findBrowser();
  const browser = await chromium.launch({
    executablePath: process.env.FITBENCH_BROWSER,
    args: ['--disable-gpu'],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url);
    const measurements: Measurement[] = [];
    for (const name of ['Verdict', 'Tables', 'Profiles', 'Starts', 'Problems']) {
      await page.getByRole('tab', { name }).click();
      await page.getByRole('button', { name: /^Minimizers/ }).click();
      const times = [];
      while (times.length < 11) times.push(await timeClick(page.getByRole('checkbox', { name: 'm0' })));
      await page.keyboard.press('Escape');
      measurements.push({
        name: `Filter change on 10,000 results: ${name}`,
        value: median(times),
        unit: 'ms',
        atMost: 100,
      });
    }
    return measurements;
  } finally {
    await browser.close();
  }
}

export default async function measure() {
  return [...(await wholeRun()), ...(await redraws())];
}
