/**
 * How long the largest problem files take to open: each DIAMOND file (4,643 points, 66 or 99 parameters)
 * is read once in a new process, its model is built, and its values and Jacobian are computed at the start.
 * The figure is the slowest file's time, imports and compilation included.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Measurement, Unavailable } from './measurement.ts';

const FOLDER = join(import.meta.dirname, '../../../shared/data/problem-sets/DIAMOND_SIF');

async function secondsToOpen(file: string) {
  const began = performance.now();
  const { loadProblemSets } = await import('../../main/problems/index.ts');
  const { buildModel } = await import('../../core/models/kinds.ts');
  const [{ model, x, starts }] = (await loadProblemSets([file])).sets[0].problems;
  const evaluator = buildModel(model).bind(x);
  const start = Float64Array.from(starts[0]);
  evaluator.values(start, new Float64Array(evaluator.size));
  evaluator.jacobian!(start, new Float64Array(evaluator.size * start.length));
  return (performance.now() - began) / 1000;
}

export default function measure(): Measurement[] {
  if (!existsSync(FOLDER)) throw new Unavailable('../shared/data is absent');
  const seconds = readdirSync(FOLDER).map((name) =>
    Number(execFileSync(process.execPath, [import.meta.filename, join(FOLDER, name)], { encoding: 'utf8' })),
  );
  return [{ name: 'Opening the slowest DIAMOND problem', value: Math.max(...seconds), unit: 's', atMost: 2 }];
}

if (import.meta.main) console.log(String(await secondsToOpen(process.argv[2])));
