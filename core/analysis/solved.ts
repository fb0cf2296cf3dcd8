/**
 * What "solved" means: a fit's cost is within a tolerance of the lowest known for its problem.
 * That is taken over every minimizer and start, and the certified value. No filter changes it.
 */
import { Flag } from '../benchmark/flags.ts';
import type { ProblemRecord } from '../benchmark/results.ts';
import { hellingerNlls } from '../cost/hellinger-nlls.ts';
import { costFunctions } from '../cost/index.ts';
import { poisson } from '../cost/poisson.ts';
import { respectsBounds } from '../problem/problem.ts';
import { groupBy } from './groups.ts';
import { certifiedFor, isSampled, isUsable, localMinimumTest } from './quality.ts';
import { lowest, sum } from './statistics.ts';
import type { Fit } from './study.ts';

export const DEFAULT_TOLERANCE = 1e-3;
/** A sampler's score is a Monte Carlo estimate, so one within this factor of the best counts as equal. */
export const SAMPLER_FACTOR = 1.5;

const JOINT_PART = /, Dataset \d+(?=(?:, Start \d+)?\**$)/;

export function isSolved(fit: Fit, tolerance: number): boolean {
  return fit.excess <= tolerance;
}

/** The minimizer reported convergence short of the lowest known cost. */
export function isFalseSuccess(fit: Fit, tolerance: number): boolean {
  return fit.summary.flag === Flag.converged && !isSolved(fit, tolerance);
}

/**
 * The cost of residuals that are 1e-8 of the data's spread, or mere rounding.
 * Where a model passes through the data, ratios of costs below this say nothing.
 */
function negligibleCost({ y, e }: ProblemRecord, cost: string): number {
  const values = Array.from(y.values);
  if (cost === poisson.id || cost === hellingerNlls.id) return 1e-14 * sum(values.map(Math.abs));
  const errors = costFunctions.find(cost)?.usesErrors ? e?.values : undefined;
  const weights = values.map((_, i) => (errors?.[i] ?? 1) ** -2);
  const centre = sum(values.map((value, i) => weights[i] * value)) / sum(weights);
  return (
    sum(values.map((value, i) => weights[i] * (1e-16 * (value - centre) ** 2 + 1e-28 * value ** 2))) || 0
  );
}

/**
 * A joint fit minimizes the total, and may rightly leave one dataset worse off than a rival does.
 * Returns the parts that a merge took from different runs: no one fit had their total.
 */
function sumJointParts(fits: readonly Fit[]): Set<Fit> {
  const spliced = new Set<Fit>();
  const parts = fits.filter(({ row }) => JOINT_PART.test(row.problem.name));
  const wholeOf = ({ row, column }: Fit): string =>
    JSON.stringify([row.set, row.problem.name.replace(JOINT_PART, ''), column.key]);
  const rowsOfWhole = groupBy(new Set(parts.map(({ row }) => row)), ({ set, problem }) =>
    JSON.stringify([set, problem.name.replace(JOINT_PART, '')]),
  );
  const partCounts = new Map(
    [...rowsOfWhole.values()].flatMap((rows) => rows.map((row) => [row, rows.length])),
  );
  for (const joint of groupBy(parts, wholeOf).values()) {
    const whole = joint.length === partCounts.get(joint[0].row);
    const cost = whole ? sum(joint.map(({ summary }) => summary.accuracy)) : Infinity;
    const initialCost = sum(joint.map(({ summary }) => summary.initialAccuracy));
    for (const fit of joint) Object.assign(fit, { cost, initialCost });
    if (joint.some(({ origin }) => origin !== joint[0].origin)) for (const fit of joint) spliced.add(fit);
  }
  return spliced;
}

function judgeRivals(rivals: readonly Fit[], cost: string, spliced: ReadonlySet<Fit>): void {
  const { problem } = rivals[0].row;
  const certified = certifiedFor(problem, cost);
  const known =
    certified && respectsBounds(certified.params, problem.bounds) ? certified.sumOfSquares : Infinity;
  const usable = rivals.filter((fit) => isUsable(fit.summary) && Number.isFinite(fit.cost));
  const attained = usable.filter((fit) => !spliced.has(fit));
  const lowestCost = Math.min(
    known,
    lowest((attained.length > 0 ? attained : usable).map((fit) => fit.cost)),
  );
  const slack = isSampled(cost) ? (SAMPLER_FACTOR - 1) * lowestCost : negligibleCost(problem, cost);
  const excessOf = (value: number): number =>
    value <= lowestCost + slack ? 0 : (value - lowestCost - slack) / Math.abs(lowestCost);

  // The least bad of several fits that all stopped short is no solution.
  const isMinimum = ({ summary }: Fit): boolean =>
    summary.flag === Flag.converged || (!isSampled(cost) && localMinimumTest(summary)?.passed === true);
  const confirmed =
    excessOf(known) <= DEFAULT_TOLERANCE ||
    usable.some((fit) => excessOf(fit.cost) <= DEFAULT_TOLERANCE && isMinimum(fit));
  for (const fit of rivals) fit.lowestCost = lowestCost;
  if (confirmed) for (const fit of usable) fit.excess = excessOf(fit.cost);
}

/** Fills in each fit's lowestCost and excess. */
export function judge(fits: readonly Fit[]): void {
  const spliced = sumJointParts(fits.filter(({ column }) => !isSampled(column.cost)));
  for (const family of groupBy(fits, ({ row }) => row.family).values()) {
    for (const [cost, rivals] of groupBy(family, ({ column }) => column.cost))
      judgeRivals(rivals, cost, spliced);
  }
}
