/** What the set-up scripts share. Their output goes to standard error, which keeps --json output clean. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Runs one of this project's own fixed command lines, with its tools and its Node first on the PATH.
 * @param {string} command
 */
export function run(command) {
  const path = [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  // Windows spells the variable Path, and a second spelling would be ignored.
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  const env = { ...process.env, [pathKey]: path };
  if (spawnSync(command, { cwd: root, env, shell: true, stdio: ['ignore', 2, 2] }).status === 0) return;
  console.error(`fitbench: "${command}" failed.`);
  process.exit(1);
}

/**
 * Does `work` unless it was last done for the same `state`.
 * @param {string} stampFile
 * @param {string} state
 * @param {() => void} work
 */
export function unlessDone(stampFile, state, work) {
  const stamp = join(root, stampFile);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === state) return;
  work();
  writeFileSync(stamp, state);
}
