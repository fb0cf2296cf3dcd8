/**
 * The posterior of a Gaussian likelihood exp(-cost/2), with a flat prior inside the bounds. The walkers start
 * round a local fit, since a burn-in from afar leaves some of them stranded. The answer is the most probable point.
 */
import { Box } from '../general/box.ts';
import type { Minimizer, Solution, Task } from '../minimizer.ts';
import { linearErrors } from './linear-errors.ts';
import { fitLocally } from './multistart.ts';
import { samplePosterior, type Sampling } from './posterior.ts';

function disagreement({ rHat, effectiveSamples, unconfined }: Sampling): string {
  if (unconfined.length > 0)
    return 'The data do not confine every parameter, so the walkers drifted away: give bounds.';
  const [worst, fewest] = [Math.max(...rHat), Math.min(...effectiveSamples)];
  if (!Number.isFinite(worst + fewest)) return 'The chains are too short or too still to be judged.';
  return `The chains have not converged: R-hat is up to ${worst.toFixed(2)}, with as few as ${Math.round(fewest)} effective samples.`;
}

function solve(task: Task): Solution {
  const { objective, bounds, seed, maxIterations, onIteration } = task;
  const fit = fitLocally({ ...task, maxIterations: undefined, onIteration: undefined });
  if (fit.stop === 'non-finite-start') return fit;
  const box = new Box(task);
  const cost = box.cost(fit.params);
  let isStopped = false;
  const sampling = samplePosterior({
    ...{ bounds, seed, centre: fit.params, steps: maxIterations },
    logDensity: (params) => -objective.cost(params) / 2,
    spread: linearErrors(objective, fit.params, bounds),
    onStep: () => (isStopped = onIteration?.(fit.params, cost) ?? false),
  });
  const { samples, rHat, effectiveSamples, converged, best, steps } = sampling;
  const result = { params: best.params, iterations: steps, posterior: { samples, rHat, effectiveSamples } };
  if (isStopped) return { ...result, stop: 'stopped-by-caller' };
  if (!converged) {
    const stop = maxIterations === undefined ? 'chain-not-converged' : 'iteration-limit';
    return { ...result, stop, warnings: [disagreement(sampling)] };
  }
  // The walkers may have found a deeper basin than the first fit did.
  const { params } = fitLocally({ objective, bounds, seed, start: best.params });
  return { ...result, params, stop: 'chain-converged' };
}

export const ensembleMcmc: Minimizer = {
  id: 'ensemble-mcmc',
  label: 'Ensemble MCMC',
  advice: 'For the whole posterior distribution of the parameters, when the errors of the data are known.',
  types: ['MCMC'],
  usesJacobian: true,
  usesHessian: false,
  supportsBounds: true,
  runsByDefault: true,
  solve,
};
