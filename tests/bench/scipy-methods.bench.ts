/**
 * How many of the 54 NIST starts each minimizer solves, beside SciPy's method of the same name. Solved means the
 * certified sum of squares to 6 digits. Ours run at their defaults, and a start on which one was aided by
 * Levenberg-Marquardt steps does not count. SciPy's local methods get exact derivatives,
 * tolerances of 1e-14 or less and raised limits. Its global methods run at their defaults and need bounds, so both
 * sides get the same box: from half the smaller of start and answer to twice the larger. "About as many" is
 * taken as at most two fewer. SciPy's side takes a few minutes, and gives up on a start after 30 s.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { modelObjective } from '../../core/cost/model-objective.ts';
import { nlls } from '../../core/cost/nlls.ts';
import { AIDED } from '../../core/minimizers/general/local-search.ts';
import { minimizers } from '../../core/minimizers/index.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { boxAround } from '../support/box-around.ts';
import { nistProblems } from '../support/nist.ts';
import { type Measurement, Unavailable } from './measurement.ts';
import { nistInPython } from './peers/nist-source.ts';

const NAMESAKES = new Map([
  ['lm', 'lm'],
  ['trf', 'trf'],
  ['dogleg', 'dogbox'],
  ['bfgs', 'BFGS'],
  ['l-bfgs-b', 'L-BFGS-B'],
  ['cg-fr', 'CG'],
  ['cg-pr', 'CG'],
  ['newton-cg', 'Newton-CG'],
  ['trust-exact', 'trust-exact'],
  ['nelder-mead', 'Nelder-Mead'],
  ['powell', 'Powell'],
  ['differential-evolution', 'differential_evolution'],
  ['simulated-annealing', 'dual_annealing'],
]);

const cases = nistProblems.flatMap(({ model, x, y, starts, certified }) =>
  starts.map((start) => ({
    objective: modelObjective({ model: buildModel(model), x, y, cost: nlls }),
    start: Float64Array.from(start),
    box: boxAround(start, certified.params),
    // Lanczos1's certified cost is below what doubles can tell.
    goal: certified.sumOfSquares * (1 + 1e-6) + 1e-20,
  })),
);

const countSolved = (costs: number[]) => costs.filter((cost, k) => cost <= cases[k].goal).length;

function solvedByOurs(id: string) {
  const { solve, types } = minimizers.get(id);
  const costs = cases.map(({ objective, start, box }) => {
    const bounds = types.includes('global_optimization') ? box : undefined;
    const { params, warnings } = solve({ objective, start, bounds, seed: 1 });
    return warnings?.includes(AIDED) ? Infinity : objective.cost(params);
  });
  return countSolved(costs);
}

function solvedByScipy(casesFile: string, method: string) {
  const args = [join(import.meta.dirname, 'peers/scipy_methods.py'), casesFile, method];
  const input = JSON.stringify(cases.map(({ box }) => box));
  const { error, status, stdout, stderr } = spawnSync('/usr/bin/python3', args, { input, encoding: 'utf8' });
  if (error || stderr.includes('ModuleNotFoundError')) throw new Unavailable('needs python3-scipy');
  if (status !== 0) throw new Error(stderr);
  // The Fortran inside L-BFGS-B prints lines of its own.
  return countSolved(JSON.parse(stdout.split('\n').find((line) => line.startsWith('['))!));
}

export default function measure(): Measurement[] {
  const folder = mkdtempSync(join(tmpdir(), 'fitbench-scipy-'));
  try {
    const casesFile = join(folder, 'nist_cases.py');
    writeFileSync(casesFile, nistInPython(nistProblems));
    const methods = [...new Set(NAMESAKES.values())];
    const counts = new Map(methods.map((method) => [method, solvedByScipy(casesFile, method)]));
    return minimizers
      .all()
      .filter(({ types }) => !types.includes('MCMC'))
      .map(({ id }) => {
        const method = NAMESAKES.get(id);
        const theirs = counts.get(method ?? '');
        const name = `NIST starts that ${id} solves${method ? ` (SciPy’s ${method}: ${theirs})` : ''}`;
        return { name, value: solvedByOurs(id), unit: 'of 54', atLeast: theirs && theirs - 2 };
      });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
