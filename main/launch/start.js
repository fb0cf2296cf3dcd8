/** `npm start`: sets up, then does what `fitbench` does. */
import './setup.js';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { findElectron, hasDisplay } from './electron.js';
import { root } from './steps.js';

const DOWNLOAD_LIMIT_MS = 5 * 60_000;

const wantsWindow = (process.argv[2] ?? 'open') === 'open' && hasDisplay();
if (wantsWindow && !findElectron(root)) {
  console.error('Downloading the Electron runtime…');
  // If this fails, the workbench says so and opens in a browser.
  const node = join(root, 'node_modules', 'node', 'bin', 'node');
  spawnSync(node, [join(root, 'node_modules', 'electron', 'install.js')], { timeout: DOWNLOAD_LIMIT_MS });
}
// npm runs scripts in the project's folder, but paths on the command line mean the user's.
process.chdir(process.env.INIT_CWD ?? '.');
await import('./fitbench.js');
