<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import FileUp from '@lucide/svelte/icons/file-up';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { ComponentProps } from 'svelte';
  import type { FileInput } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { saveFile } from '../components/save-file.ts';
  import ViewFrame from '../components/ViewFrame.svelte';
  import { library } from '../datasets/library.svelte.ts';
  import { onShow } from '../shell/navigation.svelte.ts';
  import { call } from '../workbench/client.ts';
  import { chooseFiles, nameOf } from '../workbench/files.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import MinimizerPicker from './MinimizerPicker.svelte';
  import ProblemPicker from './ProblemPicker.svelte';
  import { remarksOn } from './remarks.ts';
  import RunMonitor from './RunMonitor.svelte';
  import SettingsPanel from './SettingsPanel.svelte';
  import { Setup } from './setup.svelte.ts';
  import StartBar from './StartBar.svelte';

  const setup = new Setup();
  const [starting, loading] = [new Job(), new Job()];
  let watched = $state.raw<ComponentProps<typeof RunMonitor>>();
  let isWatching = $state(false);
  /** What the last options file had to say. */
  let notes = $state.raw<string[]>([]);

  onShow('run', async ({ files, start: atOnce, ...request }) => {
    library.open();
    if (!files && !request.sources && !request.sets && !request.options) return;
    setup.adopt(request);
    isWatching = false;
    if (request.options) notes = [];
    if (files) await loadOptions(files);
    if (atOnce) await start();
  });

  async function start(): Promise<void> {
    const { request } = setup;
    const started = await starting.run((options) => call('run:start', request, options));
    if (!started) return;
    watched = {
      runId: started.run.id,
      remarks: remarksOn(started),
    };
    isWatching = true;
  }

  async function loadOptions([file, ...others]: FileInput[]): Promise<void> {
    const read = file && (await loading.run((options) => call('options:read', { file }, options)));
    if (!read) return;
    setup.adopt({ options: read.options });
    const namesOutput = read.resultsDir ?? read.checkpointFilename;
    notes = [
      `The options are those of ${nameOf(file)}${others.length ? ', the first of the files' : ''}.`,
      ...read.notes,
      ...(namesOutput
        ? ['Its results_dir and checkpoint_filename hold on the command line; here, export from Results.']
        : []),
    ];
  }

  async function saveOptions(): Promise<void> {
    const text = await loading.run((options) => call('options:write', setup.request.options ?? {}, options));
    if (text) saveFile('options.ini', text);
  }

  function reset(): void {
    setup.adopt({ options: {} });
    notes = [];
    starting.error = loading.error = undefined;
  }

  const fault = $derived(loading.error ?? starting.error);
</script>

<ViewFrame title="Run" subtitle={isWatching ? '' : 'Every chosen minimizer fits every chosen problem'} fill>
  {#snippet actions()}
    {#if isWatching}
      <button type="button" onclick={() => (isWatching = false)}>
        <SlidersHorizontal />Set up another run
      </button>
    {:else}
      {#if watched}<button type="button" class="quiet" onclick={() => (isWatching = true)}>
          Back to the last run
        </button>{/if}
      <button
        type="button"
        class="icon"
        aria-label="Reset the options"
        title="Reset the options"
        onclick={reset}
      >
        <RotateCcw />
      </button>
      <button type="button" onclick={async () => loadOptions(await chooseFiles({ accept: '.ini' }))}>
        <FileUp />Load options…
      </button>
      <button type="button" onclick={saveOptions}><FileDown />Save options</button>
    {/if}
  {/snippet}

  {#if isWatching && watched}
    {#key watched.runId}<RunMonitor {...watched} />{/key}
  {:else if starting.busy}
    <div class="starting"><ProgressBar label="Reading the problems" /></div>
  {/if}
  <div class="setup" hidden={isWatching || starting.busy}>
    {#if fault || notes.length > 0}
      <div class="messages">
        <Callout tone={fault ? 'bad' : 'info'}>{fault ?? notes.join(' ')}</Callout>
      </div>
    {/if}
    <div class="panels">
      <ProblemPicker {setup} />
      <MinimizerPicker {setup} />
      <SettingsPanel {setup} />
    </div>
    <StartBar {setup} onstart={start} />
  </div>
</ViewFrame>

<style>
  .setup {
    display: flex;
    flex-direction: column;
  }

  .starting {
    padding: 16px;
  }

  .messages {
    padding: 12px 12px 0;
    white-space: pre-line;
  }

  .panels {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / clamp(250px, 20vw, 380px) minmax(0, 1fr) clamp(260px, 18vw, 340px);
    gap: 12px;
    min-height: 0;
    padding: 12px;
  }
</style>
