/**
 * How soon the Fit view's starting curve follows a keystroke, with 100,000 points loaded, in the built page in
 * Chromium. Each keystroke changes the formula, so each is parsed and compiled anew. The time runs from the key's
 * event to the first frame after the chart has changed.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { App, BROWSER_ARGS } from '../support/app.ts';
import findBrowser from '../support/find-browser.ts';
import { bell, noisy, tableOf } from '../support/fit-data.ts';
import type { Measurement } from './measurement.ts';

const KEYSTROKES = 40;

/** Runs in the page. */
function timeNextKey(): Promise<number> {
  const chart = document.querySelector('[role=application]')!;
  const curves = () =>
    [...chart.querySelectorAll('path[stroke-dasharray]')].map((path) => path.getAttribute('d')).join();
  const before = curves();
  return new Promise((resolve) => {
    let pressed = NaN;
    addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), { once: true, capture: true });
    new MutationObserver((_, observer) => {
      if (curves() === before) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now() - pressed));
    }).observe(chart, { attributes: true, childList: true, subtree: true });
  });
}

export default async function measure(): Promise<Measurement[]> {
  await findBrowser();
  const browser = await chromium.launch({ executablePath: process.env.FITBENCH_BROWSER, args: BROWSER_ARGS });
  const app = new App(browser);
  const times: number[] = [];
  try {
    await app.start();
    const { page } = app;
    const { x, y } = noisy((at) => 1 + at / 5 + 4 * bell(at, 4, 0.5), { points: 100_000, noise: 0.2 });
    const file = join(app.folder, 'large.csv');
    writeFileSync(file, tableOf('x,y', x, y));
    await app.show('Fit');
    await app.chooseFiles(() => page.getByRole('button', { name: 'Open a file' }).click(), [file]);
    const formula = page.getByRole('textbox', { name: 'Formula' });
    await formula.fill('gaussian + linear + sin(x)/2');
    await page.getByRole('textbox', { name: 'Start of center' }).waitFor();
    for (let key = 0; key < KEYSTROKES; key++) {
      // The last digit is selected and typed over; a new term now and then keeps any formula from recurring.
      if (key % 8 === 0) await formula.fill(`gaussian + linear + sin(${key / 8 + 1}*x)/1`);
      await page.waitForTimeout(120);
      await page.keyboard.press('Shift+ArrowLeft');
      const timing = await page.evaluateHandle(`({ time: (${timeNextKey})() })`);
      await page.keyboard.press(String(2 + (key % 8)));
      times.push(await timing.evaluate((held) => (held as { time: Promise<number> }).time));
    }
  } finally {
    await app.stop();
    await browser.close();
  }
  times.sort((a, b) => a - b);
  return [
    {
      name: 'From a key to the new curve at 100,000 points: median',
      value: times[KEYSTROKES / 2],
      unit: 'ms',
      atMost: 50,
    },
    {
      name: 'From a key to the new curve at 100,000 points: 90th percentile',
      value: times[0.9 * KEYSTROKES],
      unit: 'ms',
    },
  ];
}
