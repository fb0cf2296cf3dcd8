import type { FitSummary } from '../../core/benchmark/results.ts';

/** A run that was cancelled, or whose process died, is interrupted and can be resumed. */
export type RunStatus = 'running' | 'finished' | 'interrupted';

export interface RunInfo {
  id: number;
  name: string;
  note: string;
  kind: 'run' | 'import' | 'merge';
  status: RunStatus;
  /** ISO 8601 */
  createdAt: string;
  /** The number of results stored. */
  results: number;
  /** The cases planned and done; 0 for an import or a merge. */
  cases: number;
  casesDone: number;
  /** The labels of its datasets. */
  labels: string[];
}

export interface StoredSummary extends FitSummary {
  /** Unique in the whole history, and higher for a result that arrived later. */
  id: number;
}
