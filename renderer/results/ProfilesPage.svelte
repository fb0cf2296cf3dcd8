<script lang="ts">
  import { dataProfileChart } from '../../core/analysis/charts/profile-charts.ts';
  import { profileCharts } from '../../core/analysis/charts/summary-charts.ts';
  import { FINEST_DATA_TOLERANCE } from '../../core/analysis/profiles.ts';
  import Callout from '../components/Callout.svelte';
  import ChartCard from './ChartCard.svelte';
  import type { Explorer } from './explorer.svelte.ts';
  import MetricChoice from './MetricChoice.svelte';
  import ToleranceChoice from './ToleranceChoice.svelte';

  const { explorer }: { explorer: Explorer } = $props();
  const { grid, settings } = $derived(explorer);
  const charts = $derived(profileCharts(grid, settings));
  const dataChart = $derived(dataProfileChart(grid, settings));
  const tolerance = $derived(settings.dataTolerance.toExponential());
</script>

<div class="stack">
  <div class="row">
    <label class="check grow">
      <input type="checkbox" bind:checked={settings.solvedOnly} />Count only solved fits
    </label>
    <ToleranceChoice {explorer} />
    <MetricChoice {explorer} />
  </div>
  <div class="cards">
    {#each charts as chart (chart.title)}<ChartCard {explorer} {chart} />{/each}
    <ChartCard {explorer} chart={dataChart}>
      <label class="row slider">
        <span class="muted">Tolerance τ</span>
        <input
          class="grow"
          type="range"
          min="1"
          max={FINEST_DATA_TOLERANCE}
          aria-valuetext={tolerance}
          bind:value={
            () => Math.round(-Math.log10(settings.dataTolerance)),
            (power) => (settings.dataTolerance = Number(`1e-${power}`))
          }
        />
        <span class="number" aria-hidden="true">{tolerance}</span>
      </label>
    </ChartCard>
  </div>
  {#if charts.length === 0}
    <Callout>
      No fit here gave an answer, so there is nothing to profile. The tables say why each stopped.
    </Callout>
  {:else if !dataChart}
    <Callout>
      A data profile needs the cost at the start and counts of evaluations, which these results lack.
    </Callout>
  {/if}
</div>

<style>
  .row {
    gap: 8px 16px;
  }

  .slider {
    max-width: 360px;
    margin: 4px auto;
  }
</style>
