import type { Problem } from '../problem/problem.ts';
import { deriveSeed, Random } from '../random.ts';
import type { RunOptions } from './options.ts';

/** Adds the run's seeded random starts, drawn round the first start and kept inside the bounds. */
export function withPerturbedStarts(problem: Problem, options: RunOptions): Problem {
  if (options.perturbedStarts === 0) return problem;
  const random = new Random(deriveSeed(options.seed, `starts of ${problem.name}`));
  const { bounds } = problem;
  const drawn = Array.from({ length: options.perturbedStarts }, () =>
    problem.starts[0].map((value, j) => {
      const moved = value * options.perturbation ** random.uniform(-1, 1);
      return bounds ? Math.min(Math.max(moved, bounds.lower[j]), bounds.upper[j]) : moved;
    }),
  );
  const chosenStarts = problem.multistart ? problem.chosenStarts : problem.starts.length;
  return { ...problem, starts: [...problem.starts, ...drawn], multistart: true, chosenStarts };
}
