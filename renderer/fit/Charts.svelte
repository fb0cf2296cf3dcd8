<!-- @component Small charts side by side. -->
<script lang="ts">
  import type { Figure } from '../../core/charts/figure.ts';
  import Plot from '../charts/Plot.svelte';

  const { figures, onpick }: { figures: Figure[]; onpick?: (index: number) => void } = $props();
</script>

<div>
  {#each figures as figure (figure.title)}
    <Plot {figure} height={200} onpick={onpick && ((_, index) => onpick(index))} />
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 340px), 1fr));
    gap: 8px 16px;
  }
</style>
