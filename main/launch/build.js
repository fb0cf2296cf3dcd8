/** Builds out/ if a source has changed since the last build, or with --force. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, unlessDone } from './steps.js';

/** @returns {string} */
function hashOfSources() {
  const inFolders = ['core', 'main', 'preload', 'renderer'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  const settings = readdirSync(root).filter((name) => /^(package|tsconfig).*\.json$|\.config\./.test(name));
  const hash = createHash('sha256');
  for (const name of [...inFolders, ...settings].sort()) {
    if (statSync(join(root, name)).isFile()) hash.update(name).update(readFileSync(join(root, name)));
  }
  return hash.digest('hex');
}

if (process.argv.includes('--force')) rmSync(join(root, 'out'), { recursive: true, force: true });
unlessDone('out/.built', hashOfSources(), () => {
  console.error('Building Fitbench…');
  rmSync(join(root, 'out'), { recursive: true, force: true });
  run('electron-vite build --logLevel warn');
  run('vite build --config vite.node.config.ts --mode worker');
  run('vite build --config vite.report.config.ts --logLevel warn');
  run('vite build --config vite.node.config.ts --mode library');
  run('tsc -p tsconfig.library.json');
});
