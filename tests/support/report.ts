import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Dataset } from '../../core/benchmark/results.ts';
import { writeCheckpoint } from '../../core/checkpoint/index.ts';
import { fitbench, scratchFolder } from './cli.ts';

export function saveCheckpoint(datasets: Dataset[], path = join(scratchFolder(), 'checkpoint.json')) {
  writeFileSync(path, [...writeCheckpoint(datasets)].join(''));
  return path;
}

/** Runs a command that writes a report, and gives the URL of a copy that is alone in an empty folder. */
export async function reportUrl(args: string[]) {
  const folder = scratchFolder();
  const { status, stderr } = await fitbench([...args, '-r', 'out'], { folder });
  if (status !== 0) throw new Error(stderr);
  const copy = join(scratchFolder(), 'report.html');
  copyFileSync(join(folder, 'out/report.html'), copy);
  return pathToFileURL(copy).href;
}
