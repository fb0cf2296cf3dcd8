/** The merge being put together. Every edit replaces the whole choice, so that it can be undone. */
import type { RuntimeMetric } from '../../core/analysis/runtime.ts';
import { cellKey } from '../../core/benchmark/results.ts';
import {
  alignSources,
  type Candidate,
  type MergeCell,
  type MergeGrid,
} from '../../core/checkpoint/merge/grid.ts';
import { outlineOf } from '../../core/checkpoint/merge/outline.ts';
import type { MergeRule } from '../../core/checkpoint/merge/rule.ts';
import { stampOf } from '../../core/checkpoint/merge/stamp.ts';
import type { Strategy } from '../../core/checkpoint/merge/strategies.ts';
import type { Input, Output } from '../../main/workbench/api.ts';
import { UndoStack } from '../components/undo.svelte.ts';

export type SourceInput = Input<'merge:open'>;
type Preview = Output<'merge:open'>;
export type PreviewResult = Preview['datasets'][number]['results'][number];
export type Grid = MergeGrid<PreviewResult>;
export type Cell = MergeCell<PreviewResult>;

export interface Source extends Preview {
  input: SourceInput;
  /** Gives its letter and colour, which stay with it when the order changes. */
  slot: number;
}

interface Choice {
  sources: Source[];
  strategy: Strategy;
  runtimeMetric: RuntimeMetric;
  picks: { source: Source; label: string; cell: string }[];
}

const EMPTY: Choice = { sources: [], strategy: 'first', runtimeMetric: 'mean', picks: [] };

export class Draft {
  /** A removed source stays in memory for as long as undo can bring it back. */
  readonly steps = new UndoStack(EMPTY);
  readonly #choice = $derived(this.steps.value);

  readonly sources = $derived(this.#choice.sources);
  readonly grids: Grid[] = $derived(alignSources(this.sources));
  readonly rule = $derived.by(() => {
    const { sources, strategy, runtimeMetric, picks } = this.#choice;
    const overrides = picks.map((pick) => ({ ...pick, source: sources.indexOf(pick.source) }));
    return { strategy, runtimeMetric, overrides } satisfies MergeRule;
  });
  readonly outlines = $derived(
    this.grids.map((grid) =>
      outlineOf(
        grid,
        this.rule,
        this.sources.map(({ name }) => name),
      ),
    ),
  );

  get request(): Omit<Input<'merge:save'>, 'into'> {
    return {
      sources: this.sources.map(({ input, datasets }) => ({ ...input, stamp: stampOf(datasets) })),
      rule: this.rule,
    };
  }

  add(opened: Omit<Source, 'slot'>[]): void {
    const sources = [...this.sources];
    for (const source of opened) {
      let slot = 0;
      while (sources.some((other) => other.slot === slot)) slot++;
      sources.push({ ...source, slot });
    }
    this.#edit({ sources });
  }

  remove(gone: Source): void {
    this.#edit({
      sources: this.sources.filter((source) => source !== gone),
      picks: this.#choice.picks.filter(({ source }) => source !== gone),
    });
  }

  move(from: number, to: number): void {
    if (from !== to)
      this.#edit({ sources: this.sources.toSpliced(from, 1).toSpliced(to, 0, this.sources[from]) });
  }

  settleBy(rule: Partial<Pick<Choice, 'strategy' | 'runtimeMetric'>>): void {
    this.#edit(rule);
  }

  /** Keeps one candidate whatever the strategy; with none, hands the cell back to the strategy. */
  pick(label: string, { candidates }: Cell, chosen?: Candidate): void {
    const pickOf = ({ source, result }: Candidate): Choice['picks'][number] => ({
      source: this.sources[source],
      label,
      cell: cellKey(result),
    });
    const rivals = candidates.map(pickOf);
    const others = this.#choice.picks.filter(
      (pick) =>
        pick.label !== label ||
        !rivals.some(({ source, cell }) => source === pick.source && cell === pick.cell),
    );
    this.#edit({ picks: chosen ? [...others, pickOf(chosen)] : others });
  }

  clearPicks = (): void => this.#edit({ picks: [] });
  clear = (): void => this.#edit(EMPTY);

  #edit(changes: Partial<Choice>): void {
    this.steps.set({ ...this.#choice, ...changes });
  }
}
