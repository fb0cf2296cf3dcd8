<!-- @component A list of the history, each line of which can be opened, renamed, annotated and deleted. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Snippet } from 'svelte';
  import { localTime } from '../../core/checkpoint/origins.ts';
  import NameDialog from '../components/NameDialog.svelte';
  import { toast } from '../shell/toasts.svelte.ts';
  import type { Entry } from './entries.ts';
  import Pager from './Pager.svelte';

  interface Props {
    label: string;
    entries: Entry[];
    /** If given, lines get checkboxes. */
    selected?: number[];
    actions?: Snippet<[Entry]>;
  }

  const PAGE = 100;

  let { label, entries, selected = $bindable(), actions }: Props = $props();
  let shown = $state(PAGE);
  let edited = $state.raw<Entry>();

  function select(id: number, wanted: boolean): void {
    selected = wanted ? [...(selected ?? []), id] : selected?.filter((other) => other !== id);
  }

  async function remove({ id, name, remove, restore }: Entry): Promise<void> {
    await remove();
    toast({ text: `Deleted "${name}" (${id}).`, action: { label: 'Undo', run: restore } });
  }
</script>

<div class="card">
  <table class="data" aria-label={label}>
    <thead>
      <tr>
        {#if selected}<th class="narrow"><span class="visually-hidden">Select</span></th>{/if}
        <th class="number narrow">No.</th>
        <th>Name</th>
        <th>Holds</th>
        <th class="narrow">Date</th>
        <th class="narrow"><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each entries.slice(0, shown) as entry (entry.id)}
        {@const { id, name, note, content, badge } = entry}
        <tr class:selected={selected?.includes(id)}>
          {#if selected}<td>
              <input
                type="checkbox"
                aria-label="Select run {id}"
                bind:checked={() => selected?.includes(id) ?? false, (wanted) => select(id, wanted)}
              />
            </td>{/if}
          <td class="number muted">{id}</td>
          <th scope="row" class="text">
            <div class="line">
              <button type="button" class="link" title={name} onclick={entry.open}>
                <span class="truncate">{name}</span>
              </button>
              {#if badge}<span class="badge {badge.tone}">{badge.text}</span>{/if}
            </div>
            {#if note}<p class="muted note" title={note}>{note}</p>{/if}
          </th>
          <td class="text muted truncate" title={content}>{content}</td>
          <td class="number muted">{localTime(entry.createdAt)}</td>
          <td>
            <div class="line actions">
              {@render actions?.(entry)}
              <button
                type="button"
                class="icon"
                aria-label="Edit {name}"
                title={note === undefined ? 'Rename' : 'Rename or annotate'}
                onclick={() => (edited = entry)}
              >
                <Pencil />
              </button>
              <button
                type="button"
                class="icon"
                aria-label="Delete {name}"
                title="Delete"
                onclick={() => remove(entry)}
              >
                <Trash />
              </button>
            </div>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  <Pager bind:shown total={entries.length} step={PAGE} />
</div>

{#if edited}
  <NameDialog
    title={edited.note === undefined ? 'Rename' : 'Name and note'}
    name={edited.name}
    note={edited.note}
    onsave={edited.update}
    onclose={() => (edited = undefined)}
  />
{/if}

<style>
  .card {
    padding: 2px 0;
  }

  .narrow {
    width: 1px;
  }

  .text {
    max-width: 0;
  }

  th.text {
    width: 34%;
  }

  .selected {
    background: var(--accent-soft);
  }

  .line {
    display: flex;
    gap: 8px;
    align-items: center;
  }

  .line .link {
    min-width: 0;
    min-height: 24px;
  }

  .actions {
    gap: 2px;
    justify-content: end;
  }

  input {
    display: block;
  }

  .note {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
    font-size: 12px;
    font-weight: 400;
    white-space: pre-line;
  }
</style>
