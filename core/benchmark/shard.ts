/** A run split into shares that separate machines can make, each from the same options alone. */
import { InputError } from '../errors.ts';
import { countCases, type Plan, type PlannedProblem, startsOf } from './plan.ts';

/** `index` runs from 1 to `count`. */
export interface Shard {
  index: number;
  count: number;
}

/**
 * Rows are dealt out in turn, so that all the minimizers of a row are timed on one machine.
 * Only when there are fewer rows than shards are single cases dealt out.
 */
export function shardOf(plan: Plan, shard: Shard | undefined): Plan {
  if (!shard) return plan;
  const { index, count } = shard;
  const cases = countCases(plan);
  if (index > Math.min(count, cases))
    throw new InputError(`Shard ${index}/${count} is empty: the run has ${cases} fits.`);
  const rows = plan.sets.flatMap(({ problems }) => problems.flatMap(startsOf)).length;
  let dealt = 0;
  const isOurs = (): boolean => dealt++ % count === index - 1;

  const shareOf = (planned: PlannedProblem): PlannedProblem[] =>
    rows >= count
      ? [{ ...planned, onlyStarts: startsOf(planned).filter(isOurs) }]
      : startsOf(planned).map((start) => ({
          ...planned,
          onlyStarts: [start],
          columns: planned.columns.filter(isOurs),
        }));
  const sets = plan.sets.map((set) => ({
    ...set,
    problems: set.problems
      .flatMap(shareOf)
      .filter((share) => startsOf(share).length * share.columns.length > 0),
  }));
  return { ...plan, sets: sets.filter(({ problems }) => problems.length > 0) };
}
