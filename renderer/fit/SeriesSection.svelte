<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { toFloats } from '../../core/fitting/data.ts';
  import { numberText } from '../../core/fitting/number-text.ts';
  import { NOISE_MODES, type SeriesData } from '../../core/fitting/series/series-data.ts';
  import type { PerKColumn } from '../../core/fitting/study/study.ts';
  import Section from '../components/Section.svelte';
  import { call } from '../workbench/client.ts';
  import { chooseFiles } from '../workbench/files.ts';
  import NumberField from './NumberField.svelte';
  import type { Session } from './session.svelte.ts';

  const { session, series }: { session: Session; series: SeriesData } = $props();
  const { setup } = $derived(session);
  const perK = $derived(setup.perK ?? []);
  const ROLES = [
    ['fixed', 'Fixed values'],
    ['min', 'Minima'],
    ['max', 'Maxima'],
  ] as const;
  const modes = $derived(
    NOISE_MODES.filter((mode) => series.variance || (mode !== 'var' && mode !== 'power_spec')),
  );

  async function load(role: PerKColumn['role']): Promise<void> {
    const [file] = await chooseFiles();
    if (!file) return;
    const columns = await call('fit:read-per-k', { file, role, k: toFloats(series.k), model: setup.model });
    const kept = perK.filter((old) => old.role !== role || columns.every(({ name }) => name !== old.name));
    session.change({ perK: [...kept, ...columns] });
  }
</script>

<Section title="Series">
  <div class="fields">
    <label class="field">
      <span>Reference</span>
      <select bind:value={() => setup.ref ?? 0, (ref) => session.change({ ref })}>
        {#each Array.from(series.k) as k, row (row)}<option value={row}>k = {numberText(k, 4)}</option>{/each}
      </select>
    </label>
    <label class="field">
      <span>Noise B</span>
      <select
        bind:value={
          () => setup.noise?.mode ?? null,
          (mode) => session.change({ noise: mode ? { ...setup.noise, mode } : undefined })
        }
      >
        <option value={null}>{setup.plateau ? 'polyfit' : 'fitted'}</option>
        {#each modes as mode (mode)}<option value={mode}>held: {mode}</option>{/each}
      </select>
    </label>
    {#if series.variance}
      <label class="field">
        <span>Fit to</span>
        <select
          bind:value={
            () => setup.plateau ?? null, (plateau) => session.change({ plateau: plateau ?? undefined })
          }
        >
          <option value={null}>the data</option>
          <option value="var">ISF (variance)</option>
          <option value="power_spec">ISF (power spectrum)</option>
        </select>
      </label>
    {/if}
  </div>
  {#if ['high_q', 'power_spec', 'var'].includes(setup.noise?.mode ?? '')}
    <div class="fields">
      {#each [['kMin', 'Noise from k'], ['kMax', 'Noise to k']] as const as [end, label] (end)}
        <label class="field">
          <span>{label}</span>
          <NumberField
            {label}
            placeholder="largest"
            value={setup.noise?.[end]}
            onchange={(k) => session.change({ noise: { ...setup.noise, [end]: k } }, end)}
          />
        </label>
      {/each}
    </div>
  {/if}
  {#if series.e}
    <label class="check">
      <input
        type="checkbox"
        bind:checked={() => !!setup.useErrors, (useErrors) => session.change({ useErrors, cost: undefined })}
      />
      Weight by the errors
    </label>
  {/if}
  <div class="row" role="group" aria-label="Load a table with a line per k and a column per parameter">
    <span class="muted">For each k, load</span>
    {#each ROLES as [role, label] (role)}
      <button
        type="button"
        title="A table with a line per k and a column per parameter"
        onclick={() => load(role)}
      >
        {label}
      </button>
    {/each}
  </div>
  {#if perK.length > 0}
    <div class="row">
      {#each perK as column (column)}
        {@const text = `${column.name} (${column.role})`}
        <button
          type="button"
          aria-label="Remove {text}"
          onclick={() => session.change({ perK: perK.filter((other) => other !== column) })}
        >
          {text}<X />
        </button>
      {/each}
    </div>
  {/if}
</Section>
