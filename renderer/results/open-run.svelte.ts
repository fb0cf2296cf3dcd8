import { originsOf } from '../../core/analysis/provenance.ts';
import { settingsOf } from '../../core/analysis/settings.ts';
import type { Output, RunInfo, StoredSummary } from '../../main/workbench/api.ts';
import { call } from '../workbench/client.ts';
import { Explorer } from './explorer.svelte.ts';

/** A stored run on show, which can catch up with the results that have arrived since it was opened. */
export class OpenRun {
  info: RunInfo;
  readonly explorer: Explorer;
  #lastId = 0;
  #catchingUp: Promise<unknown> = Promise.resolve();

  constructor({ run, datasets }: Output<'results:open'>) {
    this.info = $state.raw(run);
    // make_plots saves work in an export. Here charts cost nothing until they are looked at.
    const settings = settingsOf(originsOf({ datasets })[0]?.options?.output, {
      makePlots: true,
      tableTypes: settingsOf().tableTypes,
    });
    this.explorer = new Explorer(datasets, settings, (fit) =>
      call('run:detail', { resultId: (fit as StoredSummary).id }),
    );
    this.#note(datasets.flatMap(({ results }) => results));
  }

  /** Calls queue up, so that no result is added twice. */
  catchUp(): Promise<void> {
    const done = this.#catchingUp.then(() => this.#fetchNews());
    this.#catchingUp = done.catch(() => undefined);
    return done;
  }

  async #fetchNews(): Promise<void> {
    const runId = this.info.id;
    const { run, results } = await call('run:news', { runId, after: this.#lastId });
    const arrived = results.some(({ length }) => length > 0);
    if (arrived && run.status === 'running') {
      this.explorer.datasets = this.explorer.datasets.map((dataset, k) => ({
        ...dataset,
        results: dataset.results.concat(results[k]),
      }));
      this.#note(results.flat());
    } else if (arrived || run.status !== this.info.status) {
      // Starting curves and the origin of a resumed run are not among the news.
      const { datasets } = await call('results:open', { runId });
      this.explorer.datasets = datasets;
      this.#note(datasets.flatMap((dataset) => dataset.results));
    }
    this.info = run;
  }

  #note(results: StoredSummary[]): void {
    for (const { id } of results) this.#lastId = Math.max(this.#lastId, id);
  }
}
