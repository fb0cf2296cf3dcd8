<!-- @component All the fits of one row under one cost, the best first. -->
<script lang="ts">
  import { fitsChart, progressChart } from '../../core/analysis/charts/fit-charts.ts';
  import { rowParetoChart } from '../../core/analysis/charts/trade-off-charts.ts';
  import { bestFirst, outcomeOf, rivalsTable } from '../../core/analysis/fit-facts.ts';
  import type { Grid } from '../../core/analysis/grid.ts';
  import { fitsIn } from '../../core/analysis/study.ts';
  import Swatch from '../charts/Swatch.svelte';
  import Callout from '../components/Callout.svelte';
  import ChartCard from './ChartCard.svelte';
  import { withDetails } from './details.svelte.ts';
  import type { Explorer } from './explorer.svelte.ts';
  import PlainTable from './PlainTable.svelte';

  const { explorer, grid }: { explorer: Explorer; grid: Grid } = $props();
  const fits = $derived(fitsIn(grid.cells));
  const ranked = $derived(bestFirst(fits));
  const { cost } = $derived(grid.columns[0]);
  const details = withDetails(
    () => explorer,
    () => fits,
  );
</script>

<ChartCard {explorer} chart={fitsChart(details.fits)} title="All fits and residuals, {cost}" />
{#if details.lack}<Callout>{details.lack}</Callout>{/if}
<div class="card">
  <PlainTable
    label="Fits with the cost {cost}, the best first"
    table={rivalsTable(ranked, explorer.settings)}
  >
    {#snippet cell(text, row, column)}
      {@const fit = ranked[row]}
      {#if column === 0}
        <button type="button" class="link" onclick={() => explorer.showFit(fit)}>
          <Swatch style={fit.column.solver.style} />{text}
        </button>
      {:else if column === 1}
        <span class={['badge', outcomeOf(fit, explorer.settings).tone]}>{text}</span>
      {:else}{text}{/if}
    {/snippet}
  </PlainTable>
</div>
<div class="cards">
  <ChartCard {explorer} chart={progressChart(fits)} title="Cost against evaluations" />
  <ChartCard {explorer} chart={rowParetoChart(grid, explorer.settings)} />
</div>

<style>
  .card {
    padding: 6px;
  }
</style>
