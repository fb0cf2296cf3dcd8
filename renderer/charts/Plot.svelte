<!-- @component The chart that every view uses: a figure with its legend, zoom, log scales and export. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Zoom } from '../../core/charts/draw.ts';
  import type { Figure } from '../../core/charts/figure.ts';
  import { type LegendEntry, legendOf, SWATCH } from '../../core/charts/legend.ts';
  import PlotArea from './PlotArea.svelte';
  import { saveFigure } from './save-figure.ts';
  import SvgTree from './SvgTree.svelte';
  import { chartTheme } from './theme.svelte.ts';

  interface Props {
    figure: Figure;
    /** Of the drawing, without the bar above it and the legend. The width is that of the container. */
    height?: number;
    /** Called with places in figure.series and in that series' points. */
    onpick?: (series: number, index: number) => void;
    /** Returns true to take over a click on the legend, which otherwise hides the series. */
    ontoggle?: (series: number) => boolean;
    /** Called with the x interval of a drag, which then zooms only with Shift. */
    onrange?: (low: number, high: number) => void;
    /** Shown at the left of the buttons. */
    heading?: Snippet;
  }

  let { figure, height = 340, onpick, onrange, ontoggle, heading }: Props = $props();

  // A reader's choices last while the data change, and end when the chart shows something else.
  const subject = $derived([figure.title, figure.x.label, figure.y.label].join());
  const afresh = <Value,>(value: Value): Value => (void subject, value);
  let zoom = $derived(afresh<Zoom>({}));
  let logs = $derived(afresh<{ x?: boolean; y?: boolean }>({}));
  const hidden = $derived(afresh(new SvelteSet<string>()));

  const shown: Figure = $derived({
    ...figure,
    x: { ...figure.x, log: logs.x ?? figure.x.log },
    y: { ...figure.y, log: logs.y ?? figure.y.log },
    series: figure.series.map((series) => (hidden.has(series.label) ? { ...series, hidden: true } : series)),
  });
  const legend = $derived(legendOf(shown, chartTheme()));
  const sides = $derived(
    figure.series.some(({ kind }) => kind === 'cells')
      ? []
      : (['x', 'y'] as const).filter((side) => !figure[side].categories && figure[side].format !== 'share'),
  );

  function toggleLog(side: 'x' | 'y'): void {
    logs = { ...logs, [side]: !shown[side].log };
    zoom = { ...zoom, [side]: undefined };
  }

  function toggleSeries({ label, place }: LegendEntry): void {
    if (ontoggle?.(place)) return;
    if (!hidden.delete(label)) hidden.add(label);
  }
</script>

<div class="plot" role="group" aria-label={figure.title}>
  <div class="bar">
    <div class="grow">{@render heading?.()}</div>
    {#if Object.values(zoom).some(Boolean)}
      <button type="button" onclick={() => (zoom = {})}>Reset zoom</button>
    {/if}
    {#each sides as side (side)}
      <button type="button" aria-pressed={shown[side].log === true} onclick={() => toggleLog(side)}>
        Log {side}
      </button>
    {/each}
    {#each ['svg', 'png'] as const as format (format)}
      <button
        type="button"
        title="Save this chart as {format.toUpperCase()}"
        onclick={() => saveFigure(shown, format, { height, zoom })}
      >
        {format.toUpperCase()}
      </button>
    {/each}
  </div>
  <PlotArea figure={shown} {height} {onpick} {onrange} bind:zoom />
  {#if legend.length > 1 || legend[0]?.hidden}
    <div class="legend">
      {#each legend as entry (entry.label)}
        <button
          type="button"
          aria-pressed={!entry.hidden}
          title="Show or hide"
          onclick={() => toggleSeries(entry)}
        >
          <svg {...SWATCH} aria-hidden="true"><SvgTree root={entry.swatch} /></svg>
          <span class="truncate">{entry.label}</span>
        </button>
      {/each}
    </div>
  {/if}
</div>

<style>
  .plot {
    min-width: 0;
  }
  .bar {
    display: flex;
    gap: 2px;
    align-items: center;
  }
  button {
    min-height: 24px;
    padding: 0 7px;
    border-color: transparent;
    font-size: 12px;
    font-weight: 450;
  }
  button:not(:hover) {
    background: none;
  }
  .bar button {
    color: var(--text-muted);
  }
  .bar button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    max-height: 120px;
    padding: 3px;
    overflow-y: auto;
  }
  .legend button {
    max-width: 100%;
  }
  .legend svg {
    flex: none;
  }
  .legend [aria-pressed='false'] {
    color: var(--text-muted);
    text-decoration: line-through;
  }
  .legend [aria-pressed='false'] svg {
    opacity: 0.3;
  }
</style>
