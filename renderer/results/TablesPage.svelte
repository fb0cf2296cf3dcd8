<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { tableFile, type TableFormat } from '../../core/analysis/table-export.ts';
  import { describeTable } from '../../core/analysis/table-notes.ts';
  import { isCompared, TABLES, tableTypesOf } from '../../core/analysis/tables.ts';
  import { TABLE_TYPES } from '../../core/benchmark/options.ts';
  import Menu from '../components/Menu.svelte';
  import { saveFile } from '../components/save-file.ts';
  import Segmented from '../components/Segmented.svelte';
  import type { Explorer } from './explorer.svelte.ts';
  import MetricChoice from './MetricChoice.svelte';
  import ResultsTable from './ResultsTable.svelte';
  import TableLegend from './TableLegend.svelte';

  const MODES = [
    { value: 'abs', label: 'Absolute' },
    { value: 'rel', label: 'Relative' },
    { value: 'both', label: 'Both' },
  ] as const;
  const FORMATS: [TableFormat, string][] = [
    ['csv', 'CSV'],
    ['md', 'Markdown'],
    ['tex', 'LaTeX'],
  ];

  const { explorer }: { explorer: Explorer } = $props();
  const { grid, settings } = $derived(explorer);
  const offered = $derived(TABLE_TYPES.filter((value) => settings.tableTypes.includes(value)));
  const type = $derived(offered.includes(explorer.table) ? explorer.table : (offered[0] ?? 'acc'));
  const isBlank = $derived(tableTypesOf(grid, [type]).length === 0);

  function save(format: TableFormat): void {
    const { name, text } = tableFile(grid, type, settings, format);
    saveFile(name, text);
  }
</script>

<div class="tables">
  <div class="row">
    <Segmented
      label="Table"
      options={offered.map((value) => ({ value, label: TABLES[value].title }))}
      bind:value={() => type, (chosen) => (explorer.table = chosen)}
    />
    <span class="grow"></span>
    <Menu label="Save table" icon={Download}>
      {#each FORMATS as [format, label] (format)}<button type="button" onclick={() => save(format)}>
          {label}
        </button>{/each}
    </Menu>
  </div>
  <div class="row">
    <p class="muted grow">
      {#if isBlank}<strong>These results have nothing for this table.</strong>{/if}
      {describeTable(grid, type, settings)}
    </p>
    {#if type === 'runtime' || type === 'compare'}<MetricChoice {explorer} />{/if}
    {#if isCompared(type)}<Segmented
        label="Values"
        options={MODES}
        bind:value={settings.comparisonMode}
      />{/if}
  </div>
  <ResultsTable {explorer} {type} />
  <TableLegend {grid} {type} {settings} />
</div>

<style>
  .tables {
    display: grid;
    grid-template: auto auto minmax(160px, 1fr) auto / minmax(0, 1fr);
    gap: 8px;
    height: 100%;
  }

  .row {
    gap: 8px 16px;
    min-height: 28px;
  }

  p {
    min-width: 240px;
    font-size: 12px;
  }
</style>
