<script lang="ts">
  import { costsOf, describeGrid, type Facet } from '../../core/analysis/grid.ts';
  import { distinct } from '../../core/analysis/groups.ts';
  import type { Explorer } from './explorer.svelte.ts';
  import FilterMenu, { type Choice } from './FilterMenu.svelte';

  const { explorer }: { explorer: Explorer } = $props();

  const facets: { facet: Facet; label: string; choices: Choice[] }[] = $derived.by(() => {
    const { rows, solvers } = explorer.study;
    const named = (names: string[]): Choice[] => distinct(names).map((name) => ({ key: name, name }));
    const sets = named(rows.map(({ set }) => set));
    const families = distinct(rows.map(({ family }) => family));
    return [
      { facet: 'sets', label: 'Sets', choices: sets },
      {
        facet: 'problems',
        label: 'Problems',
        choices: families.map(({ key, name, set }) => ({ key, name, note: sets.length > 1 ? set : '' })),
      },
      { facet: 'software', label: 'Software', choices: named(solvers.map(({ software }) => software)) },
      { facet: 'solvers', label: 'Minimizers', choices: solvers },
      { facet: 'types', label: 'Types', choices: named(solvers.flatMap(({ types }) => types).sort()) },
      { facet: 'costs', label: 'Costs', choices: named(costsOf(explorer.study)) },
    ];
  });
</script>

<div class="row" role="group" aria-label="Filters">
  {#each facets as { facet, label, choices } (facet)}
    <FilterMenu
      {label}
      {choices}
      hidden={explorer.hidden[facet] ?? []}
      onchange={(keys) => explorer.hide(facet, keys)}
    />
  {/each}
  {#if Object.values(explorer.hidden).some(({ length }) => length > 0)}
    <button type="button" class="link" onclick={() => (explorer.hidden = {})}>Clear</button>
  {/if}
  <span class="muted number count" role="status">{describeGrid(explorer.grid)}</span>
</div>

<style>
  .row {
    gap: 6px;
  }

  .count {
    margin-left: auto;
    font-size: 12px;
  }
</style>
