/** Looks for the problems of a merge's holes: in the stored runs, given folders and the Datasets view. */
import { existsSync } from 'node:fs';
import type { RunOptions } from '../../core/benchmark/options.ts';
import type { SoftwareInfo } from '../../core/benchmark/software.ts';
import { type Filling, type Gap, planFilling } from '../../core/checkpoint/merge/missing.ts';
import { loadProblemSets } from '../problems/index.ts';
import { Library } from '../problems/library.ts';
import { withStore } from './sources.ts';

export interface FillJob {
  home: string;
  label: string;
  gaps: Gap[];
  folders: string[];
  software: SoftwareInfo[];
  options: RunOptions;
}

export async function findFilling({
  home,
  label,
  gaps,
  folders,
  software,
  options,
}: FillJob): Promise<Filling> {
  const known = withStore(home, (store) => new Library(store).sources()).map(({ path }) => path);
  const { sets } = await loadProblemSets([...folders, ...known.filter((path) => existsSync(path))]);
  const stored = withStore(home, ({ runs }) =>
    runs
      .list()
      .filter(({ labels }) => labels.includes(label))
      .flatMap(({ id }) => runs.plan(id)?.sets ?? [])
      .flatMap(({ problems }) => problems.map(({ problem }) => problem)),
  );
  // Stored runs come first: their problems are certain to have the bounds that the results were found under.
  const problems = [...stored, ...sets.flatMap((set) => set.problems)];
  return planFilling(label, gaps, { problems, software }, options);
}
