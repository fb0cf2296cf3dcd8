/** The automatic fit of a cost that cannot be written as a sum of squares. */
import { nelderMead } from '../general/nelder-mead.ts';
import { multistart } from '../global/multistart.ts';
import type { Solution, Task } from '../minimizer.ts';
import { STOP_REASONS } from '../stop-reasons.ts';

/** Gradient descents from many starts, then the simplex if they end at a kink or cliff that defeats them. */
export function exploreGeneralCost(task: Task): Solution {
  const found = multistart.solve(task);
  const remaining = task.maxIterations === undefined ? undefined : task.maxIterations - found.iterations;
  if (STOP_REASONS[found.stop].flag !== 2 || found.stop === 'stopped-by-caller' || remaining === 0)
    return found;
  const finished = nelderMead.solve({ ...task, start: found.params, maxIterations: remaining });
  const isLower = task.objective.cost(finished.params) < task.objective.cost(found.params);
  return isLower && found.stop !== 'diverged'
    ? { ...finished, iterations: found.iterations + finished.iterations }
    : found;
}
