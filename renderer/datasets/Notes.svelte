<!-- @component What a reader dropped, assumed or ignored. -->
<script lang="ts">
  import Callout from '../components/Callout.svelte';

  const { notes, tone = 'warning' }: { notes: readonly string[]; tone?: 'info' | 'warning' } = $props();
</script>

{#if notes.length > 0}
  <Callout {tone}>
    {#each notes as note, at (at)}<p>{note}</p>{/each}
  </Callout>
{/if}
