/** The files that `fitbench run` leaves in its results folder. */
import { accessSync, constants, createReadStream, existsSync, mkdirSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { type WritableDataset, writeCheckpoint } from '../../../core/checkpoint/write.ts';
import { explainFileError } from '../../failure.ts';
import { writeAtomically } from '../../files.ts';
import type { Workbench } from '../../workbench/workbench.ts';
import { openInBrowser } from '../browser.ts';
import { print, warn } from '../output.ts';
import type { RunSetup } from './request.ts';

export const checkpointPath = ({ results, checkpointName }: RunSetup): string =>
  join(results, checkpointName);

/** A folder that cannot be written should show before the run, not after it. */
export function prepareFolder({ results }: RunSetup): void {
  try {
    mkdirSync(results, { recursive: true });
    accessSync(results, constants.W_OK);
  } catch (error) {
    throw explainFileError(error, results);
  }
}

async function isOurs(file: string): Promise<boolean> {
  const key = '"fitbench":';
  let tail = '';
  for await (const chunk of createReadStream(file, 'latin1')) {
    if ((tail = tail.slice(-key.length) + chunk).includes(key)) return true;
  }
  return false;
}

export async function writeCheckpointOf(datasets: WritableDataset[], setup: RunSetup): Promise<void> {
  const file = checkpointPath(setup);
  // FitBenchmarking writes to the same place by default, and its results are in no history.
  if (existsSync(file) && !(await isOurs(file))) {
    const kept = `${file.replace(/\.json$/i, '')}-before-${Date.now()}.json`;
    await copyFile(file, kept);
    warn(`${file} was not written by Fitbench, so it is kept as ${kept}.`);
  }
  await writeAtomically(file, writeCheckpoint(datasets));
}

/** Of a stored run, or else of the checkpoint in the folder. */
export async function writeReport(workbench: Workbench, setup: RunSetup, runId?: number): Promise<void> {
  const { results: folder, options, flags } = setup;
  const source = runId ? { runId } : { checkpoint: checkpointPath(setup) };
  const request = { source, folder, title: options.name, settings: options.output };
  (await workbench.call('export:folder', request)).warnings.forEach(warn);
  const report = join(folder, 'report.html');
  if (!runId && !flags.json) print(`Report: ${report}`);
  if (flags.results_browser) await openInBrowser(resolve(report));
}
