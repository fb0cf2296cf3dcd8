/**
 * `fitbench batch` on a .npy file of 1,000,000 Gaussians (20,000 distinct ones, repeated), on one worker and on two.
 * Times are the command's own solveSeconds, the least of five turns. Memory is the peak of the whole process.
 * Two separate processes of one worker each show what the machine allows: its two cores may be halves of one.
 */
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { gaussian, makeBatch } from '../support/batches.ts';
import { fitbench, scratchFolder } from '../support/cli.ts';
import { npyBytes } from '../support/files.ts';
import { type Measurement, Unavailable } from './measurement.ts';

const FITS = 1_000_000;
const DISTINCT = 20_000;
const TURNS = 5;
const REPORT_PEAK = 'process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))';

async function run(args: string[]) {
  const env = { NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(REPORT_PEAK)}` };
  const { stdout, stderr } = await fitbench(['batch', '--json', ...args], { env });
  const { converged, solveSeconds } = JSON.parse(stdout || '{}');
  if (converged !== FITS) throw new Error(`Not every fit converged: ${stdout}${stderr}`);
  return { seconds: solveSeconds as number, bytes: 1024 * Number(/peak (\d+)/.exec(stderr)?.[1]) };
}

export default async function measure(): Promise<Measurement[]> {
  if (availableParallelism() < 2) throw new Unavailable('needs two cores');
  const path = join(scratchFolder(), 'curves.npy');
  const { y, parameters } = makeBatch(gaussian, DISTINCT);
  writeFileSync(path, npyBytes([FITS, gaussian.points], []));
  for (let written = 0; written < FITS; written += DISTINCT) appendFileSync(path, y);

  const starts = Object.entries(parameters).flatMap(([name, value]) => ['--param', `${name}=${value}`]);
  const on = (workers: number, ...more: string[]) =>
    run([path, '--model', gaussian.formula, ...starts, '--workers', `${workers}`, ...more]);
  let [one, two, sideBySide] = [Infinity, Infinity, Infinity];
  for (let turn = 0; turn < TURNS; turn++) {
    one = Math.min(one, (await on(1)).seconds);
    two = Math.min(two, (await on(2)).seconds);
    const [left, right] = await Promise.all([on(1), on(1)]);
    sideBySide = Math.min(sideBySide, (left.seconds + right.seconds) / 2);
  }
  const { bytes } = await on(2, '--out', 'fits.csv');
  return [
    { name: '1,000,000 fits: speed of two workers over one', value: one / two, unit: 'x', atLeast: 1.7 },
    { name: '  two separate processes over one', value: (2 * one) / sideBySide, unit: 'x' },
    { name: '  one worker', value: one, unit: 's' },
    { name: '  two workers', value: two, unit: 's' },
    {
      name: '  peak memory, with the CSV written',
      value: bytes / 1e6,
      unit: 'MB',
      atMost: Math.floor((2 * statSync(path).size) / 1e6) + 300,
    },
  ];
}
