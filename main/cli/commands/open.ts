import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Command } from 'commander';
import { findElectron, hasDisplay } from '../../launch/electron.js';
import { packageRoot } from '../../paths.ts';
import { openInBrowser } from '../browser.ts';
import { warn } from '../output.ts';
import { serveUntilStopped } from './serve.ts';

/** A window that fails sooner than this never opened. */
const LAUNCH_MS = 10_000;

/** Resolves when the window closes, or with the reason why there is none. */
async function showWindow(): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const electron = findElectron(packageRoot);
  if (!electron) return 'The Electron runtime is not installed';
  // Editors built on Electron set this in their terminals, and it would turn ours into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  // Chromium refuses to run as root with its sandbox on, and we do not turn the sandbox off.
  if (process.getuid?.() === 0) return 'Electron does not run as root';
  const began = Date.now();
  try {
    const [code, signal] = await once(spawn(electron, [packageRoot], { env, stdio: 'inherit' }), 'exit');
    if (code !== 0 && Date.now() - began < LAUNCH_MS) return `Electron failed to start (${signal ?? code})`;
    process.exitCode = code === 0 ? 0 : 1;
    return undefined;
  } catch {
    return 'Electron cannot be started';
  }
}

export function addOpen(program: Command): void {
  program
    .command('open')
    .description('Open the workbench (the default)')
    .action(async () => {
      const reason = await showWindow();
      if (!reason) return;
      warn(`${reason}, so Fitbench opens in a browser instead.`);
      await serveUntilStopped(0, openInBrowser);
    });
}
