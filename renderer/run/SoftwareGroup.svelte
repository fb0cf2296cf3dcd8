<!-- @component One package with its minimizers, or with what it would take to run it. -->
<script lang="ts">
  import type { SoftwareInfo } from '../../core/benchmark/software.ts';
  import { minimizerStyle } from '../../core/charts/style.ts';
  import Swatch from '../charts/Swatch.svelte';
  import { choiceIn } from './minimizer-choice.ts';
  import { type Setup, toggled } from './setup.svelte.ts';

  const { software, setup }: { software: SoftwareInfo; setup: Setup } = $props();
  const { id, label, available, minimizers } = $derived(software);
  const isUsed = $derived(setup.options.software.includes(id));
  const choice = $derived(choiceIn(software, setup.options));
  const versions = $derived(
    Object.entries(software.versions)
      .map((entry) => entry.join(' '))
      .join(', '),
  );

  /** Without names, the package's defaults run. */
  function pick(names?: string[]): void {
    const others = Object.entries(setup.options.minimizers).filter(([other]) => other !== id);
    const ordered = names && minimizers.map((info) => info.id).filter((name) => names.includes(name));
    setup.options.minimizers = Object.fromEntries(ordered ? [...others, [id, ordered]] : others);
  }
</script>

<div role="group" aria-label={label}>
  <div class="package">
    <label class="check">
      <input
        type="checkbox"
        disabled={!available && !isUsed}
        bind:checked={
          () => isUsed, (wanted) => (setup.options.software = toggled(setup.options.software, id, wanted))
        }
      />
      <strong>{label}</strong>
    </label>
    <span class="muted truncate grow" title={versions}>{id === 'fitbench' ? '' : versions}</span>
    {#if isUsed && available}
      <button type="button" class="link" onclick={() => pick()}>Defaults</button>
      <button type="button" class="link" onclick={() => pick(minimizers.map((info) => info.id))}>All</button>
      <button type="button" class="link" onclick={() => pick([])}>None</button>
    {/if}
  </div>
  {#if !available}
    <p class="muted under">{software.problem ?? 'Looking for it…'}</p>
  {:else if isUsed}
    {#each minimizers as info (info.id)}
      <div class="minimizer">
        <label class="check" title={info.advice}>
          <input
            type="checkbox"
            bind:checked={
              () => choice.ticked.includes(info.id), (wanted) => pick(toggled(choice.ticked, info.id, wanted))
            }
          />
          <Swatch style={minimizerStyle({ software: id, minimizer: info.id })} />
          <span class="name">{info.id}</span>
        </label>
        <span class="muted truncate grow" title={info.label}>
          {info.label === info.id ? '' : info.label}
        </span>
        <span class="muted truncate advice" title={info.advice}>{info.advice}</span>
      </div>
      {#each choice.reasons.get(info.id) ?? [] as reason (reason)}<p class="under reason">
          Left out. {reason}
        </p>{/each}
    {/each}
  {/if}
</div>

<style>
  .package,
  .minimizer {
    display: flex;
    gap: 10px;
    align-items: center;
  }

  .minimizer {
    padding-left: 20px;
  }

  strong {
    font-weight: 600;
  }

  .name {
    min-width: 112px;
    white-space: nowrap;
  }

  .advice {
    display: none;
    flex: 2;
  }

  @container (width > 700px) {
    .name {
      min-width: 150px;
    }

    .advice {
      display: block;
    }
  }

  .under {
    padding: 0 0 4px 20px;
    font-size: 12px;
    overflow-wrap: anywhere;
  }

  .reason {
    padding-left: 40px;
    color: var(--warning);
  }
</style>
