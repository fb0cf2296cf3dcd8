import { levenbergMarquardt } from '../least-squares/lm.ts';
import type { Minimizer } from '../minimizer.ts';

export const auto: Minimizer = {
  id: 'auto',
  label: 'Automatic',
  advice: 'Choose this when you just want the right answer.',
  types: ['general'],
  usesJacobian: true,
  usesHessian: false,
  supportsBounds: true,
  runsByDefault: true,
  solve: (task) =>
    levenbergMarquardt.solve({ ...task, objective: task.objective.asLeastSquares() ?? task.objective }),
};
