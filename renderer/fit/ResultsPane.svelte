<!-- @component The chart of the data with the start or the fit, and the results beneath. -->
<script lang="ts">
  import { curveFigure } from '../../core/fitting/study/figures.ts';
  import Plot from '../charts/Plot.svelte';
  import Callout from '../components/Callout.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import CurveResults from './CurveResults.svelte';
  import ManyResults from './ManyResults.svelte';
  import type { Session } from './session.svelte.ts';

  const { session }: { session: Session } = $props();
  const { study, isCurrent, work, previewer } = $derived(session);
  const range = $derived(session.setup.range);
  let paneHeight = $state(600);

  const figure = $derived.by(() => {
    if (!isCurrent || !study)
      return previewer.drawn && curveFigure(previewer.drawn, range, undefined, previewer.preview?.drawn);
    const { dataset, outcome } = study;
    return dataset.kind === 'curve' && outcome.kind === 'curve'
      ? curveFigure(dataset, range, outcome)
      : undefined;
  });

  /** The ends are rounded to about a thousandth of the width, which is finer than a pixel. */
  function chooseRange(low: number, high: number): void {
    const digits = Math.min(15, 3 + Math.max(0, Math.ceil(Math.log10(Math.max(-low, high) / (high - low)))));
    session.change({ range: [Number(low.toPrecision(digits)), Number(high.toPrecision(digits))] });
  }
</script>

<div class="pane">
  {#if work.busy}
    <div class="notice">
      <ProgressBar label="Fitting" fraction={work.progress.fraction} oncancel={work.cancel} />
    </div>
  {:else if work.error}
    <div class="notice"><Callout tone="bad">{work.error}</Callout></div>
  {/if}
  <div class="scroll grow" bind:offsetHeight={paneHeight}>
    <div class="stack content">
      {#if figure}
        <Plot {figure} height={Math.max(280, Math.round(0.5 * paneHeight))} onrange={chooseRange}>
          {#snippet heading()}<p class="muted truncate">Drag for a range; Shift-drag zooms.</p>{/snippet}
        </Plot>
      {/if}
      {#if !study}
        <p class="muted hint">
          {session.setup.model.trim()
            ? 'Press Fit when the start looks near enough.'
            : 'Type a formula or add a built-in model.'}
        </p>
      {:else}
        {#if !isCurrent}<Callout>The settings have changed. What follows is from the last fit.</Callout>{/if}
        {#if study.outcome.kind === 'curve'}
          <CurveResults {session} outcome={study.outcome} />
        {:else}
          <ManyResults {study} outcome={study.outcome} bind:row={session.row} onrange={chooseRange} />
        {/if}
      {/if}
    </div>
  </div>
</div>

<style>
  .pane {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    background: var(--surface);
  }
  .content {
    padding: 10px 16px 20px;
  }
  /* Over the content, so that nothing jumps while a quick fit runs. */
  .notice {
    position: absolute;
    inset: auto 16px 12px;
    z-index: 6;
    padding: 8px 12px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .hint {
    text-align: center;
  }
</style>
