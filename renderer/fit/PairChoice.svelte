<!-- @component The parameters for a chart's two axes. -->
<script lang="ts">
  let { names, pair = $bindable() }: { names: readonly string[]; pair: string[] } = $props();
</script>

{#each ['Across', 'Up'] as label, axis (label)}
  <label class="check">
    {label}
    <select bind:value={() => pair[axis], (name) => (pair = pair.with(axis, name))}>
      {#each names as name (name)}<option>{name}</option>{/each}
    </select>
  </label>
{/each}
