<script lang="ts">
  import type { Fact } from '../../core/analysis/provenance.ts';

  const { facts }: { facts: Fact[] } = $props();
</script>

<dl>
  {#each facts as [name, value] (name)}
    <dt class="muted">{name}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: 4px 16px;
    align-content: start;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
</style>
