/**
 * The window, in headless Chromium without a GPU, through the browser host.
 *
 * Start: from launching `fitbench serve` until "Benchmark NIST" can be clicked, in a browser that is already open.
 * Freezes: the longest gap between two ticks of a 10 ms timer in the page, from that click to the verdict.
 */
import { chromium } from '@playwright/test';
import { startServer } from '../support/cli.ts';
import findBrowser from '../support/find-browser.ts';
import type { Measurement } from './measurement.ts';

export default async function measure(): Promise<Measurement[]> {
  await findBrowser();
  const browser = await chromium.launch({
    executablePath: process.env.FITBENCH_BROWSER,
    args: ['--disable-gpu'],
  });
  const starts = [];
  let longestGap = 0;
  for (let launch = 1; launch <= 3; launch++) {
    const page = await browser.newPage();
    const began = performance.now();
    const server = await startServer();
    await page.goto(server.url);
    const benchmark = page.getByRole('button', { name: 'Benchmark NIST' });
    await benchmark.click({ trial: true });
    starts.push(performance.now() - began);
    if (launch === 3) {
      const watch = await page.evaluateHandle(() => {
        const state = { last: performance.now(), longest: 0 };
        setInterval(() => {
          state.longest = Math.max(state.longest, performance.now() - state.last);
          state.last = performance.now();
        }, 10);
        return state;
      });
      await benchmark.click();
      await page.getByRole('heading', { name: 'Verdict' }).waitFor({ timeout: 120_000 });
      longestGap = await watch.evaluate(({ longest }) => longest);
    }
    await page.close();
    await server.stop();
  }
  await browser.close();
  return [
    { name: 'From launch to a usable window', value: Math.min(...starts), unit: 'ms', atMost: 1000 },
    { name: 'Longest pause of the window during a NIST run', value: longestGap, unit: 'ms', atMost: 500 },
  ];
}
