<!-- @component Where one minimizer ended from each start of one problem. -->
<script lang="ts">
  import { startCurvesChart } from '../../core/analysis/charts/fit-charts.ts';
  import { fitsOfColumn, type Grid } from '../../core/analysis/grid.ts';
  import ChartCard from './ChartCard.svelte';
  import Choose from './Choose.svelte';
  import { withDetails } from './details.svelte.ts';
  import type { Explorer } from './explorer.svelte.ts';

  const MOST_CURVES = 100;

  const { explorer, grid }: { explorer: Explorer; grid: Grid } = $props();
  let chosen = $state('');
  const place = $derived(
    Math.max(
      0,
      grid.columns.findIndex(({ key }) => key === chosen),
    ),
  );
  const fits = $derived(fitsOfColumn(grid, place));
  const details = withDetails(
    () => explorer,
    () => fits.slice(0, MOST_CURVES),
  );
  const options = $derived(grid.columns.map(({ key, solver }) => ({ value: key, label: solver.name })));
</script>

<ChartCard {explorer} chart={startCurvesChart(details.fits, explorer.settings)}>
  <div class="row">
    <Choose label="Minimizer" {options} bind:value={() => grid.columns[place].key, (key) => (chosen = key)} />
    {#if fits.length > MOST_CURVES}<span class="muted">
        The first {MOST_CURVES} of {fits.length} starts.
      </span>{/if}
    <span class="muted">{details.lack}</span>
  </div>
</ChartCard>
