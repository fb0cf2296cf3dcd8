<!-- @component Tells which holes can be run on this machine, and runs them. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { groupBy } from '../../core/analysis/groups.ts';
  import { counted } from '../../core/analysis/wording.ts';
  import type { Input, Output } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { chooseFolder } from '../shell/folder-choice.svelte.ts';
  import { call } from '../workbench/client.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import type { Grid } from './draft.svelte.ts';

  const {
    grid,
    onfilled,
    onclose,
  }: { grid: Grid; onfilled: (runIds: number[]) => void; onclose: () => void } = $props();
  const [searching, running] = [new Job(), new Job()];
  const folders: string[] = [];
  let found = $state.raw<Output<'merge:missing'>>();

  function request(): Input<'merge:fill'> {
    const gaps = [...groupBy(grid.holes(), ({ row }) => row)].map(([row, holes]) => ({
      problem: grid.rows[row].problem,
      columns: holes.map(({ column }) => grid.columns[column]),
    }));
    // The repeats, seed and time limit of the earliest source that records them.
    const earlier = grid.parts
      .flatMap(({ dataset }) => dataset.origins)
      .find(({ options }) => options)?.options;
    return {
      label: grid.label,
      gaps,
      folders,
      options: { ...earlier, name: `Missing cells of ${grid.label}` },
    };
  }

  async function search(): Promise<void> {
    found = await searching.run((options) => call('merge:missing', request(), options));
  }

  async function searchElsewhere(): Promise<void> {
    const folder = await chooseFolder();
    if (folder && folders.push(folder)) await search();
  }

  async function run(): Promise<void> {
    const filled = await running.run((options) => call('merge:fill', request(), options));
    if (!filled) return;
    onfilled(filled.runIds);
    onclose();
  }

  onMount(() => {
    void search();
    return () => [searching, running].forEach((job) => job.cancel());
  });
</script>

<Dialog title="Run missing cells" {onclose}>
  {#if searching.busy}<ProgressBar label="Looking for the problems and minimizers" />
  {:else if found}
    <p>
      {#if found.cells > 0}{counted(found.cells, 'cell')} can be run on this machine. The run is stored in the history,
        and joins the merge as its last source.
      {:else}None of the missing cells can be run on this machine.{/if}
    </p>
    {#each found.obstacles as { reason, cells } (reason)}<Callout tone="warning">
        {counted(cells, 'cell')}: {reason}
      </Callout>{/each}
    {#if found.obstacles.length > 0}<p class="muted">
        Problems are looked for in the history and in Datasets. Their data and starts must match.
      </p>{/if}
  {/if}
  {#each [searching, running] as { error }, place (place)}{#if error}<Callout tone="bad">
        {error}
      </Callout>{/if}{/each}
  {#if running.busy}<ProgressBar
      label="Fitting"
      fraction={running.progress.fraction}
      oncancel={running.cancel}
    />{/if}
  {#snippet footer()}
    {#if found?.obstacles.length}<button type="button" disabled={running.busy} onclick={searchElsewhere}>
        Look in a folder
      </button>{/if}
    <button
      type="button"
      class="primary"
      disabled={!found?.cells || searching.busy || running.busy}
      onclick={run}
    >
      Run {counted(found?.cells ?? 0, 'cell')}
    </button>
  {/snippet}
</Dialog>
