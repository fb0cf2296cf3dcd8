<!-- @component The first rows of a table, with the chosen columns marked. -->
<script lang="ts">
  import type { Output } from '../../main/workbench/api.ts';
  import { formatNumber } from './wording.ts';

  interface Props {
    table: NonNullable<Output<'problem:preview-table'>['table']>;
    /** By column number. */
    roles: Map<number | undefined, string>;
  }

  const { table, roles }: Props = $props();
</script>

<!-- A wide table scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="card scroll" aria-label="First rows" tabindex="0">
  <table class="data">
    <thead>
      <tr>
        {#each table.names as name, k (k)}
          <th class="number">
            {#if roles.has(k + 1)}<span class="badge info">{roles.get(k + 1)}</span>{/if}
            {name || `Column ${k + 1}`}{table.units[k] && ` (${table.units[k]})`}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.head as row, i (i)}
        <tr>
          {#each row as value, k (k)}
            <td class="number" class:muted={!roles.has(k + 1)}>
              {Number.isNaN(value) ? '–' : formatNumber(value, 10)}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  .card {
    flex: none;
    padding: 0 4px;
  }

  table.data td {
    padding-block: 2px;
  }
</style>
