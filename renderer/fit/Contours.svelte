<script lang="ts">
  import { contourFigure } from '../../core/fitting/study/figures.ts';
  import type { CurveOutcome } from '../../core/fitting/study/study.ts';
  import Plot from '../charts/Plot.svelte';
  import PairChoice from './PairChoice.svelte';

  interface Props {
    outcome: CurveOutcome;
    busy: boolean;
    ondraw: (xName: string, yName: string) => void;
  }

  const { outcome, busy, ondraw }: Props = $props();
  const { map, result } = $derived(outcome);
  const names = $derived(
    result.parameters.filter(({ role, stderr }) => role === 'free' && stderr).map(({ name }) => name),
  );
  let pair = $derived(map ? [map.xName, map.yName] : names.slice(0, 2));
</script>

{#if names.length < 2}
  <p class="muted">Contours need two free parameters that have errors.</p>
{:else}
  <div class="row">
    <PairChoice {names} bind:pair />
    <button type="button" disabled={busy || pair[0] === pair[1]} onclick={() => ondraw(pair[0], pair[1])}>
      Draw contours
    </button>
  </div>
  {#if map}<Plot figure={contourFigure(map, result)} height={320} />{/if}
{/if}
