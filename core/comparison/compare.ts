/** What changed from a baseline run to another. "Solved" means what it does in the results of one run. */
import { isUsable } from '../analysis/quality.ts';
import { DEFAULT_TOLERANCE, isSolved } from '../analysis/solved.ts';
import { highest, lowest, median } from '../analysis/statistics.ts';
import type { FitSummary, Origin } from '../benchmark/results.ts';
import { timingWarnings } from '../checkpoint/origins.ts';
import {
  type Comparison,
  type Figures,
  type FitChange,
  type Outcome,
  OUTCOMES,
  type Speed,
} from './changes.ts';
import { type Judged, judgeTogether } from './judge.ts';
import { type Pair, pairDatasets, pairFits, type Summaries } from './pairs.ts';
import { changedSettings } from './settings.ts';

/** Repeats run back to back, so their spread misses the drift between one run and the next. */
const LEAST_SPEED_RATIO = 1.1;

export function compareRuns(
  baseline: readonly Summaries[],
  other: readonly Summaries[],
  tolerance = DEFAULT_TOLERANCE,
): Comparison {
  const order = Object.keys(OUTCOMES);
  const rank = ({ outcome, speed }: FitChange): number =>
    3 * order.indexOf(outcome) + (speed === 'slower' ? 0 : speed === 'faster' ? 1 : 2);
  const fits = pairDatasets(baseline, other)
    .flatMap(([before, after]) => {
      const judged = judgeTogether(before, after);
      return pairFits(before, after).map((pair) => changeOf(pair, judged, tolerance));
    })
    .sort((a, b) => rank(a) - rank(b));

  const counts = Object.fromEntries(
    [...order, 'faster', 'slower'].map((key) => [key, 0]),
  ) as Comparison['counts'];
  for (const { outcome, speed } of fits) {
    counts[outcome]++;
    if (speed === 'faster' || speed === 'slower') counts[speed]++;
  }
  const [before, after] = [baseline, other].map(originsIn);
  const timedOnce = fits.some((fit) => fit.speed === 'unknown' && isComparable(fit));
  const warnings = [
    ...(counts.added + counts.removed === fits.length ? ['The runs have no fit in common.'] : []),
    ...timingWarnings(originsIn([...baseline, ...other])),
    ...(timedOnce
      ? ['Fits that were timed only once have no spread, so none is called faster or slower.']
      : []),
  ];
  return { fits, counts, settings: changedSettings(before, after), warnings };
}

function originsIn(datasets: readonly Summaries[]): Origin[] {
  return [
    ...new Map(datasets.flatMap(({ origins }) => origins.map((origin) => [origin.id, origin]))).values(),
  ];
}

function isComparable({ outcome, before, after }: FitChange): boolean {
  return outcome !== 'other-problem' && Number.isFinite(before?.runtime) && Number.isFinite(after?.runtime);
}

function changeOf({ label, before, after, differences }: Pair, judged: Judged, tolerance: number): FitChange {
  const { problem, software, minimizer, cost } = (after ?? before) as FitSummary;
  const [a, b] = [before, after].map((summary, side) => {
    const fit = summary && judged[side].get(summary);
    return (
      summary && { summary, cost: fit?.cost ?? summary.accuracy, solved: !!fit && isSolved(fit, tolerance) }
    );
  });
  const common = {
    ...{ dataset: label, problem, software, minimizer, cost },
    before: a ? figuresOf(a) : null,
    after: b ? figuresOf(b) : null,
  };
  if (!a || !b) return { ...common, outcome: a ? 'removed' : 'added', speed: 'unknown' };
  if (differences.length === 0)
    return { ...common, outcome: outcomeOf(a, b, tolerance), speed: speedOf(a.summary, b.summary) };
  return { ...common, outcome: 'other-problem', speed: 'unknown', note: differences.join(' ') };
}

interface Side {
  summary: FitSummary;
  /** Of a joint fit, over all its datasets. */
  cost: number;
  solved: boolean;
}

function outcomeOf(before: Side, after: Side, tolerance: number): Outcome {
  if (before.solved || after.solved)
    return before.solved === after.solved ? 'same' : after.solved ? 'newly-solved' : 'newly-failed';
  const [wasUsable, isNowUsable] = [before, after].map(({ summary }) => isUsable(summary));
  if (!isNowUsable) return wasUsable ? 'newly-failed' : 'same';
  if (!wasUsable) return 'better';
  const slack = tolerance * Math.min(Math.abs(before.cost), Math.abs(after.cost));
  if (after.cost < before.cost - slack) return 'better';
  return after.cost > before.cost + slack ? 'worse' : 'same';
}

function speedOf(before: FitSummary, after: FitSummary): Speed {
  const [a, b] = [before.runtimes, after.runtimes];
  if ([a, b].some((times) => times.length < 2 || !times.every(Number.isFinite))) return 'unknown';
  const isBelow = (quick: number[], slow: number[]): boolean =>
    highest(quick) < lowest(slow) && median(slow) >= LEAST_SPEED_RATIO * median(quick);
  if (isBelow(b, a)) return 'faster';
  return isBelow(a, b) ? 'slower' : 'same';
}

function figuresOf({ summary, solved }: Side): Figures {
  const { jacobian, hessian, flag, accuracy, runtimes, evaluations } = summary;
  const times = { runtime: median(runtimes), fastest: lowest(runtimes), slowest: highest(runtimes) };
  return { jacobian, hessian, flag, accuracy, solved, ...times, evaluations };
}
