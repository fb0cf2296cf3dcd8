<script lang="ts">
  import type { Snippet } from 'svelte';
  import { styled, type TextTable } from '../../core/documents/text-table.ts';

  interface Props {
    label: string;
    table: TextTable;
    /** Draws a cell of the body in place of its plain text. */
    cell?: Snippet<[text: string, row: number, column: number]>;
  }

  const { label, table, cell }: Props = $props();
  const names = $derived(table.rowHeaders ?? 1);
</script>

<!-- What can scroll must be within reach of the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" tabindex="0">
  <table class="data" aria-label={label}>
    <thead>
      <tr>
        {#each table.head[0] as heading, c (c)}<th scope="col" class:number={c >= names}>{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.body as row, r (r)}
        <tr>
          {#each row as value, c (c)}
            <svelte:element
              this={c === 0 ? 'th' : 'td'}
              scope={c === 0 ? 'row' : undefined}
              class:number={c >= names}
            >
              {#if cell}{@render cell(styled(value).text, r, c)}{:else}{styled(value).text}{/if}
            </svelte:element>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
