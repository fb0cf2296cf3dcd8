/**
 * `fitbench batch` on a .npy file of 1,000,000 Gaussians (20,000 distinct ones, repeated), on one worker and on two.
 * Times are the command's own solveSeconds, the least of three runs. Memory is the peak of the whole process.
 */
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { gaussian, makeBatch } from '../support/batches.ts';
import { npyBytes } from '../support/files.ts';
import { type Measurement, Unavailable } from './measurement.ts';

const FITS = 1_000_000;
const DISTINCT = 20_000;
const CLI = join(import.meta.dirname, '../../main/cli/main.ts');
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function run(folder: string, args: string[]) {
  const env = { ...process.env, FITBENCH_HOME: folder };
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, CLI, 'batch', ...args], {
    env,
    encoding: 'utf8',
  });
  const { converged, solveSeconds } = JSON.parse(stdout || '{}');
  if (converged !== FITS) throw new Error(`Not every fit converged: ${stdout}${stderr}`);
  return { seconds: solveSeconds as number, bytes: 1024 * Number(/peak (\d+)/.exec(stderr)?.[1]) };
}

export default function measure(): Measurement[] {
  if (availableParallelism() < 2) throw new Unavailable('needs two cores');
  const folder = mkdtempSync(join(tmpdir(), 'fitbench-bench-'));
  try {
    const path = join(folder, 'curves.npy');
    const { y, parameters } = makeBatch(gaussian, DISTINCT);
    writeFileSync(path, npyBytes([FITS, gaussian.points], []));
    for (let written = 0; written < FITS; written += DISTINCT) appendFileSync(path, y);

    const starts = Object.entries(parameters).flatMap(([name, value]) => ['--param', `${name}=${value}`]);
    const on = (workers: number, ...more: string[]) =>
      run(folder, [
        path,
        '--model',
        gaussian.formula,
        ...starts,
        '--workers',
        `${workers}`,
        '--json',
        ...more,
      ]);
    const turns = [[], [], ['--out', join(folder, 'fits.csv')]].map((more) => [on(1), on(2, ...more)]);
    const [one, two] = [0, 1].map((k) => Math.min(...turns.map((turn) => turn[k].seconds)));
    const peak = Math.max(...turns.map(([, { bytes }]) => bytes));
    return [
      { name: '1,000,000 fits: speed of two workers over one', value: one / two, unit: 'x', atLeast: 1.7 },
      { name: '  one worker', value: one, unit: 's' },
      { name: '  two workers', value: two, unit: 's' },
      {
        name: '  peak memory, with the CSV written',
        value: peak / 1e6,
        unit: 'MB',
        atMost: Math.floor((2 * statSync(path).size) / 1e6) + 300,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
