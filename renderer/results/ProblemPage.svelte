<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { costsOf, ofCost, subgrid } from '../../core/analysis/grid.ts';
  import { distinct } from '../../core/analysis/groups.ts';
  import { sizeOf } from '../../core/analysis/rows.ts';
  import { stemOf } from '../../core/checkpoint/identity.ts';
  import Equation from '../components/Equation.svelte';
  import Choose from './Choose.svelte';
  import type { Explorer } from './explorer.svelte.ts';
  import ProblemFits from './ProblemFits.svelte';

  const { explorer }: { explorer: Explorer } = $props();
  const { rows } = $derived(explorer.grid);
  const place = $derived(
    Math.max(
      0,
      rows.findIndex(({ key }) => key === explorer.rowKey),
    ),
  );
  const row = $derived(rows[place]);
  const grid = $derived(subgrid(explorer.grid, (other) => other === row));
  const firstRows = $derived(
    distinct(rows.map(({ family }) => family)).map((family) => ({ value: family.key, label: family.name })),
  );
  const starts = $derived(
    rows
      .filter(({ family }) => family === row.family)
      .map(({ key, start, problem }) => ({
        value: key,
        label: `${start}${problem.name.slice(stemOf(problem.name).length)}${problem.multistart ? ' (random)' : ''}`,
      })),
  );

  function showFamily(key: string): void {
    explorer.rowKey = rows.find(({ family }) => family.key === key)?.key;
  }
</script>

<div class="stack">
  <div class="row">
    <Choose label="Problem" options={firstRows} bind:value={() => row.family.key, showFamily} />
    {#if starts.length > 1}<Choose
        label="Start"
        options={starts}
        bind:value={() => row.key, (key) => (explorer.rowKey = key)}
      />{/if}
    <button
      type="button"
      class="icon"
      aria-label="Previous problem or start"
      onclick={() => (explorer.rowKey = rows.at(place - 1)?.key)}
    >
      <ChevronLeft />
    </button>
    <button
      type="button"
      class="icon"
      aria-label="Next problem or start"
      onclick={() => (explorer.rowKey = rows[(place + 1) % rows.length].key)}
    >
      <ChevronRight />
    </button>
  </div>
  <div class="card stack about">
    <div class="row">
      <h2>{row.problem.name}</h2>
      <span class="muted">{row.set} · {sizeOf(row.problem)}</span>
    </div>
    {#if row.problem.description}<p class="muted">{row.problem.description}</p>{/if}
    <Equation latex={row.problem.latex} text={row.problem.equation} />
  </div>
  {#each costsOf(grid) as cost (cost)}<ProblemFits {explorer} grid={ofCost(grid, cost)} />{/each}
</div>

<style>
  .about {
    gap: 6px;
    overflow-wrap: anywhere;
  }
</style>
