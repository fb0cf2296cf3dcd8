<!-- @component Runs against a baseline. -->
<script lang="ts" module>
  import type { Input } from '../../main/workbench/api.ts';

  export type CompareRequest = Omit<Input<'comparison:save'>, 'name'> & { name?: string };
</script>

<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { onMount, untrack } from 'svelte';
  import { distinct } from '../../core/analysis/groups.ts';
  import { formatTolerance, listed } from '../../core/analysis/wording.ts';
  import type { Output, RunInfo } from '../../main/workbench/api.ts';
  import Callout from '../components/Callout.svelte';
  import NameDialog from '../components/NameDialog.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import Tabs from '../components/Tabs.svelte';
  import ViewFrame from '../components/ViewFrame.svelte';
  import Choose from '../results/Choose.svelte';
  import { toast } from '../shell/toasts.svelte.ts';
  import { call } from '../workbench/client.ts';
  import { Job } from '../workbench/job.svelte.ts';
  import Changes from './Changes.svelte';

  const TOLERANCES = [1e-8, 1e-6, 1e-4, 1e-3, 1e-2, 0.1];

  const { request, runs, onclose }: { request: CompareRequest; runs: RunInfo[]; onclose: () => void } =
    $props();
  const given = untrack(() => request);
  const everyId = [given.baselineId, ...given.runIds];
  const comparing = new Job();
  let { name, baselineId, tolerance, differencesOnly } = $state({ ...given });
  let compared = $state.raw<Output<'comparison:run'>>();
  let tab = $state('');
  let isNaming = $state(false);

  const runIds = $derived(everyId.filter((id) => id !== baselineId));
  const nameOf = (id: number): string => `${id}: ${runs.find((run) => run.id === id)?.name ?? 'deleted'}`;
  const shown = $derived(
    compared?.comparisons.find(({ run }) => String(run.id) === tab) ?? compared?.comparisons[0],
  );

  async function compare(): Promise<void> {
    const outcome = await comparing.run((options) =>
      call('comparison:run', { baselineId, runIds, tolerance }, options),
    );
    if (!comparing.busy) compared = outcome;
  }

  async function save(chosen: string): Promise<void> {
    await call('comparison:save', { name: chosen, baselineId, runIds, tolerance, differencesOnly });
    name = chosen;
    toast({ text: `Saved "${chosen}" under Comparisons.`, tone: 'good' });
  }

  onMount(() => {
    void compare();
    return comparing.cancel;
  });
</script>

<ViewFrame title="History" subtitle={name ?? 'Comparison'}>
  {#snippet actions()}
    <button type="button" class="quiet" onclick={onclose}><ArrowLeft />Back to the list</button>
    <button type="button" class="primary" disabled={!compared} onclick={() => (isNaming = true)}>
      Save comparison
    </button>
  {/snippet}
  <div class="stack">
    <div class="row choices">
      <Choose
        label="Baseline"
        options={everyId.map((value) => ({ value, label: nameOf(value) }))}
        bind:value={() => baselineId, (id) => ((baselineId = id), compare())}
      />
      <Choose
        label="Solved within"
        options={distinct([...TOLERANCES, tolerance]).map((value) => ({
          value,
          label: formatTolerance(value),
        }))}
        bind:value={() => tolerance, (share) => ((tolerance = share), compare())}
      />
      <label class="check">
        <input type="checkbox" role="switch" bind:checked={differencesOnly} />Differences only
      </label>
    </div>
    {#if comparing.error}<Callout tone="bad">{comparing.error}</Callout>{/if}
    {#if comparing.busy}<ProgressBar label="Comparing" oncancel={onclose} />{/if}
    {#if compared && shown}
      <Tabs
        label="Compared run"
        tabs={compared.comparisons.map(({ run }) => ({
          value: String(run.id),
          label: `Run ${nameOf(run.id)}`,
        }))}
        bind:value={() => String(shown.run.id), (value) => (tab = value)}
      >
        {#key shown}<Changes comparison={shown} {differencesOnly} />{/key}
      </Tabs>
    {/if}
  </div>
</ViewFrame>

{#if isNaming}
  <NameDialog
    title="Save the comparison"
    name={name ?? `Run ${listed(runIds.map(String))} against run ${baselineId}`}
    onsave={save}
    onclose={() => (isNaming = false)}
  />
{/if}

<style>
  .choices {
    gap: 8px 20px;
  }
</style>
