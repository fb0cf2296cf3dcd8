<!-- @component A problem's data with its model at the start. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { dataFigure } from '../../core/charts/data-figure.ts';
  import type { ProblemPicture } from '../../main/workbench/routes/problem.ts';
  import Plot from '../charts/Plot.svelte';

  interface Props {
    title: string;
    data: ProblemPicture['curves'][number];
    height: number;
    heading?: Snippet;
  }

  const { title, data, height, heading }: Props = $props();
  const figure = $derived(
    dataFigure(title, data, [
      { label: 'Start', values: data.startCurve, colour: 1, dash: 1, loose: !comesNearData(data) },
      { label: 'Certified fit', values: data.certifiedCurve, colour: 0 },
    ]),
  );

  /** A start within a few spans of the data is shown whole. One further off would squash the data flat. */
  function comesNearData({ y, startCurve }: Props['data']): boolean {
    const low = y.values.reduce((a, b) => Math.min(a, b));
    const high = y.values.reduce((a, b) => Math.max(a, b));
    const reach = 3 * (high - low);
    return !!startCurve?.every((value) => low - reach <= value && value <= high + reach);
  }
</script>

<Plot {figure} {height} {heading} />
