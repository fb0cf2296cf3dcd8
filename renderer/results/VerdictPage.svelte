<script lang="ts">
  import { costsOf, ofCost } from '../../core/analysis/grid.ts';
  import type { Explorer } from './explorer.svelte.ts';
  import VerdictSection from './VerdictSection.svelte';

  const { explorer }: { explorer: Explorer } = $props();
</script>

<div class="stack">
  {#each costsOf(explorer.grid) as cost (cost)}
    <VerdictSection {explorer} {cost} grid={ofCost(explorer.grid, cost)} />
  {/each}
</div>

<style>
  .stack {
    gap: 24px;
  }
</style>
