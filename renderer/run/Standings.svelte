<!-- @component How each minimizer has done so far under one cost, the most reliable first. -->
<script lang="ts">
  import type { Standing } from '../../core/analysis/verdict.ts';
  import { formatDuration } from '../../core/analysis/wording.ts';
  import { minimizerStyle } from '../../core/charts/style.ts';
  import Swatch from '../charts/Swatch.svelte';

  const { standings, cost }: { standings: Standing[]; cost: string } = $props();
</script>

<table class="data" aria-label="Standings by {cost}">
  <thead>
    <tr>
      <th>Minimizer</th>
      <th colspan="2">Solved</th>
      <th class="number">False successes</th>
      <th class="number">No answer</th>
      <th class="number">Median time</th>
    </tr>
  </thead>
  <tbody>
    {#each standings as { solver, solved, total, falseSuccesses, failures, medianRuntime } (solver.key)}
      <tr>
        <th><span class="name"><Swatch style={minimizerStyle(solver)} />{solver.name}</span></th>
        <td class="share"><div class="track"><div style:width="{(100 * solved) / total}%"></div></div></td>
        <td class="number">{solved} of {total}</td>
        <td class="number" class:muted={!falseSuccesses}>{falseSuccesses}</td>
        <td class="number" class:muted={!failures}>{failures}</td>
        <td class="number">{formatDuration(medianRuntime)}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table.data thead th {
    position: static;
  }

  .name {
    display: flex;
    gap: 7px;
    align-items: center;
  }

  .share {
    width: 28%;
  }

  .track {
    height: 7px;
    overflow: hidden;
    border-radius: 4px;
    background: var(--surface-muted);
  }

  .track div {
    height: 100%;
    background: var(--accent);
  }
</style>
