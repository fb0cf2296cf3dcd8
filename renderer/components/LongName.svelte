<!-- @component A name that is cut in the middle, since those of one set often differ only at the end. -->
<script lang="ts">
  const LONG = 18;
  const KEPT = 9;

  const { name }: { name: string } = $props();
</script>

{#if name.length < LONG}
  <span class="truncate grow">{name}</span>
{:else}
  <span class="visually-hidden">{name}</span>
  <span class="halves grow" title={name} aria-hidden="true">
    <span class="truncate">{name.slice(0, -KEPT)}</span><span>{name.slice(-KEPT)}</span>
  </span>
{/if}

<style>
  .halves {
    display: flex;
  }

  .halves span {
    white-space: pre;
  }
</style>
