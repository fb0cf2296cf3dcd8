<!-- @component One dataset of the merge: what it holds, its grid, and the dialogs that open from that. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { counted } from '../../core/analysis/wording.ts';
  import type { MergeOutline } from '../../core/checkpoint/merge/outline.ts';
  import { chooserFor } from '../../core/checkpoint/merge/rule.ts';
  import Segmented from '../components/Segmented.svelte';
  import CellDialog from './CellDialog.svelte';
  import type { Draft, Grid } from './draft.svelte.ts';
  import { columnOrder, conflictsIn, type Place, type RowFilter, rowOrder } from './grid-order.ts';
  import MissingDialog from './MissingDialog.svelte';
  import ProblemDialog from './ProblemDialog.svelte';
  import SourceGrid from './SourceGrid.svelte';

  interface Props {
    draft: Draft;
    grid: Grid;
    outline: MergeOutline;
    onfilled: (runIds: number[]) => void;
  }

  const { draft, grid, outline, onfilled }: Props = $props();
  let filter = $state<RowFilter>('all');
  let search = $state('');
  // Another set of sources makes another grid, in which a place means something else.
  let opened = $derived<Place | undefined>(grid && undefined);
  let isFilling = $state(false);

  const chooser = $derived(chooserFor(grid.label, draft.rule));
  const rows = $derived(rowOrder(grid, filter, search));
  const columns = $derived(columnOrder(grid));
  const conflicts = $derived(conflictsIn(grid, rows, columns));
  const cell = $derived(opened && grid.cellAt(opened.row, opened.column));
  const filters = $derived<{ value: RowFilter; label: string }[]>([
    { value: 'all', label: counted(outline.problems, 'problem') },
    { value: 'conflicts', label: counted(outline.conflicts, 'conflict') },
    { value: 'holes', label: counted(outline.holes, 'hole') },
    { value: 'stars', label: `${outline.stars.length} starred` },
  ]);

  function onopen(place: Place): void {
    if (place.column >= 0 && grid.isHole(place.row, place.column)) isFilling = true;
    else opened = place;
  }
</script>

<div class="row">
  <Segmented label="Rows to show" options={filters} bind:value={filter} />
  <input
    type="search"
    class="grow"
    aria-label="Find a problem"
    placeholder="Find a problem"
    bind:value={search}
  />
  {#if outline.incompatible}<span class="badge warning">incompatible</span>{/if}
</div>
<SourceGrid {grid} sources={draft.sources} {chooser} {rows} {columns} {onopen} />
<div class="row">
  <p class="row grow muted key">
    {#if rows.length === 0}No problem matches.{:else}
      <span>Final cost [flag]</span>
      <span><i class="conflict"></i>conflict</span>
      <span><i class="chosen"></i>settled by you</span>
    {/if}
  </p>
  {#if conflicts.length > 0}<button type="button" onclick={() => (opened = conflicts[0])}>
      Review conflicts
    </button>{/if}
  {#if outline.holes > 0}<button type="button" onclick={() => (isFilling = true)}>
      <Play />Run missing cells
    </button>{/if}
</div>

{#if cell}
  <CellDialog {draft} {grid} {cell} {chooser} {conflicts} onmove={(place) => (opened = place)} />
{:else if opened?.column === -1}
  <ProblemDialog {grid} row={opened.row} sources={draft.sources} onclose={() => (opened = undefined)} />
{/if}
{#if isFilling}<MissingDialog {grid} {onfilled} onclose={() => (isFilling = false)} />{/if}

<style>
  input {
    max-width: 240px;
  }

  .key {
    gap: 14px;
    min-height: 28px;
    font-size: 12px;
  }

  i {
    display: inline-block;
    width: 20px;
    height: 12px;
    margin-right: 5px;
    border: 1.5px solid;
    border-left-width: 7px;
    border-radius: 3px;
    vertical-align: -1px;
  }

  .conflict {
    color: var(--warning);
  }

  .chosen {
    color: var(--text);
  }
</style>
