<!-- @component The line and symbol that stand for a series, beside its name in a table or list. -->
<script lang="ts">
  import type { Style } from '../../core/charts/figure.ts';
  import { SWATCH, swatchOf } from '../../core/charts/legend.ts';
  import { paint } from '../../core/charts/style.ts';
  import SvgTree from './SvgTree.svelte';
  import { chartTheme } from './theme.svelte.ts';

  let { style }: { style: Style } = $props();
  const colour = $derived(paint(style.colour ?? 'ink', chartTheme()));
</script>

<svg {...SWATCH} aria-hidden="true">
  {#each ['line', 'points'] as const as kind (kind)}
    <SvgTree root={swatchOf({ ...style, kind }, colour, chartTheme())} />
  {/each}
</svg>

<style>
  svg {
    flex: none;
    vertical-align: -1px;
  }
</style>
