<!-- @component How a file is to be read, where the reader's own finding will not do. -->
<script lang="ts">
  import { DELIMITERS, type TableOptions } from '../../core/formats/table/options.ts';

  let { options = $bindable(), sheets = [] }: { options: TableOptions; sheets?: string[] } = $props();
</script>

<div class="fields">
  {#if sheets.length > 0}
    <label class="field">
      <span>Sheet</span>
      <select bind:value={options.sheet}>
        <option value={undefined}>first with data</option>
        {#each sheets as sheet (sheet)}<option>{sheet}</option>{/each}
      </select>
    </label>
  {:else}
    <label class="field">
      <span>Delimiter</span>
      <select bind:value={options.delimiter}>
        <option value={undefined}>detect</option>
        {#each DELIMITERS as delimiter (delimiter)}<option>{delimiter}</option>{/each}
      </select>
    </label>
  {/if}
  <label class="field">
    <span>Decimal mark</span>
    <select bind:value={options.decimal}>
      <option value={undefined}>detect</option>
      <option value=".">point</option>
      <option value=",">comma</option>
    </select>
  </label>
  <label class="field">
    <span>Skip lines</span>
    <input
      type="number"
      min="0"
      placeholder="0"
      bind:value={
        () => options.skipLines,
        (lines) => (options.skipLines = lines && lines >= 1 ? Math.floor(lines) : undefined)
      }
    />
  </label>
</div>
