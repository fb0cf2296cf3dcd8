import type { Skipped } from '../../core/benchmark/plan.ts';
import type { ProblemSet } from '../../core/problem/problem.ts';
import { scanSets } from './scan.ts';

export { type BundledSet, bundledSets } from './bundled.ts';
export { readSourceFile } from './files.ts';

export interface LoadedSets {
  sets: ProblemSet[];
  skipped: Skipped[];
}

/**
 * Reads problem files, folders, folders of sets and bundled sets (by id).
 * A faulty file is listed in `skipped`; only a path that does not exist throws.
 */
export async function loadProblemSets(paths: string[]): Promise<LoadedSets> {
  const scanned = await scanSets(paths);
  const sets = scanned
    .filter(({ problems }) => problems.length > 0)
    .map(({ label, description, problems }) => ({ label, description, problems }));
  return { sets: withUniqueLabels(sets), skipped: scanned.flatMap(({ skipped }) => skipped) };
}

/** Labels name the report's folders, so they must differ by more than letter case. */
export function withUniqueLabels(sets: ProblemSet[]): ProblemSet[] {
  const taken = new Set<string>();
  return sets.map((set) => {
    let label = set.label;
    for (let number = 2; taken.has(label.toLowerCase()); number++) label = `${set.label}_${number}`;
    taken.add(label.toLowerCase());
    return { ...set, label };
  });
}
