<script lang="ts">
  import { runtimeMetricLabel } from '../../core/analysis/runtime.ts';
  import { RUNTIME_METRICS } from '../../core/benchmark/options.ts';
  import Choose from './Choose.svelte';
  import type { Explorer } from './explorer.svelte.ts';

  const { explorer }: { explorer: Explorer } = $props();
  const { settings } = $derived(explorer);
  const options = RUNTIME_METRICS.map((value) => ({ value, label: runtimeMetricLabel(value) }));
</script>

<Choose label="Runtime metric" {options} bind:value={settings.runtimeMetric} />
