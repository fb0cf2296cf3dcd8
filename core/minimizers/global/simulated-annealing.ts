/**
 * Simulated annealing: a random walk that accepts a rise in cost ever less readily as it cools.
 * Corana, Marchesi, Martini and Ridella (1987), ACM Transactions on Mathematical Software 13(3): one parameter
 * moves at a time, by a stride tuned so that about half of its moves are accepted. The energy is the logarithm of
 * the cost, so temperatures have no units. Each cooling ends in a short local descent, and is then begun again.
 */
import type { Random } from '../../random.ts';
import { L_BFGS_B } from '../general/l-bfgs-b.ts';
import { searchLocally } from '../general/local-search.ts';
import type { Minimizer, Solution, Task } from '../minimizer.ts';
import { GLOBAL_TRAITS, globalSolver } from './global-search.ts';
import { type Member, reflect, type Region } from './region.ts';

const COOLINGS = 8;
const [HOTTEST, COLDEST] = [1, 1e-3];
const COOLING_FACTOR = 0.8;
const SWEEPS = 20;
const DESCENT_ITERATIONS = 300;

const descend = (task: Task): Solution => searchLocally(L_BFGS_B, task);

/** Moves each parameter several times at one temperature, then tunes its stride. */
function walk(
  region: Region,
  walker: Member,
  strides: Float64Array,
  temperature: number,
  random: Random,
): void {
  const { u } = walker;
  const accepted = new Float64Array(region.n);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let j = 0; j < region.n; j++) {
      const before = u[j];
      u[j] = reflect(before + strides[j] * random.uniform(-1, 1));
      const cost = region.costAt(u);
      if (cost <= walker.cost || Math.log(cost / walker.cost) < -temperature * Math.log(random.uniform())) {
        walker.cost = cost;
        accepted[j] += 1 / SWEEPS;
      } else u[j] = before;
    }
  }
  accepted.forEach((share, j) => {
    const factor = (1 + 5 * Math.max(share - 0.6, 0)) / (1 + 5 * Math.max(0.4 - share, 0));
    strides[j] = Math.min(strides[j] * factor, 1);
  });
}

function* explore(region: Region, random: Random, task: Task): Iterable<void> {
  const settle = (start: Float64Array): void => {
    const limits = { maxIterations: DESCENT_ITERATIONS, onIteration: undefined };
    region.offer(descend({ ...task, ...limits, start }).params);
  };
  settle(region.best.params);
  yield;
  for (let cooling = 0; cooling < COOLINGS; cooling++) {
    const walker = { u: region.start.u.slice(), cost: region.start.cost };
    const strides = new Float64Array(region.n).fill(1);
    for (let temperature = HOTTEST; temperature > COLDEST; temperature *= COOLING_FACTOR) {
      walk(region, walker, strides, temperature, random);
      yield;
    }
    settle(region.paramsAt(walker.u).slice());
  }
}

export const simulatedAnnealing: Minimizer = {
  id: 'simulated-annealing',
  label: 'Simulated annealing',
  advice: 'For many local minima, when the parameters act more or less separately.',
  types: ['global_optimization', 'general'],
  usesJacobian: true,
  ...GLOBAL_TRAITS,
  solve: globalSolver(explore, descend),
};
