/** Keeps the starting curve up with typing. Only a thinned copy of the data crosses, one request at a time. */
import { messageOf } from '../../core/errors.ts';
import { seriesToFit } from '../../core/fitting/study/converted.ts';
import type { Preview } from '../../core/fitting/study/preview.ts';
import { curveAt, entriesOfRow, rowCount, thinned } from '../../core/fitting/study/rows.ts';
import type { CurveDataset, Dataset, Entry, Setup } from '../../core/fitting/study/study.ts';
import { call } from '../workbench/client.ts';

const POINTS_SENT = 600;
const POINTS_DRAWN = 1000;

interface Subject {
  readonly dataset?: Dataset;
  readonly setup: Setup;
}

export class Previewer {
  /** The latest that could be made. It stays while the text is briefly wrong. */
  preview = $state.raw<Preview>();
  /** What is wrong with the model's text. */
  error = $state<string>();
  readonly #subject: Subject;
  #isBusy = false;
  #isBehind = false;

  // Each of these changes only when its own part of the setup does, so that typing redoes none of the thinning.
  readonly #range = $derived.by(() => this.#subject.setup.range);
  readonly #noise = $derived.by(() => this.#subject.setup.noise);
  readonly #plateau = $derived.by(() => this.#subject.setup.plateau);
  readonly #row = $derived.by(() => {
    const { dataset, setup } = this.#subject;
    return dataset ? Math.max(0, Math.min(setup.ref ?? 0, rowCount(dataset) - 1)) : 0;
  });
  readonly #series = $derived.by(() => {
    const { dataset } = this.#subject;
    if (dataset?.kind !== 'series') return undefined;
    try {
      return seriesToFit(dataset.series, { noise: this.#noise, plateau: this.#plateau });
    } catch {
      // The fit will say what is wrong.
      return dataset.series;
    }
  });
  readonly #curve = $derived.by(
    () => this.#subject.dataset && curveAt(this.#subject.dataset, this.#row, this.#series),
  );
  readonly #sent = $derived.by(() => this.#curve && thinned(this.#curve, POINTS_SENT, this.#range));

  /** The curve to draw under the start: the data, or the reference row of many. */
  readonly drawn: CurveDataset | undefined = $derived.by(
    () => this.#curve && thinned(this.#curve, POINTS_DRAWN),
  );

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  /** For an effect, which it makes depend on the data and the setup. */
  follow(): void {
    void [this.#sent, this.#subject.setup];
    this.#isBehind = true;
    if (!this.#isBusy) void this.#catchUp();
  }

  /** The setup without the settings that are left from earlier models. */
  async applied(): Promise<Setup> {
    const { setup } = this.#subject;
    const names = (await this.#request())?.applied ?? [];
    return { ...setup, parameters: setup.parameters.filter(({ name }) => names.includes(name)) };
  }

  async #catchUp(): Promise<void> {
    this.#isBusy = true;
    while (this.#isBehind) {
      this.#isBehind = false;
      try {
        this.preview = await this.#request();
        this.error = undefined;
      } catch (error) {
        this.error = messageOf(error);
      }
    }
    this.#isBusy = false;
  }

  async #request(): Promise<Preview | undefined> {
    const { setup } = this.#subject;
    if (!this.#sent || !setup.model.trim()) return undefined;
    const { model, simpleEstimate, perK = [] } = setup;
    const parameters = [...setup.parameters, ...entriesOfRow(perK, this.#row), ...this.#kOfRow()];
    return call('fit:preview', { dataset: this.#sent, setup: { model, parameters, simpleEstimate } });
  }

  /** The ties of a series may read k, unless the model has a k of its own. */
  #kOfRow(): Entry[] {
    const { model, parameters } = this.#subject.setup;
    const isTaken = /\bk\b/.test(model) || parameters.some(({ name }) => name === 'k');
    return this.#series && !isTaken ? [{ name: 'k', value: this.#series.k[this.#row], vary: false }] : [];
  }
}
