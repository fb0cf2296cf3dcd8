<!-- @component A problem of the merge. A starred one is shown against the problem that kept the name. -->
<script lang="ts">
  import { listed } from '../../core/analysis/wording.ts';
  import { dataFigure } from '../../core/charts/data-figure.ts';
  import type { Figure } from '../../core/charts/figure.ts';
  import type { MergedRow } from '../../core/checkpoint/merge/rows.ts';
  import Plot from '../charts/Plot.svelte';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import type { Grid, Source } from './draft.svelte.ts';

  const { grid, row, sources, onclose }: { grid: Grid; row: number; sources: Source[]; onclose: () => void } =
    $props();
  const shown = $derived(grid.rows[row]);
  const rival = $derived(shown.star && grid.rows[shown.star.row]);

  const sourcesOf = ({ records }: MergedRow): string =>
    listed(records.map(({ source }) => sources[source].name));

  function figureOf({ problem, records }: MergedRow): Figure {
    const { slot: colour, name } = sources[records[0].source];
    const start = { label: `Start in ${name}`, values: problem.startCurve, colour, dash: 1, loose: true };
    const figure = dataFigure(problem.name, problem, [start]);
    const [data, ...curves] = figure.series;
    const look = problem === rival?.problem ? { hollow: true, size: 5.5 } : {};
    return { ...figure, series: [{ ...data, ...look, label: `Data in ${name}`, colour }, ...curves] };
  }

  const figure = $derived.by(() => {
    const own = figureOf(shown);
    return rival ? { ...own, series: [...figureOf(rival).series, ...own.series] } : own;
  });
</script>

<Dialog title={shown.problem.name} width={760} {onclose}>
  {#if shown.star && rival}
    <Callout tone="warning">
      <p>
        "{rival.problem.name}" in {sourcesOf(rival)} is not the problem of that name in {sourcesOf(shown)}, so
        the second has a star and a row of its own.
      </p>
      <ul>
        {#each shown.star.differences as { field, text } (field)}<li>{text}</li>{/each}
      </ul>
    </Callout>
  {:else}
    <p class="muted">In {sourcesOf(shown)}.</p>
  {/if}
  <p class="mono truncate" title={shown.problem.equation}>{shown.problem.equation}</p>
  <Plot {figure} height={300} />
</Dialog>

<style>
  ul {
    margin: 6px 0 0;
    padding-left: 18px;
  }
</style>
