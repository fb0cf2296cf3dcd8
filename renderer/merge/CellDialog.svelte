<!-- @component The results that the sources offer for one cell, side by side. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { columnLabel } from '../../core/benchmark/results.ts';
  import { type Chooser, isConflict } from '../../core/checkpoint/merge/rule.ts';
  import Dialog from '../components/Dialog.svelte';
  import CandidateCard from './CandidateCard.svelte';
  import type { Cell, Draft, Grid } from './draft.svelte.ts';
  import type { Place } from './grid-order.ts';

  interface Props {
    draft: Draft;
    grid: Grid;
    cell: Cell;
    chooser: Chooser;
    conflicts: Place[];
    /** With no place, the dialog closes. */
    onmove: (place?: Place) => void;
  }

  const { draft, grid, cell, chooser, conflicts, onmove }: Props = $props();
  const column = $derived(grid.columns[cell.column]);
  const { problem } = $derived(grid.rows[cell.row]);
  const winner = $derived(chooser.winner(cell));
  const isChosen = $derived(chooser.isOverridden(cell));
  const at = $derived(conflicts.indexOf(cell));
  const step = (by: number): void => onmove(conflicts.at((at + by) % conflicts.length));
</script>

<Dialog
  title="{problem.name} · {columnLabel(column)} [{column.software}] · {column.cost}"
  width={cell.candidates.length > 1 ? 1000 : 560}
  onclose={() => onmove()}
>
  {#if cell.candidates.length > 1 && !isConflict(cell)}<p class="muted">
      These sources hold copies of one result.
    </p>{/if}
  <div class="cards">
    {#each cell.candidates as candidate (candidate.source)}
      {@const source = draft.sources[candidate.source]}
      <CandidateCard
        {source}
        {problem}
        label={grid.label}
        result={candidate.result}
        metric={draft.rule.runtimeMetric}
        kept={candidate === winner && cell.candidates.length > 1}
      >
        {#if cell.candidates.length > 1}
          {#if candidate === winner}<span class="badge info">
              {isChosen ? 'kept by you' : 'kept by the strategy'}
            </span>{/if}
          <button
            type="button"
            aria-label="Keep this, from {source.name}"
            aria-pressed={isChosen && candidate === winner}
            onclick={() =>
              draft.pick(grid.label, cell, isChosen && candidate === winner ? undefined : candidate)}
          >
            Keep this
          </button>
        {/if}
      </CandidateCard>
    {/each}
  </div>
  {#snippet footer()}
    {#if at >= 0}
      <button type="button" class="icon" aria-label="Previous conflict" onclick={() => step(-1)}>
        <ChevronLeft />
      </button>
      <span aria-live="polite">Conflict {at + 1} of {conflicts.length}</span>
      <button type="button" class="icon" aria-label="Next conflict" onclick={() => step(1)}>
        <ChevronRight />
      </button>
      <span class="grow"></span>
      <button type="button" disabled={!isChosen} onclick={() => draft.pick(grid.label, cell)}>
        Leave to the strategy
      </button>
    {/if}
    <button type="button" class="primary" onclick={() => onmove()}>Done</button>
  {/snippet}
</Dialog>

<style>
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(380px, 1fr));
    gap: 12px;
  }

  [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
</style>
