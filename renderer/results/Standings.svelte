<script lang="ts">
  import { standingsTable } from '../../core/analysis/standings.ts';
  import type { Verdict } from '../../core/analysis/verdict.ts';
  import { paint } from '../../core/charts/style.ts';
  import Swatch from '../charts/Swatch.svelte';
  import { chartTheme } from '../charts/theme.svelte.ts';
  import PlainTable from './PlainTable.svelte';

  const INTERVAL_COLUMN = 3;

  const { verdict }: { verdict: Verdict } = $props();
</script>

<PlainTable label="Standings" table={standingsTable(verdict)}>
  {#snippet cell(text, row, column)}
    {@const { solver, solved, total, interval } = verdict.standings[row]}
    {#if column === 0}<Swatch style={solver.style} />&ensp;{/if}
    {text}
    {#if column === INTERVAL_COLUMN}
      <svg width="130" height="12" aria-hidden="true" color={paint(solver.style.colour, chartTheme())}>
        <line x2="100%" y1="6" y2="6" stroke="var(--border)" />
        <line
          x1="{100 * interval.low}%"
          x2="{100 * interval.high}%"
          y1="6"
          y2="6"
          stroke="currentColor"
          stroke-width="3"
        />
        <circle cx="{(100 * solved) / total}%" cy="6" r="4" fill="currentColor" />
      </svg>
    {/if}
  {/snippet}
</PlainTable>

<style>
  svg {
    margin-left: 8px;
    overflow: visible;
    vertical-align: -1px;
  }
</style>
