<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { numberText } from '../../core/fitting/number-text.ts';
  import type { Entry } from '../../core/fitting/study/study.ts';
  import type { Parameter } from '../../core/problem/parameters.ts';
  import Callout from '../components/Callout.svelte';
  import Section from '../components/Section.svelte';
  import UndoButtons from '../components/UndoButtons.svelte';
  import NumberField from './NumberField.svelte';
  import type { Session } from './session.svelte.ts';

  const { session }: { session: Session } = $props();
  const { settings, setup } = $derived(session);
  const { preview } = $derived(session.previewer);
  let newName = $state('');

  const own = $derived(
    preview?.parameters.filter((parameter) => parameter.own).map(({ name }) => name) ?? [],
  );
  const added = $derived(
    setup.parameters.filter(({ name, added }) => added && !own.includes(name)).map(({ name }) => name),
  );
  const entryOf = (name: string): Partial<Entry> =>
    setup.parameters.find((entry) => entry.name === name) ?? {};
  const shownOf = (name: string): Partial<Parameter> =>
    preview?.parameters.find((parameter) => parameter.name === name) ?? {};
  const hint = (value: number | undefined, digits = 5): string =>
    value !== undefined && Number.isFinite(value) ? numberText(value, digits) : '';

  /** A guessed start is held as it is shown. */
  function setFixed(name: string, isFixed: boolean): void {
    const shown = parseFloat(hint(shownOf(name).value));
    const value = entryOf(name).value ?? (isFixed && !Number.isNaN(shown) ? shown : undefined);
    session.changeEntry(name, { vary: !isFixed, value });
  }

  function add(event: SubmitEvent): void {
    event.preventDefault();
    session.changeEntry(newName.trim(), { added: true });
    newName = '';
  }

  const remove = (name: string): void =>
    session.change({ parameters: setup.parameters.filter((entry) => entry.name !== name) });
</script>

<Section title="Parameters">
  {#snippet actions()}<UndoButtons stack={settings} />{/snippet}
  {#if !preview}
    <p class="muted">The model's parameters will be listed here.</p>
  {:else}
    <table aria-label="Parameter settings">
      <thead>
        <tr class="muted">
          <th scope="col">Name</th>
          <th scope="col" class="start">Start</th>
          <th scope="col" class="bound">Min</th>
          <th scope="col" class="bound">Max</th>
          <th scope="col" class="fix">Fix</th>
          <th scope="col" class="tie">Tie</th>
        </tr>
      </thead>
      <tbody>
        {#each [...own, ...added] as name (name)}
          {@const entry = entryOf(name)}
          {@const shown = shownOf(name)}
          {@const tie = entry.expr === undefined ? (shown.expr ?? '') : (entry.expr ?? '')}
          <tr>
            <th scope="row">
              <div>
                <span class="mono truncate" title={name}>{name}</span>
                {#if added.includes(name)}
                  <button type="button" class="icon" aria-label="Remove {name}" onclick={() => remove(name)}>
                    <X />
                  </button>
                {/if}
              </div>
            </th>
            <td>
              <NumberField
                label="Start of {name}"
                value={tie ? undefined : entry.value}
                placeholder={hint(shown.value)}
                disabled={!!tie}
                onchange={(value) => session.changeEntry(name, { value }, 'value')}
              />
            </td>
            {#each [['min', 'Minimum'], ['max', 'Maximum']] as const as [side, word] (side)}
              <td>
                <NumberField
                  label="{word} of {name}"
                  value={entry[side] ?? undefined}
                  placeholder={shown[side] === Number.EPSILON ? '> 0' : hint(shown[side], 3)}
                  accepts={() => true}
                  onchange={(bound) => session.changeEntry(name, { [side]: bound }, side)}
                />
              </td>
            {/each}
            <td class="fix">
              <input
                type="checkbox"
                aria-label="Fix {name}"
                disabled={!!tie}
                bind:checked={
                  () => !tie && !(entry.vary ?? shown.vary ?? true), (isFixed) => setFixed(name, isFixed)
                }
              />
            </td>
            <td>
              <input
                class="mono"
                spellcheck="false"
                autocomplete="off"
                aria-label="Tie of {name}"
                title={tie}
                bind:value={() => tie, (expr) => session.changeEntry(name, { expr: expr || null }, 'expr')}
              />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if preview.fault}<Callout tone="bad">{preview.fault}</Callout>{/if}
    {#each preview.warnings as warning, at (at)}<Callout tone="warning">{warning}</Callout>{/each}
    <form class="row" onsubmit={add}>
      <input
        class="grow"
        aria-label="New name"
        placeholder="New derived value or parameter"
        required
        pattern={'\\s*[\\p{L}_][\\p{L}\\p{N}_]*\\s*'}
        bind:value={newName}
      />
      <button><Plus />Add</button>
    </form>
  {/if}
</Section>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
    font-size: 12px;
  }
  th,
  td {
    padding: 1px;
    font-weight: 450;
    text-align: left;
  }
  th div {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  .start {
    width: 19%;
  }
  .bound {
    width: 13%;
  }
  .fix {
    width: 28px;
    text-align: center;
  }
  .tie {
    width: 22%;
  }
  td :global(input:not([type='checkbox'])) {
    width: 100%;
    min-height: 26px;
    padding: 2px 5px;
    font-size: 12px;
    text-overflow: ellipsis;
  }
  td :global(input::placeholder) {
    font-style: italic;
  }
</style>
