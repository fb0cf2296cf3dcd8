<script lang="ts">
  import { runtimeOf } from '../../core/analysis/runtime.ts';
  import { formatDuration, formatG } from '../../core/analysis/wording.ts';
  import { Flag, FLAG_STATUS } from '../../core/benchmark/flags.ts';
  import { columnLabel, type Dataset, type FitSummary } from '../../core/benchmark/results.ts';
  import type { StoredSummary } from '../../main/workbench/api.ts';

  const SHOWN = 8;

  const { datasets }: { datasets: readonly Dataset<FitSummary>[] } = $props();
  const fits = $derived(
    datasets
      .flatMap(({ results }) => results.slice(-SHOWN) as StoredSummary[])
      .sort((a, b) => b.id - a.id)
      .slice(0, SHOWN),
  );
</script>

<table class="data" aria-label="Latest fits">
  <thead>
    <tr>
      <th>Latest fits</th>
      <th>Minimizer</th>
      <th class="number">Cost</th>
      <th class="number">Time</th>
      <th class="outcome">Why it stopped</th>
    </tr>
  </thead>
  <tbody>
    {#each fits as fit (fit.id)}
      {@const outcome = fit.stopReason ?? FLAG_STATUS[fit.flag]}
      <tr>
        <th class="truncate">{fit.problem}</th>
        <td class="truncate" title={columnLabel(fit)}>{fit.minimizer}</td>
        <td class="number">{formatG(fit.accuracy)}</td>
        <td class="number">{formatDuration(runtimeOf(fit.runtimes, 'median'))}</td>
        <td class="truncate" class:failed={fit.flag !== Flag.converged} title={outcome}>{outcome}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    table-layout: fixed;
  }

  table.data thead th {
    position: static;
  }

  th.number {
    width: 90px;
  }

  .outcome {
    width: 38%;
  }

  .failed {
    color: var(--warning);
  }
</style>
