<!-- @component A source's letter on its colour, so that colour is never the only clue. -->
<script lang="ts">
  import type { Source } from './draft.svelte.ts';
  import { colourOf, letterOf } from './source-look.ts';

  const { source }: { source: Source } = $props();
</script>

<span style:--source={colourOf(source)}>{letterOf(source)}</span>

<style>
  span {
    display: inline-grid;
    flex: none;
    place-items: center;
    min-width: 20px;
    height: 20px;
    border: 1.5px solid var(--source);
    border-radius: 5px;
    background: color-mix(in srgb, var(--source) 20%, var(--surface));
    font-size: 11px;
    font-weight: 650;
    line-height: 1;
  }
</style>
