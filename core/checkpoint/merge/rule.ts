/** Which result a cell keeps. */
import { type RuntimeMetric, runtimeOf } from '../../analysis/runtime.ts';
import { Flag } from '../../benchmark/flags.ts';
import { cellKey, type FitSummary } from '../../benchmark/results.ts';
import type { Candidate, MergeCell } from './grid.ts';
import type { Strategy } from './strategies.ts';

/** A result to keep whatever the strategy. It is named as its source names it, so stars do not affect it. */
export interface Override {
  source: number;
  label: string;
  /** The result's cellKey. */
  cell: string;
}

export interface MergeRule {
  strategy: Strategy;
  /** For `runtime`; the mean by default. */
  runtimeMetric?: RuntimeMetric;
  overrides?: readonly Override[];
}

export interface Chooser {
  winner<Result extends FitSummary>(cell: MergeCell<Result>): Candidate<Result>;
  isOverridden(cell: MergeCell): boolean;
}

const FAILURES: number[] = [Flag.exception, Flag.boundsUnsupported, Flag.timeLimit, Flag.invalidOptions];

/** Sources that hold copies of one result do not conflict. */
export function isConflict({ candidates }: MergeCell): boolean {
  return candidates.length > 1 && candidates.some(({ result }) => !isCopy(result, candidates[0].result));
}

function isCopy(a: FitSummary, b: FitSummary): boolean {
  if (!Object.is(a.accuracy, b.accuracy) || !Object.is(a.runtimes[0], b.runtimes[0])) return false;
  const figures = (fit: FitSummary): number[] => [
    fit.flag,
    fit.accuracy,
    fit.energy,
    ...fit.runtimes,
    ...(fit.params ?? []),
  ];
  const [ofA, ofB] = [figures(a), figures(b)];
  return ofA.length === ofB.length && ofA.every((value, k) => Object.is(value, ofB[k]));
}

/** The rule as it applies to the dataset of one label. */
export function chooserFor(
  label: string,
  { strategy, runtimeMetric = 'mean', overrides = [] }: MergeRule,
): Chooser {
  const pinned = new Set(
    overrides.filter((item) => item.label === label).map(({ source, cell }) => source + cell),
  );
  const isPinned = ({ source, result }: Candidate): boolean =>
    pinned.size > 0 && pinned.has(source + cellKey(result));

  function beats(later: FitSummary, earlier: FitSummary): boolean {
    if (strategy === 'first' || strategy === 'last') return strategy === 'last';
    const [a, b] = [later, earlier].map((fit) =>
      rankOf(fit, strategy === 'runtime' ? runtimeOf(fit.runtimes, runtimeMetric) : fit[strategy]),
    );
    return a.tier < b.tier || (a.tier === b.tier && a.value < b.value);
  }

  return {
    winner: ({ candidates }) =>
      candidates.length === 1
        ? candidates[0]
        : (candidates.find(isPinned) ??
          candidates.reduce((kept, next) => (beats(next.result, kept.result) ? next : kept))),
    isOverridden: ({ candidates }) => candidates.length > 1 && candidates.some(isPinned),
  };
}

/** A number beats a number from outside the bounds, which beats an unmeasured value, which beats a failure. */
function rankOf({ flag, accuracy }: FitSummary, value: number): { tier: number; value: number } {
  if (FAILURES.includes(flag) || !Number.isFinite(accuracy)) return { tier: 4, value: 0 };
  const outside = Number(flag === Flag.outOfBounds);
  return Number.isFinite(value) ? { tier: outside, value } : { tier: 2 + outside, value: 0 };
}
