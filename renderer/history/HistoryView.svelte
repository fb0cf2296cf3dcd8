<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FileUp from '@lucide/svelte/icons/file-up';
  import GitCompare from '@lucide/svelte/icons/git-compare';
  import GitMerge from '@lucide/svelte/icons/git-merge';
  import History from '@lucide/svelte/icons/history';
  import { DEFAULT_TOLERANCE } from '../../core/analysis/solved.ts';
  import { counted } from '../../core/analysis/wording.ts';
  import { safeFileName } from '../../core/documents/file-name.ts';
  import { messageOf } from '../../core/errors.ts';
  import type { FileInput, Output, RunInfo } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { saveFile } from '../components/save-file.ts';
  import Tabs from '../components/Tabs.svelte';
  import ViewFrame from '../components/ViewFrame.svelte';
  import { currentView, onShow, show } from '../shell/navigation.svelte.ts';
  import { toast } from '../shell/toasts.svelte.ts';
  import { call, onEvent } from '../workbench/client.ts';
  import { chooseFiles, nameOf } from '../workbench/files.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import ComparePage, { type CompareRequest } from './ComparePage.svelte';
  import {
    comparisonEntry,
    type Entry,
    fitEntry,
    matching,
    runEntry,
    type SavedComparison,
  } from './entries.ts';
  import EntryTable from './EntryTable.svelte';

  /** A run of another process sends no events, so a running one is asked after. */
  const POLL_MS = 1000;
  const TABS = {
    runs: {
      label: 'Runs',
      empty: 'No runs yet',
      advice: 'Every benchmark is kept here. Run one, or import a FitBenchmarking checkpoint.',
    },
    fits: {
      label: 'Fits',
      empty: 'No saved fits',
      advice: 'Fit a curve to your data and save it, to find it here later.',
    },
    comparisons: {
      label: 'Comparisons',
      empty: 'No saved comparisons',
      advice: 'Tick two or more runs, compare them, and save the comparison.',
    },
  };
  type Tab = keyof typeof TABS;

  const [reading, importing, exporting] = [new Job(), new Job(), new Job()];
  let stored = $state.raw<[RunInfo[], Output<'fit:list'>, SavedComparison[]]>();
  let tab = $state<Tab>('runs');
  let search = $state('');
  let ticked = $state.raw<number[]>([]);
  let comparing = $state.raw<CompareRequest>();
  let notices = $state.raw<{ tone: 'warning' | 'bad'; text: string }[]>([]);

  const [runs, fits, comparisons] = $derived(stored ?? [[], [], []]);
  const entries = $derived<Record<Tab, Entry[]>>({
    runs: runs.map(runEntry),
    fits: fits.map(fitEntry),
    comparisons: comparisons.map((saved) => comparisonEntry(saved, runs, () => (comparing = saved))),
  });
  const tabs = $derived(
    (Object.keys(TABS) as Tab[]).map((value) => ({
      value,
      label: `${TABS[value].label} (${matching(entries[value], search).length})`,
    })),
  );
  const found = $derived(matching(entries[tab], search));
  /** Oldest first, which makes the oldest the baseline. */
  const selected = $derived(
    runs
      .map(({ id }) => id)
      .filter((id) => ticked.includes(id))
      .reverse(),
  );

  async function refresh(): Promise<void> {
    stored =
      (await reading.run(() =>
        Promise.all([call('run:list', {}), call('fit:list', {}), call('comparison:list', {})]),
      )) ?? stored;
  }

  onShow('history', ({ files = [] }) => Promise.all([refresh(), importFiles(files)]));
  $effect(() => onEvent('history-changed', () => currentView() === 'history' && refresh()));
  $effect(() => {
    if (currentView() !== 'history' || !runs.some(({ status }) => status === 'running')) return;
    const timer = setTimeout(refresh, POLL_MS);
    return () => clearTimeout(timer);
  });

  async function importFiles(files: FileInput[]): Promise<void> {
    if (files.length === 0) return;
    [notices, tab, search, comparing] = [[], 'runs', '', undefined];
    await importing.run(async ({ signal, onProgress }) => {
      for (const file of files) {
        onProgress({ message: `Importing ${nameOf(file)}` });
        try {
          const { run, warnings } = await call('history:import', { file }, { signal });
          notices = [...notices, ...warnings.map((text) => ({ tone: 'warning' as const, text }))];
          const action = { label: 'Open results', run: () => show('results', { runId: run.id }) };
          toast({
            text: `Imported run ${run.id}, with ${counted(run.results, 'result')}.`,
            tone: 'good',
            action,
          });
        } catch (error) {
          signal.throwIfAborted();
          notices = [...notices, { tone: 'bad', text: messageOf(error) }];
        }
      }
    });
  }

  const chooseImport = async (): Promise<void> =>
    importFiles(await chooseFiles({ accept: '.json', multiple: true }));

  async function exportRun({ id: runId, name }: Entry): Promise<void> {
    const exported = await exporting.run((options) => call('history:export', { runId }, options));
    if (exported?.bytes) saveFile(`${safeFileName(name)}.json`, exported.bytes);
  }

  function compare([baselineId, ...runIds]: number[]): void {
    comparing = { baselineId, runIds, tolerance: DEFAULT_TOLERANCE, differencesOnly: true };
  }
