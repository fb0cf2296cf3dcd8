/**
 * Batches on one thread beside C MINPACK (lmder, -O3, analytic Jacobians, tolerances 1e-8) and SciPy.
 * All fit the same noisy curves from one common start. The two sides take turns, and the fastest turn of each
 * counts. Our time is that of a whole fitBatch call, so it includes parsing and standard errors; MINPACK's has neither.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fitBatch } from '../../core/fitting/batch/index.ts';
import { families, type Family, gaussian, makeBatch } from '../support/batches.ts';
import { fastestOf, type Measurement, Unavailable } from './measurement.ts';

const FITS = 20_000;
const SLOW_FITS = 1000;
const TURNS = 5;
const PEERS = join(import.meta.dirname, 'peers');

function buildMinpack(folder: string) {
  const program = join(folder, 'minpack-batch');
  const flags = ['-O3', '-I/usr/include/cminpack-1', join(PEERS, 'minpack-batch.c'), '-lcminpack', '-lm'];
  if (spawnSync('cc', [...flags, '-o', program]).status !== 0)
    throw new Unavailable('needs cc and libcminpack-dev');
  return program;
}

/** The seconds that a peer prints, or NaN if it fails. */
function secondsOf(program: string, args: (string | number)[]) {
  return parseFloat(spawnSync(program, args.map(String), { encoding: 'utf8' }).stdout ?? '');
}

async function compare(family: Family, minpack: string, folder: string): Promise<Measurement[]> {
  const { name, formula, points } = family;
  const { x, y, parameters } = makeBatch(family, FITS);
  const start = Float64Array.from(Object.values(parameters));
  const [input, output] = [join(folder, 'input'), join(folder, 'output')];
  writeFileSync(input, Buffer.concat([x, start, y].map(({ buffer }) => new Uint8Array(buffer))));

  let [ours, theirs] = [Infinity, Infinity];
  for (let turn = 0; turn < TURNS; turn++) {
    theirs = Math.min(theirs, secondsOf(minpack, [name, points, start.length, FITS, input, output]));
    ours = Math.min(ours, await fastestOf(3, () => fitBatch(formula, { x, y }, { parameters })));
  }
  const { cost, converged } = fitBatch(formula, { x, y }, { parameters });
  const peerCost = new Float64Array(Uint8Array.from(readFileSync(output)).buffer);
  const same = cost.filter((value, i) => Math.abs(value / peerCost[i] - 1) <= 1e-6).length;
  const unstarted = await fastestOf(2, () => fitBatch(formula, { x, y: y.subarray(0, SLOW_FITS * points) }));
  const perFit = (what: string, seconds: number, fits = FITS) => ({
    name: `  ${what}`,
    value: (1e6 * seconds) / fits,
    unit: 'µs a fit',
  });
  const scipy =
    family === gaussian
      ? secondsOf('/usr/bin/python3', [join(PEERS, 'scipy_batch.py'), points, SLOW_FITS, input])
      : NaN;
  return [
    {
      name: `${formula}, ${points} points: speed over C MINPACK`,
      value: theirs / ours,
      unit: 'x',
      atLeast: family === gaussian ? 5 : 3,
    },
    {
      name: '  fits that converge, at the cost of MINPACK to 1e-6',
      value: Math.min(same, converged),
      atLeast: FITS,
    },
    perFit('Fitbench', ours),
    perFit('Fitbench, given no start', unstarted, SLOW_FITS),
    perFit('C MINPACK', theirs),
    ...(scipy > 0 ? [perFit('SciPy', scipy, SLOW_FITS)] : []),
  ];
}

export default async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'fitbench-bench-'));
  try {
    const minpack = buildMinpack(folder);
    const measurements = [];
    for (const family of families) measurements.push(...(await compare(family, minpack, folder)));
    return measurements;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
