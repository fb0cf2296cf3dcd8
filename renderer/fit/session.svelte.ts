/** The Fit view's state: the data, the settings with their undo history, and the latest fit. */
import type { Wanted } from '../../core/fitting/study/run-curve.ts';
import type { Reading } from '../../core/fitting/study/datasets.ts';
import { rowCount } from '../../core/fitting/study/rows.ts';
import { sampleOf } from '../../core/fitting/study/samples.ts';
import type { Dataset, Entry, Setup, Study } from '../../core/fitting/study/study.ts';
import { withAnalyses } from '../../core/fitting/study/summary.ts';
import type { Input } from '../../main/workbench/api.ts';
import { UndoStack } from '../components/undo.svelte.ts';
import { toast } from '../shell/toasts.svelte.ts';
import { call } from '../workbench/client.ts';
import { Job } from '../workbench/job.svelte.ts';
import { Previewer } from './previewer.svelte.ts';

export type Source = Input<'fit:read'>;

/** A larger batch would swell the history by more than 80 MB with each fit. */
const MOST_SAVED_VALUES = 10_000_000;

export class Session {
  /** Where the data came from, if they can be read again with other columns. */
  source = $state.raw<Source>();
  reading = $state.raw<Reading>();
  study = $state.raw<Study>();
  /** The curve of a series or batch that is on show. */
  row = $state(0);
  readonly settings = new UndoStack<Setup>({ model: '', parameters: [] });
  readonly previewer = new Previewer(this);
  readonly loading = new Job();
  readonly work = new Job();
  /** The entry in the history that holds the study. */
  saved = $state.raw<{ id: number; name: string }>();
  /** The settings as they stood when the study was made. */
  #fitted = $state.raw<Setup>();
  /** Whether a refit of the same model may replace the saved entry. One that was reopened is kept. */
  #mayReplace = false;

  get dataset(): Dataset | undefined {
    return this.reading?.dataset;
  }

  get setup(): Setup {
    return this.settings.value;
  }

  get isCurrent(): boolean {
    return !!this.study && this.#fitted === this.setup;
  }

  /** Changes with the same `field` that follow one another are undone as one. */
  change(changes: Partial<Setup>, field?: string): void {
    this.settings.set({ ...this.setup, ...changes }, field);
    this.work.error = undefined;
  }

  changeEntry(name: string, change: Partial<Entry>, field?: string): void {
    this.changeEntries([{ ...change, name }], field && `${name} ${field}`);
  }

  changeEntries(changes: readonly Entry[], field?: string): void {
    const parameters = [...this.setup.parameters];
    for (const change of changes) {
      const at = parameters.findIndex(({ name }) => name === change.name);
      if (at < 0) parameters.push(change);
      else parameters[at] = { ...parameters[at], ...change };
    }
    this.change({ parameters }, field);
  }

  async read(source: Source): Promise<void> {
    const isSameFile = source.file === this.source?.file;
    const reading = await this.loading.run((options) => call('fit:read', source, options));
    // After a failure the source is kept for another try, unless that would cut the data on show from their own.
    if (reading || isSameFile || !this.reading) this.source = source;
    if (reading) this.replaceData(reading);
  }

  /** The model stays. Settings that only suit the data before are dropped. */
  replaceData(reading: Reading): void {
    const { dataset } = reading;
    const { model, parameters, minimizer } = this.setup;
    const forSeries = dataset.kind === 'series' && {
      ref: rowCount(dataset) >> 1,
      useErrors: !!dataset.series.e,
    };
    this.#show(reading, { model, parameters, minimizer, ...forSeries });
  }

  async trySample(kind: Dataset['kind']): Promise<void> {
    const { dataset, setup } = sampleOf(kind);
    this.source = undefined;
    this.#show({ dataset }, setup);
    await this.fit();
  }

  async open(fitId: number): Promise<void> {
    const found = await this.loading.run((options) => call('fit:open', { fitId }, options));
    if (!found) return;
    const { study, info } = found;
    this.source = undefined;
    this.#show({ dataset: study.dataset }, { ...study.setup, parameters: merged(study.setup.parameters) });
    [this.study, this.#fitted, this.saved] = [study, this.setup, info];
  }

  close(): void {
    this.source = undefined;
    this.#show(undefined, { model: '', parameters: [] });
  }

  async fit(): Promise<void> {
    const { dataset, setup: typed } = this;
    if (!dataset || !typed.model.trim()) return;
    const study = await this.work.run(async (options): Promise<Study> => {
      const setup = await this.previewer.applied();
      return { dataset, setup, outcome: await call('fit:run', { dataset, setup }, options) };
    });
    if (!study) return;
    const over = this.#mayReplace && this.study?.setup.model === typed.model ? this.saved?.id : undefined;
    [this.study, this.#fitted] = [study, typed];
    await this.#save(study, over);
    this.#mayReplace ||= over === undefined;
  }

  async analyse(wanted: Wanted): Promise<void> {
    const { study } = this;
    if (study?.dataset.kind !== 'curve' || study.outcome.kind !== 'curve') return;
    const { dataset, setup, outcome } = study;
    const values = outcome.result.parameters.filter(({ role }) => role === 'free').map(({ value }) => value);
    const found = await this.work.run((options) =>
      call('fit:analyse', { dataset, setup, values, wanted }, options),
    );
    if (!found) return;
    this.study = { dataset, setup, outcome: withAnalyses(outcome, found) };
    await this.#save(this.study, this.saved?.id);
  }

  #show(reading: Reading | undefined, setup: Setup): void {
    this.work.cancel();
    this.work.error = this.loading.error = undefined;
    this.reading = reading;
    this.row = setup.ref ?? 0;
    this.study = this.saved = undefined;
    this.#mayReplace = false;
    this.settings.reset(setup);
  }

  async #save(study: Study, over?: number): Promise<void> {
    this.saved = undefined;
    if (study.dataset.kind === 'batch' && study.dataset.y.length > MOST_SAVED_VALUES) {
      toast({
        text: 'This batch is too large to keep in the history. Export its table instead.',
        tone: 'warning',
      });
      return;
    }
    const info = await call('fit:save', { study, over });
    if (this.study === study) this.saved = info;
  }
}

/** The command line gives an entry per flag, and the table needs one per name. */
function merged(entries: readonly Entry[]): Entry[] {
  const names = entries.map(({ name }) => name).filter((name, at, all) => all.indexOf(name) === at);
  const given = (entry: Entry): [string, unknown][] =>
    Object.entries(entry).filter(([, value]) => value !== undefined);
  return names.map((name) => ({
    name,
    ...Object.fromEntries(entries.filter((entry) => entry.name === name).flatMap(given)),
  }));
}
