<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import type { Output } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import ViewFrame from '../components/ViewFrame.svelte';
  import { currentView, onShow } from '../shell/navigation.svelte.ts';
  import { toast } from '../shell/toasts.svelte.ts';
  import { call } from '../workbench/client.ts';
  import { chooseFiles, nameOf } from '../workbench/files.ts';
  import DataSection from './DataSection.svelte';
  import FitActions from './FitActions.svelte';
  import MethodSection from './MethodSection.svelte';
  import ModelSection from './ModelSection.svelte';
  import ParameterSection from './ParameterSection.svelte';
  import ReadingOptions from './ReadingOptions.svelte';
  import ResultsPane from './ResultsPane.svelte';
  import SeriesSection from './SeriesSection.svelte';
  import { Session } from './session.svelte.ts';

  const session = new Session();
  const { dataset, loading } = $derived(session);
  let catalog = $state.raw<Output<'fit:catalog'>>({ models: [], minimizers: [], costs: [] });
  let pasted = $state<string>();

  void call('fit:catalog', {}).then((found) => (catalog = found));
  $effect(() => session.previewer.follow());

  onShow('fit', ({ fitId, files = [] }) => {
    if (fitId !== undefined) void session.open(fitId);
    if (files.length > 0) void session.read({ file: files[0] });
    if (files.length > 1)
      toast({ text: `One file is fitted at a time, so only ${nameOf(files[0])} was opened.` });
  });

  async function open(): Promise<void> {
    const [file] = await chooseFiles();
    if (file) await session.read({ file });
  }

  function readText(text: string): void {
    pasted = undefined;
    void session.read({ file: { name: 'Pasted data', bytes: new TextEncoder().encode(text) } });
  }

  const isElsewhere = ({ target }: Event): boolean =>
    currentView() !== 'fit' || !!(target as Element).closest?.('dialog');

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (isElsewhere(event) || (event.target as Element).matches?.('input, textarea') || !text.includes('\n'))
      return;
    event.preventDefault();
    readText(text);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (isElsewhere(event)) return;
    session.settings.obeyShortcut(event);
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    void session.fit();
    event.preventDefault();
  }
</script>

<svelte:window {onpaste} {onkeydown} />

<ViewFrame title="Fit" subtitle={session.saved?.name ?? dataset?.name} fill={!!dataset}>
  {#snippet actions()}
    {#if dataset}<FitActions {session} />{/if}
  {/snippet}
  {#if loading.busy}
    <div class="card loading"><ProgressBar label="Reading" oncancel={loading.cancel} /></div>
  {/if}
  {#if dataset}
    <div class="panes">
      <div class="scroll settings" onfocusout={() => session.settings.endStep()}>
        <DataSection {session} {dataset} onopen={open} onpaste={() => (pasted = '')} />
        <ModelSection {session} models={catalog.models} />
        <ParameterSection {session} />
        {#if dataset.kind === 'series'}<SeriesSection {session} series={dataset.series} />{/if}
        {#if dataset.kind !== 'batch'}<MethodSection {session} {dataset} {catalog} />{/if}
      </div>
      <ResultsPane {session} />
    </div>
  {:else}
    {#if loading.error}
      <div class="stack">
        <Callout tone="bad">{loading.error}</Callout>
        {#if session.source}<ReadingOptions {session} source={session.source} open />{/if}
      </div>
    {/if}
    <EmptyState
      icon={ChartSpline}
      title="Fit your own data"
      text="Drop a file here or paste a table: x, y and errors for one curve; k, x and y or a .ddm file for a series; a matrix for a batch."
    >
      <div class="stack">
        <div class="row centred">
          <button type="button" class="primary" onclick={() => session.trySample('curve')}>
            Try a sample fit
          </button>
          <button type="button" onclick={open}>Open a file</button>
          <button type="button" onclick={() => (pasted = '')}>Paste a table</button>
        </div>
        <div class="row centred">
          <button type="button" class="link" onclick={() => session.trySample('series')}>
            Sample series
          </button>
          <span class="muted" aria-hidden="true">·</span>
          <button type="button" class="link" onclick={() => session.trySample('batch')}>Sample batch</button>
        </div>
      </div>
    </EmptyState>
  {/if}
</ViewFrame>

{#if pasted !== undefined}
  <Dialog title="Paste a table" onclose={() => (pasted = undefined)}>
    <textarea
      class="mono"
      rows="12"
      aria-label="Table"
      spellcheck="false"
      placeholder="Columns copied from a spreadsheet or a text file"
      bind:value={pasted}></textarea>
    {#snippet footer()}
      <button type="button" class="primary" disabled={!pasted?.trim()} onclick={() => readText(pasted ?? '')}>
        Use these data
      </button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template-columns: clamp(400px, 34%, 540px) minmax(0, 1fr);
    grid-template-rows: minmax(0, 1fr);
    height: 100%;
    min-height: 0;
  }
  .settings {
    border-right: 1px solid var(--border);
  }
  .loading {
    position: fixed;
    right: 24px;
    bottom: 16px;
    z-index: 7;
    width: 320px;
  }
  .centred {
    justify-content: center;
  }
</style>
