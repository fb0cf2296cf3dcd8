<!-- @component A chart of results. A point opens its fit, and the legend works the minimizer filter. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Chart, FitSeries } from '../../core/analysis/charts/chart.ts';
  import Plot from '../charts/Plot.svelte';
  import type { Explorer } from './explorer.svelte.ts';

  interface Props {
    explorer: Explorer;
    chart: Chart | undefined;
    title?: string;
    /** False for a chart of one fit, where the filter has no say. */
    filters?: boolean;
    /** Controls, between the chart and its caption. */
    children?: Snippet;
  }

  const { explorer, chart, title, filters = true, children }: Props = $props();

  /** With legend entries for the hidden minimizers, so that a second click brings one back. */
  const series: FitSeries[] = $derived.by(() => {
    const kind = chart?.series.find(({ solver }) => solver)?.kind;
    if (!chart || !kind || !filters) return chart?.series ?? [];
    const hidden = explorer.study.solvers.filter(({ key }) => explorer.hidden.solvers?.includes(key));
    return [
      ...chart.series,
      ...hidden.map((solver) => ({
        ...solver.style,
        solver,
        label: solver.name,
        kind,
        x: [],
        y: [],
        hidden: true,
      })),
    ];
  });

  function onpick(place: number, index: number): void {
    const fit = series[place].fits?.[index];
    if (fit) explorer.showFit(fit);
  }

  function ontoggle(place: number): boolean {
    const { solver } = series[place];
    if (!solver || !filters) return false;
    explorer.toggle('solvers', solver.key);
    return true;
  }
</script>

{#if chart && explorer.settings.makePlots}
  <figure class="card">
    <Plot figure={{ ...chart, series }} height={chart.height ?? 300} {onpick} {ontoggle}>
      {#snippet heading()}<h2 class="truncate">{title ?? chart.title}</h2>{/snippet}
    </Plot>
    {@render children?.()}
    <figcaption class="muted">{chart.caption}</figcaption>
  </figure>
{/if}

<style>
  figure {
    padding: 10px 14px 12px;
  }

  figcaption {
    margin-top: 4px;
    font-size: 12px;
  }
</style>
