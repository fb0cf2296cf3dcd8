/** The pipe to resources/python/bridge.py. */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { resourcePath } from '../../paths.ts';
import { OWN_GROUP, supervise } from '../child.ts';
import type { StartPeer } from '../peers.ts';

/** Begins each of the bridge's lines. Any other output is noise. */
const MARK = '\x1efitbench ';

export function startPython(python: string): StartPeer {
  return (events) => {
    // One thread each, as our own fits have, unless the user has chosen otherwise.
    const env = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1', ...process.env };
    const args = ['-B', resourcePath('python', 'bridge.py'), String(process.pid)];
    const child = spawn(python, args, { ...OWN_GROUP, env });
    // Writing to a process that has died fails, and its exit is what gets reported.
    child.stdin.on('error', () => undefined);
    createInterface({ input: child.stdout }).on('line', (line) => {
      if (!line.startsWith(MARK)) return;
      try {
        events.message(JSON.parse(line.slice(MARK.length)));
      } catch {
        events.message({ type: 'error', message: 'Its reply was cut short.' });
      }
    });
    return {
      send: (message) => child.stdin.write(`${JSON.stringify(message)}\n`),
      kill: supervise(child, 'Python', events),
    };
  };
}
