<script lang="ts">
  import { omissionsOf, originFacts, originsOf } from '../../core/analysis/provenance.ts';
  import Callout from '../components/Callout.svelte';
  import type { Explorer } from './explorer.svelte.ts';
  import Facts from './Facts.svelte';

  const { explorer }: { explorer: Explorer } = $props();
  const omissions = $derived(omissionsOf(explorer));
</script>

<!-- What can scroll must be within reach of the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="stack" tabindex="0">
  <div class="cards">
    {#each originsOf(explorer) as origin, place (place)}
      <div class="card stack">
        <h2>{origin.name || 'Run'}</h2>
        <Facts facts={originFacts(origin)} />
      </div>
    {:else}
      <p class="muted">These results do not say where they were made.</p>
    {/each}
  </div>
  {#if omissions.length > 0}
    <Callout>
      {#each omissions as omission (omission)}<p>{omission}</p>{/each}
    </Callout>
  {/if}
</div>
