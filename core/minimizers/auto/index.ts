/**
 * The minimizer for people who just want the right answer. It descends from the user's start, tries seeded
 * restarts within a budget of work, polishes the best fit, and says when it is unsure.
 */
import type { Minimizer } from '../minimizer.ts';
import { explore } from './explore.ts';
import { exploreGeneralCost } from './general-cost.ts';

export const auto: Minimizer = {
  id: 'auto',
  label: 'Automatic',
  advice:
    'Choose this when you just want the right answer: it tries other starts, and says when it is unsure.',
  types: ['general'],
  usesJacobian: true,
  usesHessian: false,
  supportsBounds: true,
  runsByDefault: true,
  solve(task) {
    const squares = task.objective.asLeastSquares();
    return squares ? explore(task, squares) : exploreGeneralCost(task);
  },
};
