<!-- @component Browses the folders of the workbench's machine, which a browser's own dialog cannot. -->
<script lang="ts">
  import CornerLeftUp from '@lucide/svelte/icons/corner-left-up';
  import Folder from '@lucide/svelte/icons/folder';
  import { onMount } from 'svelte';
  import type { Output } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { call } from '../workbench/client.ts';
  import { Job } from '../workbench/job.svelte.ts';

  const { answer }: { answer: (path: string | undefined) => void } = $props();
  const job = new Job();
  let listing = $state.raw<Output<'app:folder'>>();
  let typed = $state('');

  async function browse(path: string): Promise<string | undefined> {
    const before = typed;
    const found = await job.run((options) => call('app:folder', { path: path.trim() || '.' }, options));
    if (!found) return undefined;
    listing = found;
    if (typed === before) typed = found.path;
    return found.path;
  }

  async function choose(): Promise<void> {
    const path = await browse(typed);
    if (path) answer(path);
  }

  onMount(() => void browse('.'));
</script>

<Dialog title="Choose a folder" onclose={() => answer(undefined)}>
  <label class="field">
    <span>Folder</span>
    <input bind:value={typed} spellcheck="false" onkeydown={({ key }) => key === 'Enter' && browse(typed)} />
  </label>
  {#if job.error}<Callout tone="bad">{job.error}</Callout>{/if}
  <div class="folders scroll">
    {#if listing}
      {@const { parent, folders, files } = listing}
      <button type="button" class="quiet" onclick={() => browse(parent)}><CornerLeftUp />Up</button>
      {#each folders as { name, path } (path)}
        <button type="button" class="quiet" onclick={() => browse(path)}><Folder />{name}</button>
      {/each}
      <p class="muted">{files} {files === 1 ? 'file' : 'files'} here</p>
    {/if}
  </div>
  {#snippet footer()}
    <button type="button" onclick={() => answer(undefined)}>Cancel</button>
    <button type="button" class="primary" onclick={choose}>Choose</button>
  {/snippet}
</Dialog>

<style>
  .folders {
    display: grid;
    align-content: start;
    height: 280px;
    padding: 4px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  .folders button {
    justify-content: start;
    font-weight: 400;
  }

  p {
    padding: 6px 12px;
  }
</style>
