<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import X from '@lucide/svelte/icons/x';
  import { rowCount } from '../../core/fitting/study/rows.ts';
  import type { Dataset } from '../../core/fitting/study/study.ts';
  import { counted } from '../../core/formats/text.ts';
  import Callout from '../components/Callout.svelte';
  import Section from '../components/Section.svelte';
  import { call } from '../workbench/client.ts';
  import { chooseFiles } from '../workbench/files.ts';
  import NumberField from './NumberField.svelte';
  import ReadingOptions from './ReadingOptions.svelte';
  import type { Session } from './session.svelte.ts';

  interface Props {
    session: Session;
    dataset: Dataset;
    onopen: () => void;
    onpaste: () => void;
  }

  const { session, dataset, onopen, onpaste }: Props = $props();
  const { source, reading, setup } = $derived(session);
  const ROLES = { k: 'k', x: 'x', y: 'y', e: 'Errors' } as const;
  type Role = keyof typeof ROLES;

  const chosen = $derived({ ...reading?.chosen, x: reading?.chosen?.x[0] });
  const roles = $derived<Role[]>(dataset.kind === 'series' ? ['k', 'x', 'y', 'e'] : ['x', 'y', 'e']);
  const size = $derived(
    dataset.kind === 'curve' ? counted(dataset.y.length, 'point') : counted(rowCount(dataset), 'curve'),
  );

  /** Choosing a column that another role has swaps the two. */
  function choose(role: Role, column: number | undefined): void {
    const columns = { ...chosen };
    const holder = roles.find((other) => column !== undefined && chosen[other] === column);
    if (holder) columns[holder] = chosen[role];
    columns[role] = column;
    const { x, e = null } = columns;
    if (source)
      void session.read({
        ...source,
        kind: dataset.kind,
        columns: { ...columns, x: x ? [x] : undefined, e },
      });
  }

  function setEnd(side: number, end: number | undefined): void {
    const range: [number, number] = [...(setup.range ?? [-Infinity, Infinity])];
    range[side] = end ?? (side ? Infinity : -Infinity);
    session.change({ range: range.some(Number.isFinite) ? range : undefined }, `range ${side}`);
  }

  async function loadX(): Promise<void> {
    const [file] = await chooseFiles();
    if (!file || dataset.kind !== 'batch') return;
    const x = await call('fit:read-x', { file, points: dataset.x.length });
    session.replaceData({ dataset: { ...dataset, x } });
  }
</script>

<Section title="Data">
  {#snippet actions()}
    <button type="button" class="quiet" onclick={onopen}><FolderOpen />Open</button>
    <button type="button" class="quiet" onclick={onpaste}><ClipboardPaste />Paste</button>
    <button
      type="button"
      class="icon"
      aria-label="Close these data"
      title="Close these data"
      onclick={() => session.close()}
    >
      <X />
    </button>
  {/snippet}
  <div class="row">
    <span class="truncate grow"><strong>{dataset.name}</strong> <span class="muted">{size}</span></span>
    {#if dataset.kind === 'batch'}<button type="button" onclick={loadX}>Load x</button>{/if}
    {#if source && (reading?.headings || dataset.kind === 'batch')}
      <select
        aria-label="Kind of data"
        bind:value={() => dataset.kind, (kind) => session.read({ ...source, kind, columns: undefined })}
      >
        <option value="curve">One curve</option>
        <option value="series">Series over k</option>
        <option value="batch">A curve per row</option>
      </select>
    {/if}
  </div>
  {#if session.loading.error}<Callout tone="bad">{session.loading.error}</Callout>{/if}
  {#each dataset.notes as note, at (at)}<Callout>{note}</Callout>{/each}
  {#if source && reading?.headings}
    <div class="fields">
      {#each roles as role (role)}
        <label class="field">
          <span>{ROLES[role]}</span>
          <select
            aria-label="{ROLES[role]} column"
            bind:value={() => chosen[role] ?? null, (column) => choose(role, column ?? undefined)}
          >
            {#if role === 'e'}<option value={null}>none</option>{/if}
            {#each reading.headings as heading, at (at)}<option value={at + 1}>{heading}</option>{/each}
          </select>
        </label>
      {/each}
    </div>
  {/if}
  <div class="range">
    <span class="muted">Range</span>
    {#each ['from', 'to'] as word, side (word)}
      {@const end = setup.range?.[side]}
      <NumberField
        label="Range {word}"
        placeholder={word}
        value={Number.isFinite(end) ? end : undefined}
        onchange={(value) => setEnd(side, value)}
      />
    {/each}
    <button type="button" disabled={!setup.range} onclick={() => session.change({ range: undefined })}>
      All
    </button>
  </div>
  {#if source && reading?.headings}<ReadingOptions {session} {source} />{/if}
</Section>

<style>
  .range {
    display: grid;
    grid-template-columns: auto 1fr 1fr auto;
    gap: 8px;
    align-items: center;
  }
</style>
