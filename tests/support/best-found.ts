import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { auto } from '../../core/minimizers/auto/index.ts';
import { loadProblemSets } from '../../main/problems/index.ts';
import { fitterOf } from './least-squares.ts';

export interface BestFound {
  /** The problem's path within problem-sets. */
  file: string;
  start: number[];
  cost: number;
}

/** The lowest weighted costs that SciPy reached from each problem's start, read from the reference data. */
export function bestFoundCosts(data: string): BestFound[] {
  const oracle: Record<string, { start: number[]; best_found?: { weighted_nlls: number } }> = JSON.parse(
    readFileSync(join(data, 'oracles', 'problem-costs.json'), 'utf8'),
  );
  return Object.entries(oracle).flatMap(([file, { start, best_found }]) =>
    best_found ? [{ file, start, cost: best_found.weighted_nlls }] : [],
  );
}

export async function challenge(data: string, { file, start, cost }: BestFound) {
  const { sets } = await loadProblemSets([join(data, 'problem-sets', file)]);
  const result = fitterOf(sets[0].problems[0], auto, true)(start);
  // Costs below 1e-18 are those of exact data, and are all rounding.
  return { ...result, isReached: result.cost <= cost * (1 + 1e-6) + 1e-18 };
}
