/** The loop that the global methods share: explore a region, then descend from the lowest point, beyond it if need be. */
import { allFinite } from '../../linalg/vector.ts';
import { Random } from '../../random.ts';
import { Box } from '../general/box.ts';
import { searchLocally } from '../general/local-search.ts';
import { NELDER_MEAD } from '../general/nelder-mead.ts';
import type { Minimizer, Solution, Task } from '../minimizer.ts';
import type { StopReason } from '../stop-reasons.ts';
import { Region } from './region.ts';

/** Tries points of the region, which keeps the lowest. It yields after each iteration, and ends by itself. */
type Exploration = (region: Region, random: Random, task: Task) => Iterable<void>;

export const GLOBAL_TRAITS = { usesHessian: false, supportsBounds: true, runsByDefault: false } as const;

/** How often the region grows towards a lowest point that lies at its open edge. */
const MOST_MOVES = 3;

/** A method that makes its own descents, which leave the region freely, gives the `descend` that it uses. */
export function globalSolver(explore: Exploration, descend?: Minimizer['solve']): Minimizer['solve'] {
  const finish = descend ?? ((task) => searchLocally(NELDER_MEAD, task));
  const mostMoves = descend ? 0 : MOST_MOVES;
  return (task) => {
    const { maxIterations, onIteration } = task;
    const box = new Box(task);
    const start = box.pointAt(task.start);
    if (!allFinite(start.params)) return { params: start.params, stop: 'non-finite-start', iterations: 0 };
    const region = new Region(box, start);
    let iterations = 0;
    const end = (stop: StopReason): Solution => ({ params: region.best.params, stop, iterations });

    const random = new Random(task.seed);
    for (let moves = 0; ; moves++) {
      const steps = explore(region, random, task)[Symbol.iterator]();
      while (region.best.cost !== 0 && iterations !== maxIterations && !steps.next().done) {
        iterations++;
        if (onIteration?.(region.best.params, region.best.cost)) return end('stopped-by-caller');
      }
      if (moves === mostMoves || !region.widen()) break;
    }
    if (region.best.cost === Infinity) return end('non-finite-start');
    if (iterations === maxIterations) return end('iteration-limit');
    const solution = finish({
      ...task,
      start: region.best.params,
      maxIterations: maxIterations && maxIterations - iterations,
    });
    return { ...solution, iterations: iterations + solution.iterations };
  };
}

/** Whether a population's costs agree so well that it has settled in one basin. */
export function hasSettled(lowest: number, highest: number): boolean {
  return highest - lowest <= 1e-5 * Math.abs(lowest) && highest < Infinity;
}
