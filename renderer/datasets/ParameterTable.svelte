<script lang="ts">
  import type { ProblemPicture } from '../../main/workbench/routes/problem.ts';
  import { formatNumber } from './wording.ts';

  const { picture }: { picture: ProblemPicture } = $props();
  const { parameterNames, start, bounds, certified } = $derived(picture);
</script>

<table class="data" aria-label="Parameters">
  <thead>
    <tr>
      <th>Parameter</th>
      <th class="number">Start</th>
      {#if bounds}<th class="number">Lower bound</th><th class="number">Upper bound</th>{/if}
      {#if certified}<th class="number">Certified value</th><th class="number">Standard deviation</th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each parameterNames as name, j (j)}
      <tr>
        <th class="mono">{name}</th>
        <td class="number">{formatNumber(start[j])}</td>
        {#if bounds}
          <td class="number">{formatNumber(bounds.lower[j])}</td>
          <td class="number">{formatNumber(bounds.upper[j])}</td>
        {/if}
        {#if certified}
          <td class="number">{formatNumber(certified.params[j], 11)}</td>
          <td class="number">{formatNumber(certified.standardDeviations[j], 4)}</td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table.data thead th {
    position: static;
  }
</style>
