<script lang="ts">
  import { startsFigure } from '../../core/fitting/study/figures.ts';
  import type { CurveOutcome } from '../../core/fitting/study/study.ts';
  import { outcomeOf } from '../../core/fitting/tables.ts';
  import Plot from '../charts/Plot.svelte';
  import Callout from '../components/Callout.svelte';
  import Tabs from '../components/Tabs.svelte';
  import Contours from './Contours.svelte';
  import Correlations from './Correlations.svelte';
  import PairChoice from './PairChoice.svelte';
  import Profiles from './Profiles.svelte';
  import Sampling from './Sampling.svelte';
  import type { Session } from './session.svelte.ts';
  import ValuesTable from './ValuesTable.svelte';

  const MAP_RESOLUTION = 25;

  const { session, outcome }: { session: Session; outcome: CurveOutcome } = $props();
  const { result, starts } = $derived(outcome);
  const tabs = $derived([
    'Values',
    'Correlations',
    'Profiles',
    'Contours',
    'Sampling',
    ...(starts ? ['Starts'] : []),
  ]);
  let chosen = $state('Values');
  const tab = $derived(tabs.includes(chosen) ? chosen : 'Values');
  let pair = $derived([result.varied[0], result.varied[1] ?? result.varied[0]]);

  function drawContours(xName: string, yName: string): void {
    chosen = 'Contours';
    void session.analyse({ map: { xName, yName, resolution: MAP_RESOLUTION } });
  }

  function startFromResult(): void {
    const found = result.parameters.filter(({ role, value }) => role === 'free' && Number.isFinite(value));
    session.changeEntries(found.map(({ name, value }) => ({ name, value })));
  }
</script>

<div class="row">
  <p class="grow" role="status">{outcomeOf(result)}</p>
  <button type="button" class="link" onclick={startFromResult}>Use as starts</button>
</div>
{#each result.warnings as warning, at (at)}<Callout tone="warning">{warning}</Callout>{/each}
<Tabs
  label="Results"
  tabs={tabs.map((value) => ({ value, label: value }))}
  bind:value={() => tab, (value) => (chosen = value)}
>
  <div class="stack">
    {#if tab === 'Values'}
      <ValuesTable {result} />
    {:else if tab === 'Correlations'}
      <Correlations {result} onpick={drawContours} />
    {:else if tab === 'Profiles'}
      <Profiles {session} {outcome} />
    {:else if tab === 'Contours'}
      <Contours {outcome} busy={session.work.busy} ondraw={drawContours} />
    {:else if tab === 'Sampling'}
      <Sampling {session} {outcome} />
    {:else if starts}
      <div class="row"><PairChoice names={result.varied} bind:pair /></div>
      <Plot
        figure={startsFigure(
          starts,
          result.varied,
          result.varied.indexOf(pair[0]),
          result.varied.indexOf(pair[1]),
        )}
      />
    {/if}
  </div>
</Tabs>
