<!-- @component One run while its results arrive, and its verdict when they are all here. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { onDestroy } from 'svelte';
  import { costsOf, ofCost } from '../../core/analysis/grid.ts';
  import { findingsOf } from '../../core/analysis/verdict-text.ts';
  import { counted } from '../../core/analysis/wording.ts';
  import Callout from '../components/Callout.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import Notes from '../datasets/Notes.svelte';
  import { OpenRun } from '../results/open-run.svelte.ts';
  import Standings from '../results/Standings.svelte';
  import { currentView, onShow, show } from '../shell/navigation.svelte.ts';
  import { call, onEvent } from '../workbench/client.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import LatestFits from './LatestFits.svelte';

  const LEAST_PAUSE_MS = 250;
  /** A large run is redrawn less often, to leave the processor to the fits being timed. */
  const PAUSE_MS_PER_RESULT = 0.1;

  const { runId, remarks }: { runId: number; remarks: string[] } = $props();
  const job = new Job();
  let opened = $state.raw<OpenRun>();
  let stopCause = $state<string>();

  function follow(): Promise<void> {
    return job.run(async ({ signal }) => {
      const live = (opened = new OpenRun(await call('run:open', { runId }, { signal })));
      while (live.info.status === 'running' && !signal.aborted) {
        const pause = Math.max(LEAST_PAUSE_MS, PAUSE_MS_PER_RESULT * live.info.results);
        await new Promise((resolve) => setTimeout(resolve, pause));
        if (currentView() === 'run') await live.catchUp();
      }
    });
  }

  // It may have been resumed or deleted in another view.
  onShow('run', follow);
  onDestroy(job.cancel);
  $effect(() => onEvent('run-progress', (event) => event.runId === runId && (stopCause = event.error)));

  const run = $derived(job.error ? undefined : opened?.info);
  const verdicts = $derived.by(() => {
    if (!opened || job.error) return [];
    const { study, settings } = opened.explorer;
    return costsOf(study).map((cost) => ({ cost, ...findingsOf(study, ofCost(study, cost), settings) }));
  });

  async function resume(): Promise<void> {
    await call('run:resume', { runId });
    await follow();
  }
</script>

<div class="scroll monitor">
  <div class="stack">
    {#if job.error}<Callout tone="bad">{job.error}</Callout>{/if}
    {#if run}
      <div class="card stack">
        <div class="row">
          <h2 class="truncate">{run.name}</h2>
          <span
            role="status"
            class={['badge', { running: 'info', finished: 'good', interrupted: 'warning' }[run.status]]}
          >
            {{ running: 'Running', finished: 'Finished', interrupted: 'Stopped' }[run.status]}
          </span>
          <span class="muted grow">
            {#if run.status === 'finished'}{counted(run.cases, 'fit')}{/if}
            {#if run.status === 'interrupted'}after {run.casesDone} of {counted(run.cases, 'fit')}{/if}
          </span>
          {#if run.status === 'interrupted'}<button type="button" onclick={resume}>Resume</button>{/if}
          <button
            type="button"
            class:primary={run.status !== 'running'}
            onclick={() => show('results', { runId })}
          >
            Open in Results<ArrowRight />
          </button>
        </div>
        {#if run.status === 'running'}
          <ProgressBar
            label="{run.casesDone} of {counted(run.cases, 'fit')}"
            fraction={run.casesDone / run.cases}
            oncancel={() => call('run:cancel', { runId })}
          />
        {/if}
        {#if stopCause}<Callout tone="bad">{stopCause}</Callout>{/if}
      </div>
    {:else if job.busy}
      <ProgressBar label="Opening the run" />
    {/if}

    {#each verdicts as { cost, verdict, findings, notes } (cost)}
      <section class="card stack" aria-label="Verdict by {cost}">
        <h3>{run?.status === 'finished' ? 'Verdict' : 'So far'} <span class="muted">by {cost}</span></h3>
        {#if run?.status === 'finished'}
          {#each findings as { claim, evidence } (claim)}
            <p class="prose"><strong>{claim}</strong> <span class="muted">{evidence}</span></p>
          {/each}
        {/if}
        <Standings {verdict} />
        <p class="muted prose">{run?.status === 'finished' ? notes.join(' ') : notes[0]}</p>
      </section>
    {/each}
    {#if opened && run?.results && run.status !== 'finished'}
      <div class="card"><LatestFits datasets={opened.explorer.datasets} /></div>
    {/if}
    <Notes notes={remarks} />
  </div>
</div>

<style>
  .monitor {
    padding: 16px;
  }

  .monitor > .stack {
    max-width: 1200px;
    margin: 0 auto;
  }

  .card.stack {
    gap: 8px;
  }

  h3 .muted {
    font-weight: 400;
  }

  strong {
    font-weight: 600;
  }

  .prose {
    max-width: 130ch;
  }
</style>
