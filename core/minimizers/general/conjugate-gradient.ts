/**
 * Nonlinear conjugate gradients: each direction is -g + β times the last one.
 * Fletcher and Reeves (1964), The Computer Journal 7(2); Polak and Ribière (1969), with β ≥ 0 as in Gilbert and
 * Nocedal (1992), SIAM Journal on Optimization 2(1).
 */
import { dot, scaleInto } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import type { Landscape } from './landscape.ts';
import { LineSearch } from './line-search.ts';
import { type LocalMethod, solvedBy } from './local-search.ts';

/** β times the last gradient's squared length. `age` counts the steps since the direction was last -g. */
type Rule = (search: LineSearch, age: number) => number;

export function gradientMethod(rule: Rule): LocalMethod {
  function* iterate(land: Landscape): Iterable<void> {
    // Conjugacy rests on nearly exact line searches.
    const search = new LineSearch(land, 0.01);
    const { gradient, direction } = search;
    scaleInto(direction, -1, gradient);
    for (let age = 0; ;) {
      const squares = dot(gradient, gradient);
      const hasMoved = search.advance(search.likelyStep());
      if (!hasMoved && age === 0) return;
      const beta = hasMoved ? rule(search, age + 1) / squares : 0;
      age = beta > 0 ? age + 1 : 0;
      for (let j = 0; j < land.n; j++) direction[j] = (age > 0 ? beta * direction[j] : 0) - gradient[j];
      if (hasMoved) yield;
    }
  }
  return { iterate, success: 'small-cost-change', usesJacobian: true, iterationsEach: 2500 };
}

const TRAITS = {
  types: ['general', 'conjugate_gradient'],
  usesHessian: false,
  supportsBounds: false,
  runsByDefault: false,
} as const;

export const fletcherReeves: Minimizer = {
  id: 'cg-fr',
  label: 'Conjugate gradients (Fletcher-Reeves)',
  advice: 'The original conjugate gradient method; Polak-Ribière is usually faster.',
  ...TRAITS,
  // Without restarts, one poor direction spoils all that follow.
  ...solvedBy(
    gradientMethod(({ gradient }, age) => (age > 3 * gradient.length ? 0 : dot(gradient, gradient))),
  ),
};

export const polakRibiere: Minimizer = {
  id: 'cg-pr',
  label: 'Conjugate gradients (Polak-Ribière)',
  advice: 'For very many parameters of a well-conditioned problem, with the least memory.',
  ...TRAITS,
  ...solvedBy(gradientMethod(({ gradient, y }) => dot(gradient, y))),
};
