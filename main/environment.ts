import { cpus, hostname, release, totalmem, type } from 'node:os';
import { resolve } from 'node:path';
import envPaths from 'env-paths';
import type { Machine } from '../core/benchmark/results.ts';
import manifest from '../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** The folder of the history database, which the window and the command line share. */
export function defaultHome(): string {
  return resolve(process.env.FITBENCH_HOME || envPaths('fitbench', { suffix: '' }).data);
}

export function describeMachine(): Machine {
  const cores = cpus();
  return {
    hostname: hostname(),
    system: `${type()} ${release()} ${process.arch}`,
    processor: cores[0]?.model.trim() ?? 'unknown',
    cores: cores.length,
    memoryBytes: totalmem(),
  };
}

export function runtimeVersions(): Record<string, string> {
  const { node, v8, electron } = process.versions;
  return { fitbench: VERSION, node, v8, ...(electron && { electron }) };
}
