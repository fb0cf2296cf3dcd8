<!-- @component Makes a problem of a table: choose its columns, give a formula, and see the start on the data. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { counted } from '../../core/analysis/wording.ts';
  import type { TableOptions } from '../../core/formats/table/options.ts';
  import type { FileInput, Input, Output } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { show } from '../shell/navigation.svelte.ts';
  import { call } from '../workbench/client.ts';
  import { nameOf } from '../workbench/files.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import DialectFields from './DialectFields.svelte';
  import Notes from './Notes.svelte';
  import StartPlot from './StartPlot.svelte';
  import TablePreview from './TablePreview.svelte';

  interface Props {
    file: FileInput;
    /** With the path of the new problem file, if one was made. */
    onclose: (imported?: string) => void;
  }

  type Request = Input<'problem:preview-table'>;
  const ROLES = [
    ['x', 'x column'],
    ['y', 'y column'],
    ['e', 'Errors'],
  ] as const;
  const TYPING_MS = 200;

  const { file, onclose }: Props = $props();
  const [reading, saving] = [new Job(), new Job()];
  let name = $state(untrack(() => nameOf(file).replace(/\.[^.]*$/, '')));
  let dialect = $state<TableOptions>({});
  let columns = $state.raw<Request['columns']>();
  let formula = $state('a + b*x');
  /** Each with the formula that it was typed for, which a built-in model's parameters do not appear in. */
  const typedStarts = new SvelteMap<string, { value: number; typedFor: string }>();
  let preview = $state.raw<Output<'problem:preview-table'>>();
  /** These outlast a fault, so that the fields do not vanish while a formula is half typed. */
  let picture = $state.raw<Output<'problem:picture'>>();
  let sheets = $state.raw<string[]>();

  const shown = $derived(columns ?? (preview?.chosen && { ...preview.chosen, x: preview.chosen.x[0] }));
  const roles = $derived(new Map(ROLES.map(([role]) => [shown?.[role], role])));
  const request: Request = $derived.by(() => {
    const words = new Set(formula.split(/[^\p{L}\p{N}_.]+/u));
    const starts = [...typedStarts].flatMap(([key, { value, typedFor }]) =>
      words.has(key) || typedFor === formula ? `${key}=${value}` : [],
    );
    const whole = [formula, starts.join(', ')].filter(Boolean).join('; ');
    return { file, name: 'preview', table: { ...dialect }, columns, formula: whole };
  });

  $effect(() => {
    const wanted = request;
    const timer = setTimeout(
      async () => {
        preview = (await reading.run((options) => call('problem:preview-table', wanted, options))) ?? preview;
        picture = preview?.chosen && (preview.picture ?? picture);
        sheets = preview?.table?.sheets ?? sheets;
      },
      untrack(() => preview) ? TYPING_MS : 0,
    );
    return () => clearTimeout(timer);
  });

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const saved = await saving.run((options) => call('problem:import-table', { ...request, name }, options));
    if (saved) onclose(saved.file);
  }

  function fitInstead(): void {
    show('fit', { files: [file] });
    onclose();
  }

  const formId = $props.id();
  const fault = $derived(saving.error ?? reading.error ?? preview?.fault);
</script>

<Dialog title="Import {nameOf(file)}" width={980} onclose={() => onclose()}>
  <form id={formId} onsubmit={save}>
    <div class="stack">
      <DialectFields bind:options={dialect} {sheets} />
      {#if preview?.table}
        {@const { table } = preview}
        <TablePreview {table} {roles} />
        <p class="muted">{counted(table.rows, 'row')}; {table.layout}.</p>
        <div class="thirds">
          {#each ROLES as [role, label] (role)}
            <label class="field">
              <span>{label}</span>
              <select
                bind:value={
                  () => shown?.[role], (column) => (columns = { x: 1, y: 2, ...shown, [role]: column })
                }
              >
                {#if role === 'e'}<option value={undefined}>none</option>{/if}
                {#each table.names as header, k (k)}<option value={k + 1}>
                    {header || `Column ${k + 1}`}
                  </option>{/each}
              </select>
            </label>
          {/each}
        </div>
      {:else if !fault}
        <ProgressBar label="Reading the file" />
      {/if}
      <Notes notes={preview?.notes ?? []} />
    </div>
    <div class="stack">
      <div class="thirds">
        <label class="field"><span>Name</span><input required pattern=".*\S.*" bind:value={name} /></label>
        <label class="field formula">
          <span>Formula in x, or a model such as gaussian</span>
          <input class="mono" required spellcheck="false" bind:value={formula} />
        </label>
      </div>
      {#if picture}
        <div class="starts">
          {#each picture.parameterNames as parameter, j (parameter)}
            <label class="field">
              <span>Start of {parameter}</span>
              <input
                type="number"
                step="any"
                bind:value={
                  () => typedStarts.get(parameter)?.value ?? Number(picture?.start[j].toPrecision(6)),
                  (value) =>
                    typeof value === 'number' && typedStarts.set(parameter, { value, typedFor: formula })
                }
              />
            </label>
          {/each}
        </div>
        <StartPlot title={nameOf(file)} data={picture.curves[0]} height={230} />
      {/if}
    </div>
  </form>
  {#if fault}<Callout tone="bad">{fault}</Callout>{/if}
  {#snippet footer()}
    <button type="button" class="link" onclick={fitInstead}>Only fit these data, in the Fit view</button>
    <span class="grow"></span>
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button type="submit" form={formId} class="primary" disabled={!preview?.picture || saving.busy}>
      Import
    </button>
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
    gap: 24px;
  }

  .thirds,
  .starts {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 8px;
  }

  .starts {
    grid-template-columns: repeat(4, minmax(0, 1fr));
  }

  .formula {
    grid-column: span 2;
  }
</style>
