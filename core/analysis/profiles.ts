/**
 * Performance profiles (Dolan and Moré 2002, Math. Program. 91) and data profiles (Moré and Wild 2009,
 * SIAM J. Optim. 20). Both pool every problem and cost of a grid, and rank only the minimizers in it.
 */
import type { Grid } from './grid.ts';
import { groupBy } from './groups.ts';
import { type Measure, measured, ratioTo } from './measures.ts';
import { isSampled, isUsable } from './quality.ts';
import type { Settings } from './settings.ts';
import { isSolved } from './solved.ts';
import { type Fit, fitsIn, type Solver } from './study.ts';

export interface Score {
  fit: Fit;
  /** Infinity for a failure. */
  value: number;
}

export interface Profile {
  solver: Solver;
  /** The finite scores, ascending. The curve rises by 1/total at each. */
  steps: Score[];
  total: number;
}

/** NaN, which is a score that was not recorded, counts neither way. */
function profilesOf(grid: Grid, scores: readonly Score[]): Profile[] {
  const bySolver = groupBy(
    scores.filter(({ value }) => !Number.isNaN(value)),
    ({ fit }) => fit.column.solver,
  );
  return [...new Set(grid.columns.map(({ solver }) => solver))].flatMap((solver) => {
    const own = bySolver.get(solver);
    if (!own) return [];
    const steps = own.filter(({ value }) => value < Infinity).sort((a, b) => a.value - b.value);
    return [{ solver, steps, total: own.length }];
  });
}

/** Each fit's ratio to the best of its row and cost. A fit that does not `count` is a failure, and never the best. */
export function ratiosOf(
  grid: Grid,
  measure: Measure,
  { runtimeMetric }: Settings,
  counts = (fit: Fit): boolean => isUsable(fit.summary),
): Score[] {
  const scores: Score[] = [];
  const placesByCost = [...groupBy(grid.columns.keys(), (place) => grid.columns[place].cost).values()];
  for (const row of grid.cells) {
    for (const places of placesByCost) {
      const first = scores.length;
      let best = Infinity;
      for (const place of places) {
        const fit = row[place];
        if (!fit) continue;
        const recorded = measured(fit.summary, measure, runtimeMetric);
        const value = counts(fit) || Number.isNaN(recorded) ? recorded : Infinity;
        if (value < best) best = value;
        scores.push({ fit, value });
      }
      for (let k = first; k < scores.length; k++) scores[k].value = ratioTo(best, scores[k].value, measure);
    }
  }
  return scores;
}

export function performanceProfiles(grid: Grid, measure: Measure, settings: Settings): Profile[] {
  const { tolerance } = settings;
  const solvedOnly = settings.solvedOnly && measure !== 'accuracy';
  return profilesOf(
    grid,
    ratiosOf(grid, measure, settings, solvedOnly ? (fit) => isSolved(fit, tolerance) : undefined),
  );
}

/** The smallest τ on offer is 10 to the minus this. Histories record no finer improvement. */
export const FINEST_DATA_TOLERANCE = 9;

/** Moré and Wild's test is f ≤ f_L + τ(f₀ − f_L). */
export function dataGoal({ initialCost, lowestCost }: Fit, tolerance: number): number {
  return lowestCost + tolerance * Math.max(0, initialCost - lowestCost);
}

/** Without a history, the count at the end stands in: it can only be later. */
function evaluationsToPass(fit: Fit, tolerance: number): number {
  const { summary, cost, initialCost } = fit;
  if (!isUsable(summary)) return Infinity;
  if (!Number.isFinite(initialCost)) return NaN;
  const goal = dataGoal(fit, tolerance);
  if (!(cost <= goal)) return Infinity;
  const passed = summary.history?.costs.findIndex((soFar) => soFar <= goal) ?? -1;
  return summary.history?.evaluations[passed] ?? summary.evaluations ?? NaN;
}

/** Budgets are in simplex gradients: evaluations per n + 1, with n parameters. */
export function dataProfiles(grid: Grid, tolerance: number): Profile[] {
  const fits = fitsIn(grid.cells).filter(({ column }) => !isSampled(column.cost));
  const scores = fits.map((fit) => ({
    fit,
    value: Math.max(1, evaluationsToPass(fit, tolerance)) / (fit.row.problem.start.length + 1),
  }));
  // Where only its failures are on record, a minimizer would seem never to succeed.
  const unrecorded = new Set(
    scores.filter(({ value }) => Number.isNaN(value)).map(({ fit }) => fit.column.solver),
  );
  return profilesOf(grid, scores).filter(({ solver, steps }) => steps.length > 0 || !unrecorded.has(solver));
}
