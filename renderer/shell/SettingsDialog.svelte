<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onMount } from 'svelte';
  import type { Input, Output } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { call } from '../workbench/client.ts';
  import { chooseFiles } from '../workbench/files.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import { desktop } from '../workbench/transport.ts';

  const { onclose }: { onclose: () => void } = $props();
  const job = new Job();
  let about = $state.raw<Output<'app:about'>>();
  let pluginPath = $state('');
  const paths = $derived(about?.plugins.map(({ path }) => path) ?? []);

  onMount(async () => (about = await call('app:about', {})));

  async function change(changes: Input<'app:set'>): Promise<void> {
    await job.run(async () => {
      await call('app:set', changes);
      about = await call('app:about', {});
    });
  }

  async function addPlugin(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    await change({ plugins: [...new Set([...paths, pluginPath.trim()])] });
    if (!job.error) pluginPath = '';
  }

  async function browse(): Promise<void> {
    const [file] = await chooseFiles({ accept: '.js,.mjs,.cjs,.ts' });
    if (file && 'path' in file) pluginPath = file.path;
  }
</script>

<Dialog title="Settings" width={600} {onclose}>
  {#if about}
    <label class="field">
      <span>Python for SciPy, lmfit, Minuit, NLopt and Bumps</span>
      <input
        value={about.python}
        placeholder="Found automatically"
        spellcheck="false"
        onchange={({ currentTarget }) => change({ python: currentTarget.value.trim() })}
      />
    </label>

    <h3>Plug-ins</h3>
    <p class="muted">
      A plug-in is a JavaScript module that adds a minimizer, cost function, derivative method, model or
      format. It runs with your rights, so add only one that you trust. Edits and removals take effect at the
      next start.
    </p>
    {#each about.plugins as { path, fault } (path)}
      <div class="row">
        <code class="grow truncate" title={fault ?? path}>{path}</code>
        <span class={['badge', fault ? 'bad' : 'good']}>{fault ? 'Failed' : 'Loaded'}</span>
        <button
          type="button"
          class="icon"
          aria-label="Remove {path}"
          onclick={() => change({ plugins: paths.filter((other) => other !== path) })}
        >
          <X />
        </button>
      </div>
    {/each}
    <form class="row" onsubmit={addPlugin}>
      <input
        class="grow"
        aria-label="Plug-in file"
        placeholder="Path of a plug-in file"
        bind:value={pluginPath}
      />
      {#if desktop}<button type="button" onclick={browse}>Browse…</button>{/if}
      <button disabled={!pluginPath.trim()}>Add plug-in</button>
    </form>
    {#if job.error}<Callout tone="bad">{job.error}</Callout>{/if}

    <h3>History</h3>
    <code>{about.historyFile}</code>
  {/if}
</Dialog>
