import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** Sets FITBENCH_BROWSER to a Chromium: the user's, else the one that an npm package carries, else Playwright's. */
export default async function findBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.FITBENCH_BROWSER ?? [...onPath, ...USUAL_PLACES].find(existsSync);
  process.env.FITBENCH_BROWSER = found ?? (await fetchBrowser());
}

async function fetchBrowser() {
  if (process.platform === 'linux' && process.arch === 'x64') return unpackBrowser();
  const cli = join(import.meta.dirname, '../../node_modules/playwright/cli.js');
  execFileSync(process.execPath, [cli, 'install', 'chromium'], { stdio: 'inherit' });
  return chromium.executablePath();
}

async function unpackBrowser() {
  // This makes the package unpack its own system libraries and fonts too, which a bare machine lacks.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs24.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  const path = await packaged.executablePath();
  // Its own configuration looks for the fonts in /tmp, wherever TMPDIR has put them. Without one, no text is drawn.
  const configuration = (process.env.FONTCONFIG_FILE = join(tmpdir(), 'fonts', 'beside.conf'));
  writeFileSync(configuration, '<fontconfig><dir prefix="relative">fonts</dir></fontconfig>');
  return path;
}
