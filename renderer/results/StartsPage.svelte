<script lang="ts">
  import { startChart } from '../../core/analysis/charts/start-chart.ts';
  import { costsOf, ofCost, subgrid } from '../../core/analysis/grid.ts';
  import { distinct } from '../../core/analysis/groups.ts';
  import Callout from '../components/Callout.svelte';
  import ChartCard from './ChartCard.svelte';
  import Choose from './Choose.svelte';
  import type { Explorer } from './explorer.svelte.ts';
  import StartCurves from './StartCurves.svelte';

  const FACTORS = [1.001, 1.01, 1.1, 1.5, 2, 10];

  const { explorer }: { explorer: Explorer } = $props();
  const { settings } = $derived(explorer);
  let chosen = $state('');
  const families = $derived(distinct(explorer.grid.rows.map(({ family }) => family)));
  const family = $derived(families.length === 1 ? families[0] : families.find(({ key }) => key === chosen));
  const grid = $derived(subgrid(explorer.grid, (row) => !family || row.family === family));
  const problems = $derived([
    { value: '', label: 'All' },
    ...families.map(({ key, name }) => ({ value: key, label: name })),
  ]);
  const factors = $derived(
    distinct([...FACTORS, settings.multistartSuccessThreshold]).map((value) => ({
      value,
      label: `${value} × the lowest cost`,
    })),
  );
</script>

<div class="stack">
  <div class="row">
    <Choose
      label="Problem"
      options={problems}
      bind:value={() => family?.key ?? '', (key) => (chosen = key)}
    />
    <Choose label="Success is within" options={factors} bind:value={settings.multistartSuccessThreshold} />
  </div>
  {#each costsOf(grid) as cost (cost)}
    {@const ofOneCost = ofCost(grid, cost)}
    <ChartCard {explorer} chart={startChart(ofOneCost, settings)} />
    {#if family}<StartCurves {explorer} grid={ofOneCost} />{/if}
  {/each}
  {#if !grid.rows.some(({ problem }) => problem.multistart)}
    <Callout>
      These are the problems' own starts. To see how far a minimizer can be trusted from a poor guess, add
      perturbed starts to a run, in the Run view or with <code>--perturbed-starts 20</code>.
    </Callout>
  {/if}
</div>

<style>
  .row {
    gap: 8px 16px;
  }
</style>
