<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import type { RunInfo } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import ViewFrame from '../components/ViewFrame.svelte';
  import { currentView, onShow, show } from '../shell/navigation.svelte.ts';
  import { showError } from '../shell/toasts.svelte.ts';
  import { call, onEvent } from '../workbench/client.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import Choose from './Choose.svelte';
  import ExportMenu from './ExportMenu.svelte';
  import { OpenRun } from './open-run.svelte.ts';
  import ResultsExplorer from './ResultsExplorer.svelte';
  import ResultsLayout from './ResultsLayout.svelte';

  const LEAST_PAUSE_MS = 400;
  /** A large run is redrawn less often, to leave the processor to the fits being timed. */
  const PAUSE_MS_PER_RESULT = 0.1;
  const EXAMPLE = ['nist-low', 'nist-average', 'nist-high'].map((path) => ({ path }));

  let runs = $state.raw<RunInfo[]>();
  let run = $state.raw<OpenRun>();
  const opening = new Job();
  const exporting = new Job();

  async function open(runId: number): Promise<void> {
    const opened = await opening.run((options) => call('results:open', { runId }, options));
    if (opened) run = new OpenRun(opened);
  }

  /** Shows the run asked for; else a run of ours that has begun since the last look; else stays. */
  async function refresh(wanted?: number): Promise<void> {
    const newestSeen = runs?.[0]?.id ?? 0;
    const listed = (runs = await call('run:list', {}));
    const fresh = listed.find(({ id, kind }) => id > newestSeen && kind === 'run');
    const kept = listed.find(({ id }) => id === run?.info.id);
    const runId = wanted ?? (kept ? (fresh ?? kept) : listed[0])?.id;
    if (runId === undefined) run = undefined;
    else if (runId === run?.info.id) await run.catchUp();
    else await open(runId);
  }

  onShow('results', ({ runId }) => refresh(runId));
  $effect(() => onEvent('history-changed', () => currentView() === 'results' && !opening.busy && refresh()));

  // By asking, not by events, so that a run from the command line is followed too.
  $effect(() => {
    const followed = run;
    if (followed?.info.status !== 'running' || currentView() !== 'results') return;
    const pause = Math.max(LEAST_PAUSE_MS, PAUSE_MS_PER_RESULT * followed.info.results);
    const timer = setTimeout(() => followed.catchUp().catch(showError), pause);
    return () => clearTimeout(timer);
  });

  const options = $derived((runs ?? []).map(({ id, name }) => ({ value: id, label: `${id}: ${name}` })));
</script>

<ViewFrame title="Results" fill>
  {#snippet actions()}
    {#if run}
      <Choose label="Run" {options} bind:value={() => run?.info.id ?? 0, open} />
      <ExportMenu {run} job={exporting} />
    {/if}
  {/snippet}
  <ResultsLayout>
    {#snippet notices()}
      {#each [opening, exporting] as job, place (place)}
        {#if job.error}<Callout tone="bad">{job.error}</Callout>{/if}
      {/each}
      {#if opening.busy}<ProgressBar label="Opening the run" oncancel={opening.cancel} />{/if}
      {#if exporting.busy}<ProgressBar
          label={exporting.progress.message ?? 'Exporting'}
          oncancel={exporting.cancel}
        />{/if}
      {#if run && run.info.status !== 'finished'}
        {@const { id: runId, status, cases, casesDone } = run.info}
        {#if status === 'running'}
          <ProgressBar
            label="Running: {casesDone} of {cases} fits"
            fraction={casesDone / cases}
            oncancel={() => call('run:cancel', { runId })}
          />
        {:else}
          <Callout tone="warning">
            This run stopped after {casesDone} of {cases} fits, so its verdict may change.
            <button type="button" class="link" onclick={() => call('run:resume', { runId })}>
              Resume it
            </button>
          </Callout>
        {/if}
      {/if}
    {/snippet}
    {#if run}
      {#key run}<ResultsExplorer explorer={run.explorer} />{/key}
    {:else if runs?.length === 0}
      <EmptyState
        icon={ChartLine}
        title="No results yet"
        text="Run a benchmark to see which minimizer to trust, or import a FitBenchmarking checkpoint."
      >
        <button type="button" class="primary" onclick={() => show('run', { sources: EXAMPLE, start: true })}>
          Benchmark NIST
        </button>
        <button type="button" onclick={() => show('run')}>Set up a run</button>
        <button type="button" onclick={() => show('history')}>Import in History</button>
      </EmptyState>
    {/if}
  </ResultsLayout>
</ViewFrame>
