<script lang="ts">
  import { percentText, writerFor } from '../../core/fitting/number-text.ts';
  import { profileFigure } from '../../core/fitting/study/figures.ts';
  import type { CurveOutcome } from '../../core/fitting/study/study.ts';
  import Charts from './Charts.svelte';
  import NumberTable from './NumberTable.svelte';
  import type { Session } from './session.svelte.ts';

  const { session, outcome }: { session: Session; outcome: CurveOutcome } = $props();
  const { profiles, result } = $derived(outcome);

  const rows = $derived(
    result.parameters.flatMap(({ name, value, stderr, ci }) => {
      const write = writerFor(stderr);
      const offset = (limit: number): string =>
        Number.isFinite(limit) ? write(Math.abs(limit - value)) : Number.isNaN(limit) ? '?' : '∞';
      return ci
        ? [[name, write(value), ...ci.map(({ low, high }) => `−${offset(low)} +${offset(high)}`)]]
        : [];
    }),
  );
</script>

{#if profiles?.length}
  <NumberTable
    label="Profile intervals"
    head={['Parameter', 'Value', ...profiles[0].intervals.map(({ probability }) => percentText(probability))]}
    {rows}
  />
  {#if rows.flat().some((cell) => cell.includes('∞'))}
    <p class="muted">∞ marks a level that χ² does not reach before a bound, or at all.</p>
  {/if}
  <Charts figures={profiles.map((profile) => profileFigure(profile, result))} />
{:else}
  <p class="muted">
    Each parameter is moved while the others are refitted. Unlike standard errors, these intervals hold for a
    model that is far from linear.
  </p>
  <div>
    <button
      type="button"
      disabled={session.work.busy}
      onclick={() => session.analyse({ intervals: [1, 0.95, 3] })}
    >
      Find profile intervals
    </button>
  </div>
{/if}
