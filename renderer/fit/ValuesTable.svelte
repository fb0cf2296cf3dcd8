<!-- @component A fit's values with their errors, or the reason why there is none. -->
<script lang="ts">
  import { relativeText, writerFor } from '../../core/fitting/number-text.ts';
  import type { FitResult } from '../../core/fitting/result.ts';
  import { noteOn } from '../../core/fitting/study/summary.ts';
  import { statisticsOf } from '../../core/fitting/tables.ts';

  const { result }: { result: FitResult } = $props();
</script>

<div class="columns">
  <div class="stack values">
    <table class="data" aria-label="Fitted values">
      <thead>
        <tr>
          <th scope="col">Parameter</th>
          <th scope="col" class="number">Value</th>
          <th scope="col" class="number">Error</th>
          <th scope="col" class="number">Relative</th>
          <th scope="col">Note</th>
        </tr>
      </thead>
      <tbody>
        {#each result.parameters as parameter (parameter.name)}
          {@const { name, value, stderr, noError } = parameter}
          {@const write = writerFor(stderr)}
          <tr>
            <th scope="row" class="mono">{name}</th>
            <td class="number" title={String(value)}>{write(value)}</td>
            <td class="number">{stderr === null ? '–' : `± ${write(stderr)}`}</td>
            <td class="number muted">
              {stderr && value ? relativeText(stderr, value) : ''}
            </td>
            <td class={['note', noError && noError.reason !== 'fixed' ? 'doubt' : 'muted']}>
              {noteOn(parameter)}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="muted">{result.errorNote}</p>
  </div>
  <dl aria-label="Statistics">
    {#each statisticsOf(result) as [label, value] (label)}
      <div>
        <dt class="muted">{label}</dt>
        <dd class="number">{value}</dd>
      </div>
    {/each}
  </dl>
</div>

<style>
  .columns {
    display: flex;
    flex-wrap: wrap;
    gap: 12px 32px;
    align-items: start;
  }
  .values {
    flex: 3 1 400px;
  }
  .note {
    white-space: normal;
  }
  .doubt {
    color: var(--warning);
  }
  dl {
    display: grid;
    flex: 1 1 200px;
    grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
    gap: 5px 24px;
    margin: 6px 0 0;
  }
  dl div {
    display: flex;
    justify-content: space-between;
  }
  dd {
    margin: 0;
  }
</style>
