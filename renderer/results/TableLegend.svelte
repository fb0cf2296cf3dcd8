<script lang="ts">
  import type { Grid } from '../../core/analysis/grid.ts';
  import type { Settings } from '../../core/analysis/settings.ts';
  import { shader } from '../../core/analysis/shades.ts';
  import { flagsIn, flagText, shadeKey } from '../../core/analysis/table-notes.ts';
  import { isCompared, type TableType } from '../../core/analysis/tables.ts';
  import { chartTheme } from '../charts/theme.svelte.ts';

  const { grid, type, settings }: { grid: Grid; type: TableType; settings: Settings } = $props();
  const coloursOf = $derived(shader(settings, chartTheme()));
</script>

<div class="row muted" role="note" aria-label="Legend">
  <span class="key">
    {#each shadeKey(type, settings) as { shade, text } (shade)}
      <span style:background={coloursOf(shade)?.fill} style:color={coloursOf(shade)?.ink}>{text}</span>
    {/each}
  </span>
  {#if isCompared(type)}<span><strong>Bold</strong> is the best of its row.</span>{/if}
  {#each flagsIn(grid) as flag (flag)}<span><strong>[{flag}]</strong> {flagText(flag)}</span>{/each}
</div>

<style>
  .row {
    gap: 2px 14px;
    font-size: 12px;
  }

  .key {
    display: flex;
    overflow: hidden;
    border-radius: 4px;
  }

  .key span {
    padding: 1px 10px;
  }
</style>
