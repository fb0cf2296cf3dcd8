<!-- @component Notices, if there are any, above results that take the rest of the height. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { notices, children }: { notices: Snippet; children: Snippet } = $props();
</script>

<div class="layout">
  <div class="stack notices">{@render notices()}</div>
  {@render children()}
</div>

<style>
  .layout {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }

  .notices:has(> :global(*)) {
    padding: 10px 16px 0;
  }
</style>
