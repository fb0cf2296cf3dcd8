<!-- @component The verdict under one cost, with its evidence. -->
<script lang="ts">
  import { paretoChart, scatterChart } from '../../core/analysis/charts/trade-off-charts.ts';
  import type { Grid } from '../../core/analysis/grid.ts';
  import { TABLES } from '../../core/analysis/tables.ts';
  import { findingsOf } from '../../core/analysis/verdict-text.ts';
  import ChartCard from './ChartCard.svelte';
  import type { Explorer } from './explorer.svelte.ts';
  import MetricChoice from './MetricChoice.svelte';
  import Standings from './Standings.svelte';
  import ToleranceChoice from './ToleranceChoice.svelte';

  const { explorer, cost, grid }: { explorer: Explorer; cost: string; grid: Grid } = $props();
  const { verdict, findings, notes } = $derived(findingsOf(explorer.study, grid, explorer.settings));
  const id = $props.id();
</script>

<section class="stack" aria-labelledby={id}>
  <div class="row">
    <h2 {id} class="grow">Verdict with the cost {cost}</h2>
    <ToleranceChoice {explorer} />
    <MetricChoice {explorer} />
  </div>
  <div class="findings">
    {#each findings as { claim, evidence, table }, place (place)}
      <div class="card">
        <h3>{claim}</h3>
        <p class="muted">{evidence}</p>
        {#if table}
          <button type="button" class="link" onclick={() => explorer.showTable(table)}>
            Show {TABLES[table].title.toLowerCase()}
          </button>
        {/if}
      </div>
    {/each}
  </div>
  <div class="card evidence">
    <Standings {verdict} />
    <p class="muted">{notes.join(' ')}</p>
  </div>
  <div class="cards">
    <ChartCard {explorer} chart={paretoChart(grid, explorer.settings)} />
    <ChartCard {explorer} chart={scatterChart(grid, explorer.settings)} />
  </div>
</section>

<style>
  .row {
    gap: 8px 16px;
  }

  .findings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(210px, 1fr));
    gap: 12px;
    overflow-wrap: anywhere;
  }

  h3 {
    margin-bottom: 6px;
    font-size: 14.5px;
    line-height: 1.3;
  }

  .evidence {
    padding: 6px 6px 10px;
  }

  .evidence p {
    padding: 8px 10px 0;
    border-top: 1px solid var(--border);
    font-size: 12px;
  }
</style>
