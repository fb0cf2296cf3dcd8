/**
 * Short local fits from the given start and from the lowest of many points scattered over the region; then
 * from the best fit so far with one parameter displaced, until that has long stopped helping.
 * Rinnooy Kan and Timmer (1987), "Stochastic global optimization methods", Mathematical Programming 39.
 */
import type { Random } from '../../random.ts';
import { lBfgsB } from '../general/l-bfgs-b.ts';
import { levenbergMarquardt } from '../least-squares/lm.ts';
import type { Minimizer, Solution, Task } from '../minimizer.ts';
import { GLOBAL_TRAITS, globalSolver } from './global-search.ts';
import type { Region } from './region.ts';

const STARTS_EACH = 5;
const [FEWEST_STARTS, MOST_STARTS] = [30, 60];
const POINTS_PER_START = 5;
const SHORT_FIT = 100;
/** In sides of the region. */
const HOP = 0.12;
const HOPS_EACH = 25;

/** Levenberg-Marquardt, for every cost that can be written as a sum of squares. */
export function fitLocally(task: Task): Solution {
  const objective = task.objective.asLeastSquares();
  return objective ? levenbergMarquardt.solve({ ...task, objective }) : lBfgsB.solve(task);
}

function* explore(region: Region, random: Random, task: Task): Iterable<void> {
  const count = Math.min(Math.max(STARTS_EACH * region.n, FEWEST_STARTS), MOST_STARTS);
  const given = region.best.params;
  const scattered = region
    .scatter(POINTS_PER_START * count, random)
    .map((u) => ({ cost: region.costAt(u), params: region.paramsAt(u).slice() }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
  const fitFrom = (start: Float64Array): void =>
    region.offer(fitLocally({ ...task, start, maxIterations: SHORT_FIT, onIteration: undefined }).params);
  for (const start of [given, ...scattered.slice(0, count).map(({ params }) => params)]) {
    fitFrom(start);
    yield;
  }
  const patience = Math.min(HOPS_EACH * region.n, MOST_STARTS);
  for (let hop = 0, fruitless = 0; fruitless < patience && hop < 5 * patience; hop++) {
    const { params, cost } = region.best;
    const u = region.positionOf(params);
    u[hop % region.n] += HOP * random.normal();
    fitFrom(region.paramsAt(u).slice());
    fruitless = region.best.cost < (1 - 1e-6) * cost ? 0 : fruitless + 1;
    yield;
  }
}

export const multistart: Minimizer = {
  id: 'multistart',
  label: 'Multistart',
  advice: 'The first global method to try on a smooth model: many quick fits from scattered starts.',
  types: ['global_optimization', 'general'],
  usesJacobian: true,
  ...GLOBAL_TRAITS,
  solve: globalSolver(explore, fitLocally),
};
