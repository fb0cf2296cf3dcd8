<!-- @component What the table reader works out by itself unless it is told. -->
<script lang="ts">
  import { DELIMITERS, type TableOptions } from '../../core/formats/table/options.ts';
  import type { Session, Source } from './session.svelte.ts';

  const { session, source, open = false }: { session: Session; source: Source; open?: boolean } = $props();
  const table = $derived(source.table ?? {});

  function set(changes: TableOptions): void {
    void session.read({ ...source, columns: undefined, table: { ...table, ...changes } });
  }
</script>

<details {open}>
  <summary class="muted">How the table is read</summary>
  <div class="options">
    <label class="field">
      <span>Separator</span>
      <select
        bind:value={() => table.delimiter ?? null, (delimiter) => set({ delimiter: delimiter ?? undefined })}
      >
        <option value={null}>detect</option>
        {#each DELIMITERS as name (name)}<option>{name}</option>{/each}
      </select>
    </label>
    <label class="field">
      <span>Decimal mark</span>
      <select bind:value={() => table.decimal ?? null, (decimal) => set({ decimal: decimal ?? undefined })}>
        <option value={null}>detect</option>
        <option value=".">point</option>
        <option value=",">comma</option>
      </select>
    </label>
    <label class="field">
      <span>Skip lines</span>
      <input
        type="number"
        min="0"
        value={table.skipLines}
        onchange={({ currentTarget }) =>
          set({ skipLines: Math.max(0, Math.floor(currentTarget.valueAsNumber)) || undefined })}
      />
    </label>
    <label class="field">
      <span>Sheet</span>
      <input
        placeholder="first"
        value={table.sheet}
        onchange={({ currentTarget }) => set({ sheet: currentTarget.value.trim() || undefined })}
      />
    </label>
  </div>
</details>

<style>
  .options {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 8px;
    margin-top: 6px;
  }
</style>
