<script lang="ts">
  import type { Dataset } from '../../core/fitting/study/study.ts';
  import type { Output } from '../../main/workbench/api.ts';
  import Section from '../components/Section.svelte';
  import NumberField from './NumberField.svelte';
  import type { Session } from './session.svelte.ts';

  const {
    session,
    dataset,
    catalog,
  }: { session: Session; dataset: Dataset; catalog: Output<'fit:catalog'> } = $props();
  const { setup } = $derived(session);
  const minimizer = $derived(setup.minimizer ?? 'auto');
  const isWeighted = $derived(dataset.kind === 'curve' ? !!dataset.e : !!setup.useErrors);
  const cost = $derived(setup.cost ?? (isWeighted ? 'weighted_nlls' : 'nlls'));
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
</script>

<Section title="Method">
  <div class="fields">
    <label class="field">
      <span>Minimizer</span>
      <select
        title={catalog.minimizers.find(({ id }) => id === minimizer)?.advice}
        bind:value={() => minimizer, (id) => session.change({ minimizer: id })}
      >
        {#each catalog.minimizers as { id, label } (id)}<option value={id}>{label}</option>{/each}
      </select>
    </label>
    <label class="field">
      <span>Cost</span>
      <select bind:value={() => cost, (id) => session.change({ cost: id })}>
        {#each catalog.costs as { id, label } (id)}<option value={id}>{label}</option>{/each}
      </select>
    </label>
  </div>
  <label class="field">
    <span>Size of the errors</span>
    <select
      bind:value={
        () => setup.absoluteSigma ?? cost === 'poisson', (absoluteSigma) => session.change({ absoluteSigma })
      }
    >
      <option value={false}>Scaled: set by the scatter about the fit</option>
      <option value={true}>Absolute: the data's errors are true</option>
    </select>
  </label>
  <div class="fields">
    {#if dataset.kind === 'curve'}
      <label class="field" title="Drawn between the bounds of each parameter that has two">
        <span>Random starts</span>
        <NumberField
          label="Random starts"
          placeholder="none"
          value={setup.starts}
          accepts={isCount}
          onchange={(starts) => session.change({ starts }, 'starts')}
        />
      </label>
    {/if}
    <label class="field">
      <span>Seed</span>
      <NumberField
        label="Seed"
        placeholder="0"
        value={setup.seed}
        accepts={Number.isSafeInteger}
        onchange={(seed) => session.change({ seed }, 'seed')}
      />
    </label>
  </div>
  {#if setup.simpleEstimate || session.previewer.preview?.parameters.some(({ name }) => name === 'tau' || name === 'Gamma')}
    <label class="check">
      <input
        type="checkbox"
        bind:checked={() => !!setup.simpleEstimate, (simpleEstimate) => session.change({ simpleEstimate })}
      />
      Start from the simple estimate of A, B and the decay
    </label>
  {/if}
</Section>
