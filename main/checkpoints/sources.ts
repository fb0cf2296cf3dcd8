/** The inputs of a merge: files and stored runs. This runs on a pool thread. */

import type { Dataset, FitSummary } from '../../core/benchmark/results.ts';
import { type Checkpoint, readCheckpoint, shortName } from '../../core/checkpoint/index.ts';
import type { MergeSource } from '../../core/checkpoint/merge/grid.ts';
import { type FileInput, readInput } from '../files.ts';
import type { RunInfo } from '../store/run-info.ts';
import { Store } from '../store/store.ts';

export type SourceInput = { file: FileInput } | { runId: number };

/** A result as the Merge view needs it: with its curve, or with the id by which the history gives that. */
export interface PreviewResult extends FitSummary {
  id?: number;
  curve?: Float64Array;
}

export interface SourcePreview extends MergeSource<PreviewResult> {
  warnings: string[];
}

/** A thread needs a connection of its own. It is opened on first use. */
export function withStore<T>(home: string, use: (store: Store) => T): T {
  const store = new Store(home, () => undefined);
  try {
    return use(store);
  } catch (error) {
    throw store.explain(error);
  } finally {
    store.close();
  }
}

export function loadSource(source: SourceInput, home: string, arrays = true): Checkpoint & { name: string } {
  if ('file' in source) {
    const file = readInput(source.file);
    return { name: shortName(file.path), ...readCheckpoint(file, { arrays }) };
  }
  return withStore(home, ({ runs }) => ({
    ...describeRun(runs.get(source.runId)),
    datasets: runs.load(source.runId),
  }));
}

export function previewSource(source: SourceInput, home: string): SourcePreview {
  if ('runId' in source) {
    return withStore(home, ({ runs }) => ({
      ...describeRun(runs.get(source.runId)),
      datasets: runs.summaries(source.runId),
    }));
  }
  const { datasets, ...loaded } = loadSource(source, home);
  return { ...loaded, datasets: datasets.map(withoutBulk) };
}

function describeRun({ id, name, status, casesDone, cases }: RunInfo): { name: string; warnings: string[] } {
  const warnings =
    status === 'finished' ? [] : [`Run ${id} is ${status}: it has ${casesDone} of ${cases} fits.`];
  return { name: `${name} (run ${id})`, warnings };
}

function withoutBulk({ verbatim, problems, results, ...dataset }: Dataset): Dataset<PreviewResult> {
  return {
    ...dataset,
    problems: problems.map(({ verbatim: _, ...problem }) => problem),
    results: results.map(({ detail, history, ...summary }) => ({ ...summary, curve: detail.curve })),
  };
}
