<script lang="ts">
  import { costText, formatDuration } from '../../core/analysis/wording.ts';
  import {
    contextsOf,
    type Figures,
    type FitChange,
    minimizerText,
    OUTCOMES,
  } from '../../core/comparison/changes.ts';
  import Pager from './Pager.svelte';
  import { TONES } from './tones.ts';

  const PAGE = 200;

  const { fits, all }: { fits: FitChange[]; all: FitChange[] } = $props();
  let shown = $state(PAGE);
  const contexts = $derived(contextsOf(all));

  const spreadOf = ({ fastest, slowest }: Figures): string =>
    `Repeats from ${formatDuration(fastest)} to ${formatDuration(slowest)}`;
</script>

<div class="card">
  <table class="data" aria-label="Fits">
    <thead>
      <tr>
        <th>Outcome</th><th>Problem</th><th>Minimizer</th>
        <th class="number">Cost before</th><th class="number">Cost now</th>
        <th class="number">Time before</th><th class="number">Time now</th><th>Speed</th>
      </tr>
    </thead>
    <tbody>
      {#each fits.slice(0, shown) as fit (fit)}
        {@const sides = [fit.before, fit.after]}
        <tr>
          <td><span class="badge {TONES[fit.outcome]}">{OUTCOMES[fit.outcome]}</span></td>
          <th scope="row">
            {fit.problem}
            <small class="muted">
              {[...contexts.map((key) => fit[key]), fit.note].filter(Boolean).join(' · ')}
            </small>
          </th>
          <td>{minimizerText(fit)}</td>
          {#each sides as side, k (k)}<td class="number" title={side && String(side.accuracy)}>
              {side ? costText(side) : 'not run'}
            </td>{/each}
          {#each sides as side, k (k)}<td class="number" title={side && spreadOf(side)}>
              {side && formatDuration(side.runtime)}
            </td>{/each}
          <td>
            {#if fit.speed === 'faster' || fit.speed === 'slower'}<span class="badge {TONES[fit.speed]}">
                {fit.speed}
              </span>{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  <Pager bind:shown total={fits.length} step={5 * PAGE} />
</div>

<style>
  .card {
    padding: 2px 0;
  }

  table.data thead th {
    position: static;
  }

  small {
    display: block;
    font-weight: 400;
  }
</style>
