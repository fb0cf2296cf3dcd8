/**
 * `lm` at its defaults on the 54 NIST starts, beside C MINPACK (lmder, -O3) and SciPy's least_squares, both with
 * analytic Jacobians and tolerances of 1e-15. Each start is solved many times and the fastest solve counts;
 * we and MINPACK take turns. Means are geometric, over the starts that both sides solve to 6 digits.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { modelObjective } from '../../core/cost/model-objective.ts';
import { nlls } from '../../core/cost/nlls.ts';
import { levenbergMarquardt } from '../../core/minimizers/least-squares/lm.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { correctDigits } from '../support/least-squares.ts';
import { nistProblems } from '../support/nist.ts';
import { type Measurement, Unavailable } from './measurement.ts';
import { nistInC, nistInPython } from './peers/nist-source.ts';

const TURNS = 5;
const MILLISECONDS_PER_CASE = 4;
const PEERS = join(import.meta.dirname, 'peers');

interface Timed {
  seconds: number;
  params: ArrayLike<number>;
}

const cases = nistProblems.flatMap((problem) => {
  const objective = modelObjective({
    model: buildModel(problem.model),
    x: problem.x,
    y: problem.y,
    cost: nlls,
  });
  return problem.starts.map((start) => ({ problem, objective, start: Float64Array.from(start), seed: 0 }));
});

function timeOurs(): Timed[] {
  return cases.map((task) => {
    const timed: Timed = { seconds: Infinity, params: [] };
    const end = performance.now() + MILLISECONDS_PER_CASE;
    do {
      task.objective.reset();
      const began = performance.now();
      timed.params = levenbergMarquardt.solve(task).params;
      timed.seconds = Math.min(timed.seconds, (performance.now() - began) / 1000);
    } while (performance.now() < end);
    return timed;
  });
}

/** Nothing if the peer cannot run. */
function timePeer(program: string, ...args: string[]): Timed[] {
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8' });
  return status === 0
    ? stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : [];
}

const isSolved = ({ params }: Timed, k: number) => correctDigits(params, cases[k].problem) >= 6;
const fastestTurn = (turns: Timed[][]) =>
  cases.map((_, k) => turns.map((turn) => turn[k]).reduce((a, b) => (a.seconds <= b.seconds ? a : b)));

function compare(name: string, ours: Timed[], theirs: Timed[], atLeast?: number): Measurement[] {
  const shared = [...cases.keys()].filter((k) => isSolved(ours[k], k) && isSolved(theirs[k], k));
  const microseconds = (side: Timed[]) =>
    1e6 * Math.exp(shared.reduce((sum, k) => sum + Math.log(side[k].seconds), 0) / shared.length);
  return [
    {
      name: `lm on NIST: speed over ${name}`,
      value: microseconds(theirs) / microseconds(ours),
      unit: 'x',
      atLeast,
    },
    { name: '  lm', value: microseconds(ours), unit: 'µs a fit' },
    { name: `  ${name}`, value: microseconds(theirs), unit: 'µs a fit' },
    { name: `  starts of 54 that ${name} solves to 6 digits`, value: theirs.filter(isSolved).length },
  ];
}

function buildPeers(folder: string) {
  const [minpack, scipyCases] = [join(folder, 'minpack-nist'), join(folder, 'nist_cases.py')];
  writeFileSync(join(folder, 'nist-cases.h'), nistInC(nistProblems));
  writeFileSync(scipyCases, nistInPython(nistProblems));
  const sources = [`-I${folder}`, '-I/usr/include/cminpack-1', join(PEERS, 'minpack-nist.c')];
  const { status } = spawnSync('cc', ['-O3', ...sources, '-lcminpack', '-lm', '-o', minpack]);
  if (status !== 0) throw new Unavailable('needs a C compiler and libcminpack-dev');
  return {
    minpack: () => timePeer(minpack),
    scipy: (method: string) => timePeer('/usr/bin/python3', join(PEERS, 'scipy_nist.py'), scipyCases, method),
  };
}

export default function measure(): Measurement[] {
  const folder = mkdtempSync(join(tmpdir(), 'fitbench-nist-'));
  try {
    const { minpack, scipy } = buildPeers(folder);
    const turns = Array.from({ length: TURNS }, () => [timeOurs(), minpack()]);
    const [ours, theirs] = [0, 1].map((side) => fastestTurn(turns.map((turn) => turn[side])));
    const measurements = compare('C MINPACK', ours, theirs, 1);
    const scipyLm = scipy('lm');
    if (scipyLm.length === 0) return measurements;
    const solvedBy = (method: string) => ({
      name: `  starts of 54 that SciPy’s ${method} solves to 6 digits`,
      value: scipy(method).filter(isSolved).length,
    });
    return [...measurements, ...compare('SciPy’s lm', ours, scipyLm), ...['trf', 'dogbox'].map(solvedBy)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
