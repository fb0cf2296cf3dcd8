<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Where it is on disk; left out for what is bundled. */
    path?: string;
    description?: string;
    children?: Snippet;
  }

  const { title, path, description, children }: Props = $props();
</script>

<div class="head">
  <div class="row">
    <h2 class="grow">{title}</h2>
    {@render children?.()}
  </div>
  {#if description}<p class="description">{description}</p>{/if}
  {#if path}<p class="muted mono">{path}</p>{/if}
</div>

<style>
  .head {
    display: grid;
    gap: 4px;
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: 16px;
  }

  .description {
    max-width: 110ch;
    white-space: pre-line;
  }
</style>
