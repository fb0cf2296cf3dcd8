/** Finds each fit's counterpart in the other run. */
import { groupBy } from '../analysis/groups.ts';
import {
  type Column,
  columnKey,
  type Dataset,
  type FitSummary,
  type ProblemRecord,
} from '../benchmark/results.ts';
import { boundsText, differencesBetween } from '../checkpoint/identity.ts';
import { costFunctions } from '../cost/index.ts';

export interface Pair {
  label: string;
  before?: FitSummary;
  after?: FitSummary;
  /** The problem has the same name in both runs, but is not the same. */
  differences: string[];
}

export type Summaries = Dataset<FitSummary>;

/** Starts are numbered 01, 02... once there are ten, so the zeros are no part of the name. */
export function unpadded(name: string): string {
  return name.replace(/, Start 0+(?=\d)/, ', Start ');
}

/** FitBenchmarking records no bounds, so only our own runs show that a problem had none. */
function boundsDiffer(problems: ProblemRecord[], sides: (Summaries | undefined)[]): boolean {
  const areKnown = problems.every(
    ({ bounds }, k) => bounds ?? sides[k]?.origins.every(({ options }) => options),
  );
  return areKnown && boundsText(problems[0]) !== boundsText(problems[1]);
}

/** By label. Two runs of one set each are compared whatever their folders were called. */
export function pairDatasets(
  baseline: readonly Summaries[],
  other: readonly Summaries[],
): [Summaries?, Summaries?][] {
  if (baseline.length === 1 && other.length === 1) return [[baseline[0], other[0]]];
  return joined(baseline, other, ({ label }) => label);
}

export function pairFits(before: Summaries | undefined, after: Summaries | undefined): Pair[] {
  const { label } = (after ?? before) as Summaries;
  const [fitsBefore, fitsAfter] = [before, after].map((side) =>
    groupBy(side?.results ?? [], ({ problem }) => problem),
  );
  const problems = joined(before?.problems ?? [], after?.problems ?? [], ({ name }) => unpadded(name));
  return problems.flatMap(([a, b]) => {
    const differences = a && b ? differencesBetween(a, b) : [];
    const ofBounds = a && b && boundsDiffer([a, b], [before, after]) ? ['The bounds differ.'] : [];
    const [ofA, ofB] = [a && fitsBefore.get(a.name), b && fitsAfter.get(b.name)];
    return pairColumns(ofA ?? [], ofB ?? []).map(([first, second]) => {
      const ignoresErrors = costFunctions.find(((first ?? second) as Column).cost)?.usesErrors === false;
      const relevant = differences.filter(({ field }) => field !== 'e' || !ignoresErrors);
      return {
        label,
        before: first,
        after: second,
        differences: [...relevant.map(({ text }) => text), ...ofBounds],
      };
    });
  });
}

/** A minimizer that is left with one unmatched fit on each side has changed its derivative method. */
function pairColumns(before: FitSummary[], after: FitSummary[]): [FitSummary?, FitSummary?][] {
  const byMinimizer = groupBy(joined(before, after, columnKey), ([a, b]) =>
    columnKey({ ...((a ?? b) as Column), jacobian: '', hessian: '' }),
  );
  return [...byMinimizer.values()].flatMap((pairs): [FitSummary?, FitSummary?][] => {
    const gone = pairs.filter(([, b]) => !b);
    const added = pairs.filter(([a]) => !a);
    if (gone.length !== 1 || added.length !== 1) return pairs;
    return [...pairs.filter(([a, b]) => a && b), [gone[0][0], added[0][1]]];
  });
}

/** A full outer join. Of one side's items with the same key, the last counts. */
function joined<Item>(
  left: readonly Item[],
  right: readonly Item[],
  keyOf: (item: Item) => string,
): [Item?, Item?][] {
  const pairs = new Map<string, [Item?, Item?]>(left.map((item) => [keyOf(item), [item, undefined]]));
  for (const item of right) {
    const key = keyOf(item);
    pairs.set(key, [pairs.get(key)?.[0], item]);
  }
  return [...pairs.values()];
}
