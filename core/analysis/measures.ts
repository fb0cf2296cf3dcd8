/** The quantities by which fits are ranked, lowest first, and their ratios to the best. */
import type { FitSummary } from '../benchmark/results.ts';
import { type RuntimeMetric, runtimeOf } from './runtime.ts';

export type Measure = 'accuracy' | 'runtime' | 'energy' | 'evaluations';

/** FitBenchmarking divides by this where the best cost is 0. */
export const ZERO_COST = 1e-10;

/** Infinity after a failure; NaN where it was not recorded. */
export function measured(fit: FitSummary, measure: Measure, metric: RuntimeMetric): number {
  switch (measure) {
    case 'accuracy':
      return fit.accuracy;
    case 'runtime':
      return runtimeOf(fit.runtimes, metric);
    case 'energy':
      return fit.energy;
    case 'evaluations':
      // A failed result in a checkpoint may carry the counts of the minimizer before it.
      return Number.isFinite(fit.accuracy) ? (fit.evaluations ?? NaN) : Infinity;
  }
}

export function ratioTo(best: number, value: number, measure: Measure): number {
  if (Number.isNaN(value)) return NaN;
  if (best === Infinity || value === Infinity) return Infinity;
  if (best > 0) return value / best;
  if (measure === 'accuracy') return Math.max(1, value / ZERO_COST);
  // A time or energy of 0 is below the resolution of its counter: no ratio to it can be known.
  return value === best ? 1 : NaN;
}
