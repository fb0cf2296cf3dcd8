/** Merging, importing and exporting. These run on a pool thread. */
import { statSync } from 'node:fs';
import { parse } from 'node:path';
import { type WritableDataset, writeCheckpoint } from '../../core/checkpoint/index.ts';
import { mergeSources } from '../../core/checkpoint/merge/merge.ts';
import type { MergeOutline } from '../../core/checkpoint/merge/outline.ts';
import type { MergeRule } from '../../core/checkpoint/merge/rule.ts';
import { stampOf } from '../../core/checkpoint/merge/stamp.ts';
import { InputError } from '../../core/errors.ts';
import { type FileInput, writeAtomically } from '../files.ts';
import type { RunInfo } from '../store/run-info.ts';
import { Store } from '../store/store.ts';
import type { Progress } from '../workbench/messages.ts';
import { loadSource, type SourceInput, withStore } from './sources.ts';

export interface MergeJob {
  home: string;
  /** A source with a stamp is refused if it has changed since that was taken. */
  sources: (SourceInput & { stamp?: string })[];
  rule: MergeRule;
  into:
    | { kind: 'file'; path: string; replaceInput: boolean }
    | { kind: 'history'; name: string }
    | { kind: 'bytes' };
}

export interface Merged {
  outlines: MergeOutline[];
  /** Those of reading the sources. */
  warnings: string[];
  run?: RunInfo;
  bytes?: Uint8Array;
}

export async function merge(
  { home, sources, rule, into }: MergeJob,
  report: (progress: Progress) => void,
): Promise<Merged> {
  if (into.kind === 'file' && !into.replaceInput) refuseToReplace(into.path, sources);
  const step = (done: number, message: string): void =>
    report({ fraction: done / (sources.length + 1), message });
  const loaded = sources.map((source, k) => {
    step(k, `Reading source ${k + 1} of ${sources.length}`);
    const content = loadSource(source, home, into.kind === 'history');
    if (source.stamp === undefined || source.stamp === stampOf(content.datasets)) return content;
    throw new InputError('This has changed since it was added. Remove it and add it again.', {
      file: content.name,
    });
  });
  step(sources.length, 'Saving the merge');
  const { datasets, outlines } = mergeSources(loaded, rule);
  const merged = { outlines, warnings: loaded.flatMap(({ warnings }) => warnings) };
  if (into.kind === 'history')
    return { ...merged, run: withStore(home, ({ runs }) => runs.save(into.name, 'merge', datasets)) };
  return { ...merged, ...(await deliver(datasets, into.kind === 'file' ? into.path : undefined)) };
}

export function importFile(
  home: string,
  file: FileInput,
  name?: string,
): { run: RunInfo; warnings: string[] } {
  const { datasets, warnings, name: fileName } = loadSource({ file }, home);
  const origins = new Map(
    datasets.flatMap((dataset) => dataset.origins.map((origin) => [origin.id, origin])),
  );
  const [only] = origins.size === 1 ? origins.values() : [];
  // Every run's file is called checkpoint.json, so the run's own name says more, or else the folder's.
  const { dir, base, name: stem } = parse(fileName);
  const runName = name ?? (base === 'checkpoint.json' && only?.machine ? only.name : dir || stem);
  return { run: withStore(home, ({ runs }) => runs.save(runName, 'import', datasets)), warnings };
}

export async function exportRun(home: string, runId: number, path?: string): Promise<{ bytes?: Uint8Array }> {
  const store = new Store(home, () => undefined);
  try {
    if (path && isSameFile(path, store.file))
      throw new InputError('This is the history itself.', { file: path });
    return await deliver(store.runs.stream(runId), path);
  } finally {
    store.close();
  }
}

/** Writes the checkpoint to `path`, or without one returns it. */
async function deliver(datasets: WritableDataset[], path?: string): Promise<{ bytes?: Uint8Array }> {
  const chunks = writeCheckpoint(datasets);
  if (path === undefined) return { bytes: Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk))) };
  await writeAtomically(path, chunks);
  return {};
}

function refuseToReplace(path: string, sources: SourceInput[]): void {
  if (
    sources.some((source) => 'file' in source && 'path' in source.file && isSameFile(path, source.file.path))
  ) {
    throw new InputError('The output would replace this input. Name another with -o, or add --force.', {
      file: path,
    });
  }
}

/** Sees through links, and through letter case where the file system ignores it. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return !!first && !!second && first.dev === second.dev && first.ino === second.ino;
}
