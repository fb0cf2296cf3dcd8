/** Takes the README's screenshot from a real run. Build first. */
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { fitbench, projectRoot, scratchFolder, startServer } from '../support/cli.ts';
import findBrowser from '../support/find-browser.ts';

const folder = scratchFolder();
const minimizers = ['auto', 'lm', 'trf', 'dogleg', 'gauss-newton', 'bfgs', 'cg-pr', 'nelder-mead'];
const options = [
  '--run_name',
  'NIST from rough starts',
  '--perturbed-starts',
  '3',
  '-n',
  '3',
  '--workers',
  '1',
];
await fitbench(['run', ...options, '--minimizer', ...minimizers], { folder });
const server = await startServer({ folder });
await findBrowser();
const browser = await chromium.launch({
  executablePath: process.env.FITBENCH_BROWSER,
  args: ['--disable-gpu'],
});
const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
await page.goto(`${server.url}#results`);
await page.getByRole('row', { name: /^auto/ }).waitFor();
await page.screenshot({ path: join(projectRoot, 'docs/screenshot.png') });
await browser.close();
await server.stop();
