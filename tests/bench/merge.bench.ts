/**
 * The time and peak memory of the built `fitbench merge`, from the start of its process to its end, on two
 * checkpoints of 100 MB each. A quarter of their cells conflict. Files of a quarter the size show how the
 * time grows: the ratio is 1 when it is proportional. Fits of 14 points make many small records, and fits of
 * 2,000 points few large ones; both are measured. Each time is the fastest of two.
 */
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { writeCheckpoint } from '../../core/checkpoint/index.ts';
import { Random } from '../../core/random.ts';
import { writeAtomically } from '../../main/files.ts';
import { BUILT_CLI, scratchFolder } from '../support/cli.ts';
import { datasetOf, originOf, problemOf, resultOf, textOf, vector } from '../support/datasets.ts';
import { fastestOf, type Measurement } from './measurement.ts';

const MB = 1e6;
const COLUMNS = 20;
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** The two sides have the same problems, and share a quarter of their minimizers. */
function datasetOfSize(problems: number, points: number, side: number) {
  const random = new Random(1);
  const noise = (length: number) => Float64Array.from({ length }, () => random.uniform(0, 1));
  const data = { x: vector(...noise(points)), y: vector(...noise(points)), startCurve: noise(points) };
  const detail = { curve: noise(points), residuals: noise(points), jacobian: noise(2 * points) };
  const records = Array.from({ length: problems }, (_, k) => problemOf(`Problem ${k}`, data));
  const results = records.flatMap(({ name }) =>
    Array.from({ length: COLUMNS }, (_, k) =>
      resultOf(name, `minimizer ${k + side * 0.75 * COLUMNS}`, {
        detail,
        accuracy: random.uniform(1, 2) + side / 1e3,
        runtimes: [...noise(5)],
      }),
    ),
  );
  return datasetOf(results, { problems: records, origins: [originOf('here')] });
}

async function timeMerge(megabytes: number, points: number) {
  const folder = scratchFolder();
  const sizeOf = (problems: number) => textOf([datasetOfSize(problems, points, 0)]).length;
  const problems = Math.ceil((megabytes * MB) / ((sizeOf(11) - sizeOf(1)) / 10));
  const files = [0, 1].map((side) => join(folder, `${side}.json`));
  for (const [side, file] of files.entries())
    await writeAtomically(file, writeCheckpoint([datasetOfSize(problems, points, side)]));
  const args = [
    '--import',
    REPORT_PEAK,
    BUILT_CLI,
    'merge',
    '-s',
    'accuracy',
    '-o',
    join(folder, 'merged.json'),
    '-f',
    ...files,
  ];
  let peak = 0;
  const seconds = await fastestOf(2, () => {
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    for (const [, kibibytes] of stderr.matchAll(/peak (\d+)/g))
      peak = Math.max(peak, (Number(kibibytes) * 1024) / MB);
  });
  return { seconds, peak, results: problems * COLUMNS, bytes: statSync(files[0]).size };
}

export default async function measure(): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const points of [14, 2000]) {
    const [small, large] = [await timeMerge(25, points), await timeMerge(100, points)];
    const name = `Merging two files of ${Math.round(large.bytes / MB)} MB, ${large.results} fits each`;
    const growth = large.seconds / large.bytes / (small.seconds / small.bytes);
    measurements.push(
      { name, value: large.seconds, unit: 's', atMost: 5 },
      { name: '  peak memory', value: large.peak, unit: 'MB', atMost: 1000 },
      { name: '  time per byte, over that of 25 MB files', value: growth, atMost: 1.25 },
    );
  }
  return measurements;
}
