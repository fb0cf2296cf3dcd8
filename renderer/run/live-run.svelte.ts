/** A run's results, kept up with as they arrive. */
import { type Study, studyOf } from '../../core/analysis/study.ts';
import type { Dataset } from '../../core/benchmark/results.ts';
import type { RunInfo, StoredSummary } from '../../main/workbench/api.ts';
import { call } from '../workbench/client.ts';

const LATEST_KEPT = 12;
const LEAST_PAUSE_MS = 250;
/** Judging the fits takes longer as they pile up. It may use this share of a core that the run is timed on. */
const BUSY_SHARE = 0.1;

export class LiveRun {
  run = $state.raw<RunInfo>();
  study = $state.raw<Study>();
  /** The newest first. */
  latest = $state.raw<StoredSummary[]>([]);

  /** Returns when the run has ended and all its results are here. */
  async follow(runId: number, signal: AbortSignal): Promise<void> {
    const opened = await call('run:open', { runId }, { signal });
    let datasets: Dataset<StoredSummary>[] = opened.datasets;
    let { run } = opened;
    let fresh = datasets.flatMap(({ results }) => results);
    this.latest = [];
    for (;;) {
      const began = performance.now();
      this.run = run;
      if (fresh.length > 0 || !this.study) this.study = studyOf(datasets);
      this.latest = [...fresh.sort((a, b) => b.id - a.id), ...this.latest].slice(0, LATEST_KEPT);
      if (run.status !== 'running') return;
      const pause = Math.max(LEAST_PAUSE_MS, (performance.now() - began) / BUSY_SHARE);
      await new Promise((resolve) => setTimeout(resolve, pause));
      const news = await call('run:news', { runId, after: this.latest[0]?.id ?? 0 }, { signal });
      datasets = datasets.map((dataset, k) => ({
        ...dataset,
        results: [...dataset.results, ...news.results[k]],
      }));
      [run, fresh] = [news.run, news.results.flat()];
    }
  }
}
