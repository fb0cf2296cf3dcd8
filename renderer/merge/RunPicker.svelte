<script lang="ts">
  import { counted } from '../../core/analysis/wording.ts';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { call } from '../workbench/client.ts';

  const { onpick, onclose }: { onpick: (runIds: number[]) => void; onclose: () => void } = $props();
  let chosen = $state<number[]>([]);

  function add(): void {
    onpick(chosen.toSorted((a, b) => a - b));
    onclose();
  }
</script>

<Dialog title="Add stored runs" {onclose}>
  {#await call('run:list', {}) then runs}
    <div class="list">
      {#each runs as { id, name, results, status } (id)}
        <label class="check">
          <input type="checkbox" value={id} disabled={status === 'running'} bind:group={chosen} />
          <span class="truncate grow">{id}: {name}</span>
          <span class="muted number">
            {status === 'finished' ? '' : `${status}, `}{counted(results, 'result')}
          </span>
        </label>
      {:else}
        <p class="muted">The history has no runs yet. Run a benchmark, or add checkpoint files instead.</p>
      {/each}
    </div>
  {:catch error}
    <Callout tone="bad">{error.message}</Callout>
  {/await}
  {#snippet footer()}
    <button type="button" class="primary" disabled={chosen.length === 0} onclick={add}>
      Add {counted(chosen.length, 'run')}
    </button>
  {/snippet}
</Dialog>

<style>
  .list {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
  }
</style>
