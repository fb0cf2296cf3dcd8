<script lang="ts">
  import { untrack } from 'svelte';
  import type { RunOptions } from '../../core/benchmark/options.ts';
  import type { SoftwareInfo } from '../../core/benchmark/software.ts';
  import { ALGORITHM_TYPES } from '../../core/minimizers/minimizer.ts';
  import Callout from '../components/Callout.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import Section from '../components/Section.svelte';
  import { call, onEvent } from '../workbench/client.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import type { Setup } from './setup.svelte.ts';
  import SoftwareGroup from './SoftwareGroup.svelte';

  const { setup }: { setup: Setup } = $props();
  const job = new Job();
  let catalogue = $state.raw<SoftwareInfo[]>([]);

  /** Our own are listed at once; finding other packages takes seconds. */
  async function look(): Promise<void> {
    await job.run(async (options) => {
      if (catalogue.length === 0) catalogue = await call('list:software', { only: [] }, options);
      catalogue = await call('list:software', {}, options);
    });
  }
  $effect(() => {
    void untrack(look);
    return onEvent('software-changed', look);
  });

  /** What an options file asks for stays in sight, installed or not. */
  const isShown = ({ id, available }: SoftwareInfo): boolean =>
    available || setup.options.software.includes(id);
  const missing = $derived(
    catalogue.filter((software) => !isShown(software) && software.minimizers.length > 0),
  );
  const types = $derived(setup.options.algorithmTypes.join(' or '));

  function chooseType(type: string): void {
    setup.options.algorithmTypes = type.split(' or ') as RunOptions['algorithmTypes'];
    setup.options.minimizers = {};
  }
</script>

<Section title="Minimizers" card>
  {#snippet actions()}
    <select aria-label="Type of algorithm" bind:value={() => types, chooseType}>
      {#each new Set(['all', ...ALGORITHM_TYPES, types]) as type (type)}
        <option value={type}>
          {type === 'all' ? 'Any type' : type.replace(/^ls$/, 'least squares').replaceAll('_', ' ')}
        </option>
      {/each}
    </select>
  {/snippet}
  <div class="scroll stack grow">
    {#if job.error}<Callout tone="bad">{job.error}</Callout>{/if}
    {#each catalogue.filter(isShown) as software (software.id)}<SoftwareGroup {software} {setup} />{/each}
    {#if job.busy}
      <ProgressBar label="Looking for other software" />
    {:else if missing.length > 0}
      <details>
        <summary class="muted">Other software, and how to get it ({missing.length})</summary>
        {#each missing as software (software.id)}<SoftwareGroup {software} {setup} />{/each}
      </details>
    {/if}
  </div>
</Section>

<style>
  .scroll {
    container-type: inline-size;
    gap: 6px;
    margin: 0 -4px;
    padding: 0 4px;
  }

  summary {
    padding: 4px 0;
  }
</style>
