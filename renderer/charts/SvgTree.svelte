<script lang="ts">
  import type { SvgNode } from '../../core/charts/svg.ts';

  let { root }: { root: SvgNode } = $props();
</script>

{#snippet element({ tag, attributes, children }: SvgNode)}
  <svelte:element this={tag} xmlns="http://www.w3.org/2000/svg" {...attributes}>
    {#each children as child, place (place)}
      {#if typeof child === 'string'}{child}{:else}{@render element(child)}{/if}
    {/each}
  </svelte:element>
{/snippet}

{@render element(root)}
