<!-- @component What changed from the baseline to one run: counts, scatter plot, settings and fits. -->
<script lang="ts">
  import { type Comparison, isDifference, type Outcome, OUTCOMES } from '../../core/comparison/changes.ts';
  import { type Quantity, scatterOf } from '../../core/comparison/scatter.ts';
  import Plot from '../charts/Plot.svelte';
  import Callout from '../components/Callout.svelte';
  import Segmented from '../components/Segmented.svelte';
  import ChangeTable from './ChangeTable.svelte';
  import { TONES } from './tones.ts';

  type Kind = keyof Comparison['counts'];
  const HEADINGS: Record<Kind, string> = { ...OUTCOMES, slower: 'Slower', faster: 'Faster' };
  /** These are listed only where there are some. */
  const RARE: Outcome[] = ['other-problem', 'removed', 'added'];
  const QUANTITIES: { value: Quantity; label: string }[] = [
    { value: 'accuracy', label: 'Cost' },
    { value: 'runtime', label: 'Runtime' },
    { value: 'evaluations', label: 'Evaluations' },
  ];

  const { comparison, differencesOnly }: { comparison: Comparison; differencesOnly: boolean } = $props();
  const { fits, counts, settings, warnings } = $derived(comparison);
  let only = $state<Kind>();
  let quantity = $state<Quantity>('accuracy');

  const kinds = $derived(
    (Object.keys(HEADINGS) as Kind[]).filter((kind) => counts[kind] > 0 || !RARE.includes(kind as Outcome)),
  );
  const listed = $derived(
    fits.filter((fit) =>
      only
        ? fit.outcome === only || (only !== 'same' && fit.speed === only)
        : !differencesOnly || isDifference(fit),
    ),
  );
  const { figure, leftOut } = $derived(scatterOf(fits, quantity));
  const isDrawn = $derived(figure.series.some(({ x }) => x.length > 0));
</script>

<div class="stack">
  {#each warnings as warning (warning)}<Callout tone="warning">{warning}</Callout>{/each}
  <div class="counts" role="group" aria-label="List only">
    {#each kinds as kind (kind)}
      <button
        type="button"
        class={counts[kind] > 0 ? TONES[kind] : ''}
        aria-pressed={only === kind}
        onclick={() => (only = only === kind ? undefined : kind)}
      >
        <strong>{counts[kind]}</strong>
        {HEADINGS[kind]}
      </button>
    {/each}
  </div>
  <div class="panels">
    <section class="card" aria-label="Scatter plot">
      <Plot {figure} height={270}>
        {#snippet heading()}<Segmented
            label="Quantity"
            options={QUANTITIES}
            bind:value={quantity}
          />{/snippet}
      </Plot>
      <p class="muted">
        {isDrawn
          ? 'Below the line is lower than the baseline.'
          : 'There is no pair of fits to draw.'}{leftOut > 0
          ? ` Not drawn: ${leftOut} with no positive value on one side.`
          : ''}
      </p>
    </section>
    <section class="card stack" aria-label="Changed settings">
      <h2>Options, machine and versions</h2>
      {#if settings.length > 0}
        <table class="data">
          <thead><tr><th>Setting</th><th>Baseline</th><th>This run</th></tr></thead>
          <tbody>
            {#each settings as { kind, name, before, after } (kind + name)}
              <tr>
                <th scope="row">{name} <span class="badge">{kind}</span></th><td>{before}</td><td>{after}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      {:else}<p class="muted">None that both runs record has changed.</p>{/if}
    </section>
  </div>
  {#if listed.length > 0}<ChangeTable fits={listed} all={fits} />{:else}<p class="card muted">
      {only ? `No fit is listed under "${HEADINGS[only]}".` : 'No fit differs.'}
    </p>{/if}
</div>

<style>
  .counts {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }

  .counts button {
    display: grid;
    flex: 1;
    gap: 0;
    justify-content: start;
    padding: 5px 12px;
    border-color: var(--border);
    background: var(--tone-soft, var(--surface));
    color: var(--tone, var(--text-muted));
    text-align: left;
  }

  .counts [aria-pressed='true'] {
    border-color: var(--text);
    box-shadow: 0 0 0 1px var(--text);
  }

  strong {
    font-size: 18px;
    font-weight: 620;
  }

  .panels {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    gap: 12px;
  }

  td {
    overflow-wrap: anywhere;
  }
</style>
