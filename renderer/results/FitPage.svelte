<script lang="ts">
  import { fitsChart, posteriorChart, progressChart } from '../../core/analysis/charts/fit-charts.ts';
  import { fitFacts, outcomeOf, parameterTable } from '../../core/analysis/fit-facts.ts';
  import { sizeOf } from '../../core/analysis/rows.ts';
  import type { Fit } from '../../core/analysis/study.ts';
  import { flagText } from '../../core/analysis/table-notes.ts';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Equation from '../components/Equation.svelte';
  import ChartCard from './ChartCard.svelte';
  import { withDetails } from './details.svelte.ts';
  import type { Explorer } from './explorer.svelte.ts';
  import Facts from './Facts.svelte';
  import PlainTable from './PlainTable.svelte';

  const { explorer, fit }: { explorer: Explorer; fit: Fit } = $props();
  const { summary, row, column } = $derived(fit);
  const outcome = $derived(outcomeOf(fit, explorer.settings));
  const details = withDetails(
    () => explorer,
    () => [fit],
  );
  const posterior = $derived(details.fits[0].detail?.posterior);
</script>

<Dialog
  title="{row.problem.name} by {column.solver.name}"
  width={1280}
  onclose={() => explorer.showFit(undefined)}
>
  <div class="row">
    <span class={['badge', outcome.tone]}>{outcome.label}</span>
    <p class="grow">
      Flag {summary.flag}: {flagText(summary.flag)}. <span class="muted">{summary.stopReason}</span>
    </p>
    <button type="button" onclick={() => explorer.showProblem(row.key)}>All fits of this problem</button>
  </div>
  {#each summary.warnings ?? [] as warning, place (place)}<Callout tone="warning">{warning}</Callout>{/each}
  {#if details.lack}<Callout>{details.lack}</Callout>{/if}
  <div class="panes">
    <ChartCard {explorer} filters={false} chart={fitsChart(details.fits)} title="Fit and residuals" />
    <div class="card stack">
      <Equation latex={row.problem.latex} text={row.problem.equation} />
      <PlainTable label="Parameters" table={parameterTable(fit, posterior)} />
      <Facts
        facts={[['Problem', `${row.set}; ${sizeOf(row.problem)}`], ...fitFacts(fit, explorer.settings)]}
      />
    </div>
  </div>
  {#if posterior}
    <div class="posteriors">
      {#each posterior.samples.keys() as parameter (parameter)}
        <ChartCard {explorer} chart={posteriorChart(fit, posterior, parameter)} />
      {/each}
    </div>
  {/if}
  {#if summary.history}<ChartCard
      {explorer}
      filters={false}
      chart={progressChart([fit])}
      title="Cost against evaluations"
    />{/if}
</Dialog>

<style>
  .panes {
    display: flex;
    flex-wrap: wrap;
    gap: 12px;
    align-items: start;
  }

  .panes > :global(figure) {
    flex: 1 1 420px;
  }

  .panes > div {
    flex: 1 1 560px;
  }

  .posteriors {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr));
    gap: 12px;
  }
</style>
