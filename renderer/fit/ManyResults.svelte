<!-- @component A series or a batch: each parameter against k or index, and the fit of one chosen curve. -->
<script lang="ts">
  import { numberText } from '../../core/fitting/number-text.ts';
  import { seriesToFit } from '../../core/fitting/study/converted.ts';
  import { curveFigure, parameterFigure } from '../../core/fitting/study/figures.ts';
  import { curveAt, setupOfRow } from '../../core/fitting/study/rows.ts';
  import type { CurveDataset, CurveOutcome, ManyOutcome, Study } from '../../core/fitting/study/study.ts';
  import { convergedCount } from '../../core/fitting/study/summary.ts';
  import Plot from '../charts/Plot.svelte';
  import Callout from '../components/Callout.svelte';
  import { call } from '../workbench/client.ts';
  import NumberField from './NumberField.svelte';
  import Charts from './Charts.svelte';
  import ValuesTable from './ValuesTable.svelte';

  interface Props {
    study: Study;
    outcome: ManyOutcome;
    row: number;
    onrange: (low: number, high: number) => void;
  }

  let { study, outcome, row = $bindable(), onrange }: Props = $props();
  const { dataset, setup } = $derived(study);
  const count = $derived(outcome.k.length);
  const converged = $derived(convergedCount(outcome));
  const status = $derived(outcome.statuses[outcome.status[row]]);
  const series = $derived(dataset.kind === 'series' ? seriesToFit(dataset.series, setup) : undefined);
  const charted = $derived(
    [...outcome.parameters.keys()].filter(
      (j) => outcome.parameters[j].errors.some(Number.isFinite) || converged === 0,
    ),
  );
  let curveChart: HTMLElement;
  let shown = $state.raw<{ curve: CurveDataset; fit?: CurveOutcome }>();

  $effect(() => {
    const curve = curveAt(dataset, row, series);
    let isWanted = true;
    // A row that cannot be fitted is shown bare, with its status.
    void call('fit:run', { dataset: curve, setup: setupOfRow(setup, outcome, row) })
      .catch(() => undefined)
      .then((fit) => isWanted && (shown = { curve, fit: fit?.kind === 'curve' ? fit : undefined }));
    return () => (isWanted = false);
  });

  /** In a small window the curve lies below the fold. */
  function reveal(chosen: number): void {
    row = chosen;
    curveChart.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  }

  function nextFailure(): void {
    const hasFailed = (at: number): boolean => !outcome.statuses[at].success;
    const later = outcome.status.findIndex((at, other) => other > row && hasFailed(at));
    reveal(later < 0 ? outcome.status.findIndex(hasFailed) : later);
  }
</script>

<div class="row">
  <p class="grow" role="status">{converged} of {count} fits converged. Click a point to see its curve.</p>
  {#if converged < count}<button type="button" onclick={nextFailure}>Next failure</button>{/if}
</div>
{#each outcome.warnings as warning, at (at)}<Callout tone="warning">{warning}</Callout>{/each}
<Charts figures={charted.map((j) => parameterFigure(outcome, j, row))} onpick={reveal} />
<div class="row">
  <h2 class="grow">
    {outcome.axis === 'k' ? `The curve at k = ${numberText(outcome.k[row])}` : `Curve ${row}`}
  </h2>
  <button type="button" disabled={row === 0} onclick={() => row--}>Previous</button>
  <span class="index">
    <NumberField
      label="Row, counted from 0"
      value={row}
      accepts={(value) => Number.isInteger(value) && value >= 0 && value < count}
      onchange={(value) => (row = value ?? row)}
    />
  </span>
  <button type="button" disabled={row === count - 1} onclick={() => row++}>Next</button>
</div>
{#if status.text}<Callout tone="warning">{status.text}</Callout>{/if}
<div bind:this={curveChart}>
  {#if shown}<Plot figure={curveFigure(shown.curve, setup.range, shown.fit)} height={320} {onrange} />{/if}
</div>
{#if shown?.fit}<ValuesTable result={shown.fit.result} />{/if}

<style>
  .index {
    width: 70px;
  }
  h2 {
    font-size: 13px;
  }
</style>
