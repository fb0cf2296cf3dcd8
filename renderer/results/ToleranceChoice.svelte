<script lang="ts">
  import { distinct } from '../../core/analysis/groups.ts';
  import { formatTolerance } from '../../core/analysis/wording.ts';
  import Choose from './Choose.svelte';
  import type { Explorer } from './explorer.svelte.ts';

  const TOLERANCES = [1e-8, 1e-6, 1e-4, 1e-3, 1e-2, 0.1];

  const { explorer }: { explorer: Explorer } = $props();
  const { settings } = $derived(explorer);
  const options = $derived(
    distinct([...TOLERANCES, settings.tolerance]).map((value) => ({ value, label: formatTolerance(value) })),
  );
</script>

<Choose label="Solved within" {options} bind:value={settings.tolerance} />
