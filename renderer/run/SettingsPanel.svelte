<script lang="ts">
  import { costFunctions } from '../../core/cost/index.ts';
  import type { Output } from '../../main/workbench/api.ts';
  import Section from '../components/Section.svelte';
  import { call } from '../workbench/client.ts';
  import { type Setup, toggled } from './setup.svelte.ts';

  type Method = Output<'options:derivatives'>[number];
  type NumberKey = 'repeats' | 'maxRuntime' | 'perturbedStarts' | 'perturbation' | 'seed' | 'watts';

  const { setup }: { setup: Setup } = $props();
  const options = $derived(setup.options);
  let methods = $state.raw<Method[]>([]);
  void call('options:derivatives', {}).then((found) => (methods = found));

  const standsFor = ({ id, aliases }: Method, name: string): boolean => name === id || aliases.includes(name);

  function chooseMethod(key: 'jacobians' | 'hessians', method: Method, wanted: boolean): void {
    const others = options[key].filter((name) => !standsFor(method, name));
    options[key] = wanted ? [...others, method.id] : others;
  }
</script>

{#snippet number(key: NumberKey, label: string, min: number, step: 1 | 'any')}
  <label class="field">
    <span>{label}</span><input type="number" required {min} {step} bind:value={options[key]} />
  </label>
{/snippet}

{#snippet derivatives(key: 'jacobians' | 'hessians', legend: string)}
  <fieldset>
    <legend>{legend}</legend>
    {#each methods as method (method.id)}
      <label class="check">
        <input
          type="checkbox"
          bind:checked={
            () => options[key].some((name) => standsFor(method, name)),
            (wanted) => chooseMethod(key, method, wanted)
          }
        />
        {method.label}
      </label>
    {/each}
  </fieldset>
{/snippet}

<Section title="Settings" card>
  <div class="scroll stack grow">
    <label class="field">
      <span>Name of the run</span><input placeholder="Named after its sets" bind:value={options.name} />
    </label>
    <fieldset>
      <legend>Cost functions</legend>
      {#each costFunctions.all() as { id, label } (id)}
        <label class="check" title={id}>
          <input
            type="checkbox"
            bind:checked={
              () => options.costs.includes(id),
              (wanted) => (options.costs = toggled(options.costs, id, wanted))
            }
          />
          {label}
        </label>
      {/each}
      {#if options.costs.length === 0}
        <p class="muted hint">With none ticked, a set is weighted if all its problems have errors.</p>
      {/if}
    </fieldset>
    <div class="pairs">
      {@render number('repeats', 'Timed repeats', 1, 1)}
      {@render number('maxRuntime', 'Limit per fit (s)', 0, 'any')}
    </div>
    <details>
      <summary>Derivatives</summary>
      <div class="stack">
        {@render derivatives('jacobians', 'Jacobians')}
        {@render derivatives('hessians', 'Hessians')}
        <label class="check">
          <input type="checkbox" bind:checked={options.checkJacobian} />Check a problem's own Jacobian
        </label>
      </div>
    </details>
    <details>
      <summary>Random starts and energy</summary>
      <div class="pairs">
        {@render number('perturbedStarts', 'Further starts', 0, 1)}
        {@render number('perturbation', 'Within a factor of', 1, 'any')}
        {@render number('seed', 'Seed', 0, 1)}
        {@render number('watts', 'Watts per core', 0, 'any')}
      </div>
    </details>
  </div>
</Section>

<style>
  .scroll {
    margin: 0 -4px;
    padding: 0 4px 4px;
  }

  .check {
    display: flex;
  }

  .hint {
    font-size: 12px;
  }

  .pairs {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 8px;
  }

  details > div {
    margin-top: 8px;
  }
</style>
