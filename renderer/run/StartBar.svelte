<!-- @component What the chosen run comes to, what it leaves out, and the button that starts it. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { counted, listed } from '../../core/analysis/wording.ts';
  import { runOptionsSchema } from '../../core/benchmark/options.ts';
  import type { Output } from '../../main/workbench/api.ts';
  import { call } from '../workbench/client.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import { remarksOn } from './remarks.ts';
  import type { Setup } from './setup.svelte.ts';

  const PAUSE_MS = 120;
  const LACKING: Record<string, string> = {
    software: 'Choose at least one package of minimizers.',
    jacobians: 'Choose at least one method for Jacobians.',
    hessians: 'Choose at least one method for Hessians.',
    repeats: 'Timed repeats must be a whole number from 1 to 100,000.',
    maxRuntime: 'The limit per fit must be a positive number of seconds.',
    perturbedStarts: 'Further starts must be a whole number from 0 to 100,000.',
    perturbation: 'The factor for further starts must be at least 1.',
    seed: 'The seed must be a whole number.',
    watts: 'Watts per core must be a positive number.',
  };

  const { setup, onstart }: { setup: Setup; onstart: () => void } = $props();
  const job = new Job();
  let preview = $state.raw<Output<'run:preview'>>();

  const lacking = $derived.by(() => {
    if (setup.sources.length + setup.sets.length === 0) return 'Choose at least one problem.';
    const issue = runOptionsSchema.safeParse(setup.request.options).error?.issues[0];
    return issue && (LACKING[String(issue.path[0])] ?? issue.message);
  });
  const fault = $derived(lacking ?? job.error);
  const remarks = $derived(preview ? remarksOn(preview) : []);

  $effect(() => {
    const { request } = setup;
    if (lacking) return;
    const plan = async (): Promise<void> => {
      preview = (await job.run((options) => call('run:preview', request, options))) ?? preview;
    };
    const timer = setTimeout(plan, PAUSE_MS);
    return () => clearTimeout(timer);
  });
</script>

<div class="bar">
  <div class="grow">
    <p role="status" class:fault>
      {#if fault}
        {fault}
      {:else if preview}
        <strong>{counted(preview.cases, 'fit')}</strong>
        <span class="muted">
          on {counted(preview.costs.length, 'set')}, by {listed([
            ...new Set(preview.costs.flatMap(({ costs }) => costs)),
          ])}
        </span>
      {:else}
        <span class="muted">Counting the fits…</span>
      {/if}
    </p>
    {#if !fault && remarks.length > 0}
      <details>
        <summary>{counted(remarks.length, 'note')} on what is left out or assumed</summary>
        {#each remarks as sentence, at (at)}<p class="muted">{sentence}</p>{/each}
      </details>
    {/if}
  </div>
  <button type="button" class="primary" disabled={!!fault} onclick={onstart}><Play />Start run</button>
</div>

<style>
  .bar {
    display: flex;
    gap: 16px;
    align-items: center;
    padding: 10px 16px;
    border-top: 1px solid var(--border);
    background: var(--surface);
  }

  .grow {
    max-height: 130px;
    overflow: auto;
  }

  .fault,
  summary {
    color: var(--warning);
    white-space: pre-line;
  }
</style>
