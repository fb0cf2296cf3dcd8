#!/usr/bin/env node
/** The `fitbench` command. This folder is JavaScript because it runs on Node 20, before anything is built. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @returns {string | undefined} The Node that npm installed with us. */
function ownNode() {
  try {
    const folder = dirname(module.createRequire(import.meta.url).resolve('node/package.json'));
    return ['bin/node', 'bin/node.exe'].map((name) => join(folder, name)).find(existsSync);
  } catch {
    return undefined;
  }
}

/** @param {string} node */
function startAgainOn(node) {
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on('exit', (code) => process.exit(code ?? 1));
}

// better-sqlite3 crashes Node 20, and timing a fit needs threadCpuUsage, which came in 22.19.
if (typeof process.threadCpuUsage === 'function') {
  // If the process that started us again was killed, the user meant us.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel?.unref();
  module.enableCompileCache();
  await import(new URL('../../out/main/cli.js', import.meta.url).href);
} else {
  const node = ownNode();
  if (node && node !== process.execPath) startAgainOn(node);
  else {
    console.error('fitbench: its own Node is missing. Run "npm rebuild node", or use Node 22.19 or later.');
    process.exitCode = 1;
  }
}
