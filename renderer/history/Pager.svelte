<!-- @component Lets a long list be shown a page at a time. -->
<script lang="ts">
  let { shown = $bindable(), total, step }: { shown: number; total: number; step: number } = $props();
</script>

{#if total > shown}
  <p class="row">
    <span class="muted">The first {shown} of {total}.</span>
    <button type="button" onclick={() => (shown += step)}>Show more</button>
  </p>
{/if}

<style>
  p {
    padding: 8px 10px;
  }
</style>
