<script lang="ts">
  import { runtimeMetricLabel } from '../../core/analysis/runtime.ts';
  import { counted } from '../../core/analysis/wording.ts';
  import { RUNTIME_METRICS } from '../../core/benchmark/options.ts';
  import { STRATEGIES, type Strategy } from '../../core/checkpoint/merge/strategies.ts';
  import type { Draft } from './draft.svelte.ts';

  const LABELS: Record<Strategy, string> = {
    first: 'The first source',
    last: 'The last source',
    accuracy: 'The lower cost',
    runtime: 'The shorter runtime',
    energy: 'The lower energy',
  };

  const { draft }: { draft: Draft } = $props();
  const { strategy, runtimeMetric, overrides } = $derived(draft.rule);
</script>

<label class="field">
  <span>In a conflict, keep</span>
  <select bind:value={() => strategy, (chosen) => draft.settleBy({ strategy: chosen })}>
    {#each STRATEGIES as value (value)}<option {value}>{LABELS[value]}</option>{/each}
  </select>
</label>
{#if strategy === 'runtime'}
  <label class="field">
    <span>Of the repeats, compare the</span>
    <select bind:value={() => runtimeMetric, (chosen) => draft.settleBy({ runtimeMetric: chosen })}>
      {#each RUNTIME_METRICS as value (value)}<option {value}>{runtimeMetricLabel(value)}</option>{/each}
    </select>
  </label>
{/if}
{#if overrides.length > 0}
  <p>
    {counted(overrides.length, 'cell is', 'cells are')} settled by you.
    <button type="button" class="link" onclick={draft.clearPicks}>Reset</button>
  </p>
{/if}
