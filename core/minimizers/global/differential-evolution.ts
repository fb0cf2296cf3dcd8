/**
 * Differential evolution: each member is challenged by a trial made from the differences between others.
 * Storn and Price (1997), Journal of Global Optimization 11, with binomial crossover, a weight drawn anew for each
 * trial, and half of the trials aimed at one of the best members as in Zhang and Sanderson (2009), IEEE
 * Transactions on Evolutionary Computation 13(5).
 */
import type { Random } from '../../random.ts';
import type { Minimizer } from '../minimizer.ts';
import { GLOBAL_TRAITS, globalSolver, hasSettled } from './global-search.ts';
import { type Member, reflect, type Region } from './region.ts';

const MEMBERS_EACH = 15;
const [FEWEST_MEMBERS, MOST_MEMBERS] = [40, 200];
const MOST_GENERATIONS = 1000;
const CROSSOVER = 0.9;
const ELITE_SHARE = 0.2;

/** Fills `trial` with a challenger for the target. The population is roughly sorted, best first. */
function breed(population: Member[], target: Member, random: Random, trial: Float64Array): void {
  const chosen = [target];
  while (chosen.length < 4) {
    const member = population[random.integer(population.length)];
    if (!chosen.includes(member)) chosen.push(member);
  }
  const [, base, plus, minus] = chosen;
  const elite = population[random.integer(ELITE_SHARE * population.length)];
  const isAimed = random.uniform() < 0.5;
  const weight = random.uniform(0.4, 1);
  const surelyCrossed = random.integer(trial.length);
  for (let j = 0; j < trial.length; j++) {
    const own = target.u[j];
    const from = isAimed ? own + weight * (elite.u[j] - own) : base.u[j];
    const isCrossed = j === surelyCrossed || random.uniform() < CROSSOVER;
    trial[j] = isCrossed ? reflect(from + weight * (plus.u[j] - minus.u[j])) : own;
  }
}

function* explore(region: Region, random: Random): Iterable<void> {
  const size = Math.min(Math.max(MEMBERS_EACH * region.n, FEWEST_MEMBERS), MOST_MEMBERS);
  const scattered = region.scatter(size - 1, random).map((u) => ({ u, cost: region.costAt(u) }));
  const population = [region.start, ...scattered];
  const trial = new Float64Array(region.n);
  for (let generation = 0; generation < MOST_GENERATIONS; generation++) {
    population.sort((a, b) => a.cost - b.cost || 0);
    if (hasSettled(population[0].cost, population[size - 1].cost)) return;
    for (const target of population) {
      breed(population, target, random, trial);
      const cost = region.costAt(trial);
      if (cost > target.cost) continue;
      target.u.set(trial);
      target.cost = cost;
    }
    yield;
  }
}

export const differentialEvolution: Minimizer = {
  id: 'differential-evolution',
  label: 'Differential evolution',
  advice: 'For many local minima, when you can give bounds but no good start.',
  types: ['global_optimization', 'general', 'deriv_free'],
  usesJacobian: false,
  ...GLOBAL_TRAITS,
  solve: globalSolver(explore),
};
