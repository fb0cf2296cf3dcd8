/**
 * Accuracy on the 27 NIST problems, at default settings. Digits are those of the worst parameter.
 * A perturbed start has each parameter off by a factor drawn log-uniformly from [0.1, 10]; there are ten for each
 * problem and seed, and the worst seed is shown.
 */
import { auto } from '../../core/minimizers/auto/index.ts';
import { leastSquaresMinimizers } from '../../core/minimizers/least-squares/index.ts';
import { levenbergMarquardt } from '../../core/minimizers/least-squares/lm.ts';
import type { Minimizer } from '../../core/minimizers/minimizer.ts';
import { Random } from '../../core/random.ts';
import { correctDigits, fitterOf, perturbed, reachesCertified } from '../support/least-squares.ts';
import { type NistProblem, nistProblems } from '../support/nist.ts';
import type { Measurement } from './measurement.ts';

const SEEDS = [1, 2, 3];
const STARTS = 10;

const digitsOf = (minimizer: Minimizer) =>
  nistProblems.flatMap((problem) => {
    const fit = fitterOf(problem, minimizer);
    return problem.starts.map((start) => correctDigits(fit(start).params, problem));
  });

function percentReached(minimizer: Minimizer, centreOf: (problem: NistProblem) => number[]) {
  const percents = SEEDS.map((seed) => {
    const random = new Random(seed);
    const reached = nistProblems.flatMap((problem) => {
      const fit = fitterOf(problem, minimizer);
      const starts = Array.from({ length: STARTS }, () => perturbed(centreOf(problem), random));
      return starts.filter((start) => reachesCertified(fit(start, seed).cost, problem));
    });
    return (100 * reached.length) / (STARTS * nistProblems.length);
  });
  return Math.min(...percents);
}

export default function measure(): Measurement[] {
  const digits = digitsOf(auto);
  const certifiedOf = ({ certified }: NistProblem) => certified.params;
  return [
    {
      name: 'auto: starts of 54 solved to 10 digits',
      value: digits.filter((count) => count >= 10).length,
      atLeast: 54,
    },
    { name: '  fewest digits', value: Math.min(...digits) },
    {
      name: 'auto: certified sum of squares from perturbed certified values',
      value: percentReached(auto, certifiedOf),
      unit: '%',
      atLeast: 90,
    },
    {
      name: 'auto: certified sum of squares from perturbed first starts',
      value: percentReached(auto, ({ starts }) => starts[0]),
      unit: '%',
      atLeast: 90,
    },
    {
      name: '  lm, from perturbed certified values',
      value: percentReached(levenbergMarquardt, certifiedOf),
      unit: '%',
    },
    ...leastSquaresMinimizers
      .filter((minimizer) => minimizer !== auto)
      .map((minimizer) => ({
        name: `${minimizer.id}: starts of 54 solved to 6 digits`,
        value: digitsOf(minimizer).filter((count) => count >= 6).length,
        atLeast: minimizer === levenbergMarquardt ? 53 : undefined,
      })),
  ];
}
