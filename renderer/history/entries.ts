/** Runs, saved fits and saved comparisons, in the one shape that the list shows. */
import { counted, listed } from '../../core/analysis/wording.ts';
import { localTime } from '../../core/checkpoint/origins.ts';
import type { Output, RunInfo } from '../../main/workbench/api.ts';
import { show } from '../shell/navigation.svelte.ts';
import { call } from '../workbench/client.ts';

export type SavedComparison = Output<'comparison:list'>[number];
type SavedFit = Output<'fit:list'>[number];

export interface Entry {
  id: number;
  name: string;
  /** Absent where there can be none. */
  note?: string;
  createdAt: string;
  /** What it holds, in a line. */
  content: string;
  badge?: { text: string; tone: '' | 'info' | 'warning' | 'bad' };
  open(): void;
  update(name: string, note?: string): Promise<unknown>;
  remove(): Promise<unknown>;
  restore(): Promise<unknown>;
}

function badgeOf({ status, kind, casesDone, cases }: RunInfo): Entry['badge'] {
  if (status !== 'finished')
    return { text: `${status}, ${casesDone} of ${cases}`, tone: status === 'running' ? 'info' : 'warning' };
  return kind === 'run' ? undefined : { text: kind === 'merge' ? 'merged' : 'imported', tone: '' };
}

export function runEntry(run: RunInfo): Entry {
  const runId = run.id;
  return {
    ...run,
    content: `${counted(run.results, 'result')} in ${listed(run.labels, Infinity)}`,
    badge: badgeOf(run),
    open: () => show('results', { runId }),
    update: (name, note) => call('history:update', { runId, name, note }),
    remove: () => call('history:delete', { runId }),
    restore: () => call('history:restore', { runId }),
  };
}

export function fitEntry(fit: SavedFit): Entry {
  const fitId = fit.id;
  return {
    ...fit,
    content: `${fit.model}: ${fit.summary}`,
    badge: fit.success
      ? fit.kind === 'curve'
        ? undefined
        : { text: fit.kind, tone: '' }
      : { text: 'not converged', tone: 'warning' },
    open: () => show('fit', { fitId }),
    update: (name, note) => call('fit:update', { fitId, name, note }),
    remove: () => call('fit:delete', { fitId }),
    restore: () => call('fit:restore', { fitId }),
  };
}

export function comparisonEntry(saved: SavedComparison, runs: RunInfo[], open: () => void): Entry {
  const { id: comparisonId, baselineId, runIds } = saved;
  const isWhole = [baselineId, ...runIds].every((id) => runs.some((run) => run.id === id));
  return {
    ...saved,
    content: `${runIds.length > 1 ? 'Runs' : 'Run'} ${listed(runIds.map(String))} against run ${baselineId}`,
    badge: isWhole ? undefined : { text: 'a run is deleted', tone: 'warning' },
    open,
    update: (name) => call('comparison:rename', { comparisonId, name }),
    remove: () => call('comparison:delete', { comparisonId }),
    restore: () => call('comparison:restore', { comparisonId }),
  };
}

/** Those in which every word of the search occurs. */
export function matching(entries: Entry[], search: string): Entry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return entries.filter((entry) => {
    const { id, name, note, content, badge } = entry;
    const textOf = (): string =>
      [id, name, note, content, badge?.text, localTime(entry.createdAt)].join('\n').toLowerCase();
    return words.every((word) => textOf().includes(word));
  });
}
