/** Line searches along the gradient. Cauchy (1847); Nocedal and Wright (2006), Numerical Optimization, section 3.3. */
import type { Minimizer } from '../minimizer.ts';
import { gradientMethod } from './conjugate-gradient.ts';
import { solvedBy } from './local-search.ts';

export const steepestDescent: Minimizer = {
  id: 'steepest-descent',
  label: 'Steepest descent',
  advice: 'A baseline to compare with: it crawls wherever parameters are correlated.',
  types: ['general', 'steepest_descent'],
  usesHessian: false,
  supportsBounds: false,
  runsByDefault: false,
  ...solvedBy(gradientMethod(() => 0)),
};