</script>

{#snippet runActions(entry: Entry)}
  {#if runs.find(({ id }) => id === entry.id)?.status === 'interrupted'}
    <button
      type="button"
      aria-label="Resume {entry.name}"
      onclick={() => call('run:resume', { runId: entry.id })}
    >
      Resume
    </button>
  {/if}
  <button
    type="button"
    class="icon"
    aria-label="Export {entry.name}"
    title="Export as a checkpoint"
    disabled={exporting.busy}
    onclick={() => exportRun(entry)}
  >
    <Download />
  </button>
{/snippet}

{#if comparing}
  {#key comparing}<ComparePage request={comparing} {runs} onclose={() => (comparing = undefined)} />{/key}
{:else}
  <ViewFrame title="History">
    {#snippet actions()}
      <input type="search" aria-label="Search the history" placeholder="Search" bind:value={search} />
      <button type="button" onclick={chooseImport}><FileUp />Import</button>
      {#if tab === 'runs' && runs.length > 0}
        <button
          type="button"
          disabled={selected.length < 2}
          onclick={() => show('merge', { runIds: selected })}
        >
          <GitMerge />Merge
        </button>
        <button
          type="button"
          class="primary"
          disabled={selected.length < 2}
          onclick={() => compare(selected)}
        >
          <GitCompare />Compare
        </button>
      {/if}
    {/snippet}
    <div class="stack">
      {#each [reading, importing, exporting] as { error }, k (k)}{#if error}<Callout tone="bad">
            {error}
          </Callout>{/if}{/each}
      {#each notices as { tone, text }, k (k)}<Callout {tone}>{text}</Callout>{/each}
      {#if importing.busy}<ProgressBar
          label={importing.progress.message ?? 'Importing'}
          oncancel={importing.cancel}
        />{/if}
      {#if exporting.busy}<ProgressBar label="Exporting" oncancel={exporting.cancel} />{/if}
      <Tabs label="Kind" {tabs} bind:value={tab}>
        {#if found.length > 0 && tab === 'runs'}
          <div class="stack">
            <EntryTable label="Runs" entries={found} bind:selected={ticked} actions={runActions} />
            <p class="muted">
              {selected.length < 2
                ? 'Tick two or more runs to compare or merge them.'
                : `${selected.length} runs are ticked.`}
            </p>
          </div>
        {:else if found.length > 0}
          {#key tab}<EntryTable label={TABS[tab].label} entries={found} />{/key}
        {:else if entries[tab].length > 0}
          <p class="muted">Nothing here matches "{search}".</p>
        {:else if stored}
          <EmptyState icon={History} title={TABS[tab].empty} text={TABS[tab].advice}>
            {#if tab === 'fits'}<button type="button" class="primary" onclick={() => show('fit')}>
                Fit a curve
              </button>
            {:else if runs.length > 1}<button
                type="button"
                class="primary"
                onclick={() => compare([runs[1].id, runs[0].id])}
              >
                Compare the last two runs
              </button>
            {:else}
              <button
                type="button"
                class="primary"
                onclick={() => show('run', { sources: [{ path: 'nist-low' }], start: true })}
              >
                Benchmark a NIST set
              </button>
              <button type="button" onclick={chooseImport}>Import a checkpoint</button>
            {/if}
          </EmptyState>
        {/if}
      </Tabs>
    </div>
  </ViewFrame>
{/if}
