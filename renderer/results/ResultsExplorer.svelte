<!-- @component All the pages of some results under one filter. It knows nothing of where they came from. -->
<script lang="ts">
  import Funnel from '@lucide/svelte/icons/funnel';
  import EmptyState from '../components/EmptyState.svelte';
  import Tabs from '../components/Tabs.svelte';
  import DetailsPage from './DetailsPage.svelte';
  import type { Explorer, Tab } from './explorer.svelte.ts';
  import FilterBar from './FilterBar.svelte';
  import FitPage from './FitPage.svelte';
  import ProblemPage from './ProblemPage.svelte';
  import ProfilesPage from './ProfilesPage.svelte';
  import StartsPage from './StartsPage.svelte';
  import TablesPage from './TablesPage.svelte';
  import VerdictPage from './VerdictPage.svelte';

  const PAGES = {
    verdict: { label: 'Verdict', page: VerdictPage },
    tables: { label: 'Tables', page: TablesPage },
    profiles: { label: 'Profiles', page: ProfilesPage },
    starts: { label: 'Starts', page: StartsPage },
    problems: { label: 'Problems', page: ProblemPage },
    details: { label: 'Run details', page: DetailsPage },
  };

  const { explorer }: { explorer: Explorer } = $props();
  const tabs = $derived(
    Object.entries(PAGES)
      .map(([value, { label }]) => ({ value: value as Tab, label }))
      .filter(({ value }) => explorer.settings.makePlots || (value !== 'profiles' && value !== 'starts')),
  );
  const Page = $derived(PAGES[explorer.tab].page);
</script>

<div class="explorer">
  <FilterBar {explorer} />
  <Tabs label="Pages of the results" {tabs} bind:value={() => explorer.tab, (tab) => (explorer.tab = tab)}>
    {#key explorer.tab}
      <div class="page scroll">
        {#if explorer.grid.rows.length > 0 || explorer.tab === 'details'}
          <Page {explorer} />
        {:else if explorer.study.columns.length > 0}
          <EmptyState
            icon={Funnel}
            title="The filters hide every result"
            text="Loosen one of them, or clear them all."
          >
            <button type="button" class="primary" onclick={() => (explorer.hidden = {})}>
              Clear the filters
            </button>
          </EmptyState>
        {:else}
          <EmptyState
            icon={Funnel}
            title="No fit has finished"
            text="The run's details say what was planned and what was left out."
          >
            <button type="button" onclick={() => (explorer.tab = 'details')}>Show the details</button>
          </EmptyState>
        {/if}
      </div>
    {/key}
  </Tabs>
</div>
{#if explorer.fit}<FitPage {explorer} fit={explorer.fit} />{/if}

<style>
  .explorer {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 4px;
    min-height: 0;
    padding: 10px 16px 0;
  }

  /* It scrolls at the edge of the window, and leaves room for focus rings. */
  .page {
    height: calc(100% + 4px);
    margin: -4px -16px 0;
    padding: 4px 16px 14px;
  }

  /* As many cards side by side as leave each chart a fair width. */
  .page :global(.cards) {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, max(420px, 34%)), 1fr));
    gap: 12px;
  }
</style>
