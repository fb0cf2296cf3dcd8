<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import Play from '@lucide/svelte/icons/play';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { counted } from '../../core/analysis/wording.ts';
  import type { FileInput } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import ViewFrame from '../components/ViewFrame.svelte';
  import { chooseFolder } from '../shell/folder-choice.svelte.ts';
  import { onShow, show } from '../shell/navigation.svelte.ts';
  import { call } from '../workbench/client.ts';
  import { chooseFiles, nameOf } from '../workbench/files.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import DatasetTree from './DatasetTree.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import { fileNameOf, library, NIST_SOURCES } from './library.svelte.ts';
  import PaneHeader from './PaneHeader.svelte';
  import ProblemPane from './ProblemPane.svelte';
  import RemoveDialog from './RemoveDialog.svelte';
  import type { Selection } from './selection.ts';
  import SetPane from './SetPane.svelte';

  const adding = new Job();
  let selected = $state.raw<Selection>();
  /** Those that wait for the import dialog. */
  let tables = $state.raw<FileInput[]>([]);
  let removing = $state(false);

  const set = $derived(library.sets.find(({ key }) => key === selected?.set));
  const problem = $derived(set?.problems.find(({ file }) => file === selected?.file));
  const skipped = $derived(set?.skipped.find(({ file }) => file === selected?.file));
  const total = $derived(library.sets.reduce((sum, { problems }) => sum + problems.length, 0));

  onShow('datasets', ({ files }) => {
    library.open();
    return files && add(files);
  });

  async function add(files: FileInput[]): Promise<void> {
    if (files.length === 0) return;
    const areTables = files.every((file) => /\.(csv|tsv|xlsx|npy)$/i.test(nameOf(file)));
    const added = await adding.run(async (options) =>
      areTables ? { tables: true, paths: [] as string[] } : call('problem:add', { files }, options),
    );
    if (added?.tables) tables = files.filter((file) => !('path' in file && added.paths.includes(file.path)));
    if (!added?.paths.length) return;
    await library.refresh(({ path }) => added.paths.includes(path));
    const first = library.sets.find(({ source }) => added.paths.includes(source.path));
    if (first)
      selected = {
        set: first.key,
        file: first.problems.length === 1 && !first.skipped.length ? first.problems[0].file : undefined,
      };
  }

  async function addFolder(): Promise<void> {
    const path = await chooseFolder();
    if (path) await add([{ path }]);
  }

  async function closeImport(file?: string): Promise<void> {
    tables = file ? tables.slice(1) : [];
    if (!file) return;
    await library.refresh((source) => !!source.tables);
    const imported = library.sets.find(({ source }) => source.tables);
    if (imported) selected = { set: imported.key, file };
  }

  const importFiles = async (): Promise<void> => add(await chooseFiles({ multiple: true }));
</script>

<ViewFrame
  title="Datasets"
  subtitle={total ? `${counted(total, 'problem')} in ${counted(library.sets.length, 'set')}` : ''}
  fill
>
  {#snippet actions()}
    <button
      type="button"
      class="icon"
      aria-label="Read the folders again"
      title="Read the folders again"
      onclick={() => library.refresh(({ kind }) => kind !== 'bundled')}
    >
      <RefreshCw />
    </button>
    <button type="button" onclick={addFolder}><FolderPlus />Add folder…</button>
    <button type="button" onclick={importFiles}><FileUp />Import files…</button>
  {/snippet}

  <div class="panes">
    <section class="tree" aria-label="Problem sets"><DatasetTree bind:selected /></section>
    {#key `${selected?.set}\n${selected?.file}`}
      <section class="scroll stack pane" aria-label="Details">
        {#if adding.busy}<ProgressBar label="Reading the files" oncancel={adding.cancel} />{/if}
        {#if adding.error}
          <Callout tone="bad">
            <p class="lines">{adding.error}</p>
            <button type="button" class="link" onclick={() => (adding.error = undefined)}>Dismiss</button>
          </Callout>
        {/if}
        {#if set && problem}
          <ProblemPane {set} {problem} onremove={() => (removing = true)} />
        {:else if skipped}
          <PaneHeader title={fileNameOf(skipped.file)} path={skipped.file} />
          <Callout tone="warning">This file is skipped. {skipped.reason}</Callout>
        {:else if set}
          <SetPane
            {set}
            onopen={(file) => (selected = { set: set.key, file })}
            onremove={() => (removing = true)}
          />
        {:else}
          <EmptyState
            icon={FlaskConical}
            title="Which minimizer should you trust?"
            text="Compare them on NIST's 27 reference problems, whose answers are certified. Or pick a problem from the list, or drop your own problem files, folders and tables here."
          >
            <button
              type="button"
              class="primary"
              onclick={() => show('run', { sources: NIST_SOURCES, options: {}, start: true })}
            >
              <Play />Benchmark NIST
            </button>
          </EmptyState>
        {/if}
      </section>
    {/key}
  </div>
</ViewFrame>

{#if tables.length > 0}
  {#key tables[0]}<ImportDialog file={tables[0]} onclose={closeImport} />{/key}
{/if}
{#if removing && set}
  <RemoveDialog {set} file={problem?.file} onclose={() => (removing = false)} />
{/if}

<style>
  .panes {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(260px, 20vw, 340px) minmax(0, 1fr);
  }

  .tree {
    display: flex;
    flex-direction: column;
    padding: 12px;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }

  .pane {
    padding: 16px;
  }

  .lines {
    white-space: pre-line;
  }
</style>
