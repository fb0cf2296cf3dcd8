/** The results that a report can be made of. */
import type { StoredSummary } from '../store/run-info.ts';
import type { Runs } from '../store/runs.ts';
import type { Report } from './report.ts';

export function reportOfRun(runs: Runs, runId: number): Report {
  return {
    title: runs.get(runId).name,
    datasets: runs.summaries(runId),
    detailOf: (_label, fit) => runs.detail((fit as StoredSummary).id),
  };
}
