/** Installs and builds whatever is missing or out of date. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, unlessDone } from './steps.js';

/**
 * True after someone's own `npm ci` or `npm install`: npm records what it put in node_modules.
 * @param {string} lock
 * @returns {boolean}
 */
function isInstalled(lock) {
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record) || !existsSync(join(root, 'node_modules', 'node', 'bin'))) return false;
  const installed = JSON.parse(readFileSync(record, 'utf8')).packages;
  /** @type {[string, { version: string, optional?: boolean }][]} */
  const wanted = Object.entries(JSON.parse(lock).packages);
  return wanted.every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

const lock = readFileSync(join(root, 'package-lock.json'), 'utf8');
unlessDone('node_modules/.installed', createHash('sha256').update(lock).digest('hex'), () => {
  if (isInstalled(lock)) return;
  console.error('Installing what Fitbench needs. The first time, this takes a minute or two…');
  // Only Node's install script is needed. The others would ask for a compiler, to build what they ship built.
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error');
  run('npm rebuild node --ignore-scripts=false --loglevel=error');
});
run('node main/launch/build.js');
