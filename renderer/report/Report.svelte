<script lang="ts">
  import { untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { type ReportData, type ReportedFit, unpackDatasets } from '../../core/analysis/report-data.ts';
  import Callout from '../components/Callout.svelte';
  import ViewFrame from '../components/ViewFrame.svelte';
  import { Explorer } from '../results/explorer.svelte.ts';
  import ResultsExplorer from '../results/ResultsExplorer.svelte';
  import ResultsLayout from '../results/ResultsLayout.svelte';

  const { data }: { data: ReportData } = $props();
  const { title, warnings, version, datasets, settings, hidden } = untrack(() => data);
  const explorer = new Explorer(
    unpackDatasets(datasets),
    settings,
    async (fit) => (fit as ReportedFit).detail,
  );
  explorer.hidden = hidden;

  const prefersDark = new MediaQuery('prefers-color-scheme: dark');
  $effect.pre(() => {
    document.documentElement.dataset.theme = prefersDark.current ? 'dark' : 'light';
  });
</script>

<main>
  <ViewFrame {title} subtitle="A report by Fitbench {version}" fill>
    <ResultsLayout>
      {#snippet notices()}
        {#each warnings as warning, place (place)}<Callout tone="warning">{warning}</Callout>{/each}
      {/snippet}
      <ResultsExplorer {explorer} />
    </ResultsLayout>
  </ViewFrame>
</main>

<style>
  main {
    height: 100vh;
  }

  main :global(h1) {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
