<!-- @component Finds a built-in model, and asks for its options if it has any. -->
<script lang="ts">
  import type { Output } from '../../main/workbench/api.ts';
  import Dialog from '../components/Dialog.svelte';

  type Model = Output<'fit:catalog'>['models'][number];

  interface Props {
    models: Model[];
    /** The options are those that differ from their defaults, as `name=value`. */
    onpick: (id: string, options: string[]) => void;
    onclose: () => void;
  }

  const { models, onpick, onclose }: Props = $props();
  const FAMILIES: Record<string, string> = {
    general: 'General',
    ivs: 'Astronomy (IvS)',
    ddm: 'Differential dynamic microscopy',
    mantid: 'Mantid',
    sasview: 'SasView',
  };
  let search = $state('');
  let chosen = $state.raw<Model>();

  const words = $derived(search.toLowerCase().split(/\s+/));
  const found = $derived(
    models.filter(({ id, label, summary }) =>
      words.every((word) => `${id} ${label} ${summary}`.toLowerCase().includes(word)),
    ),
  );
  const defaultOf = (option: Model['options'][number]): string => [option.default].flat().join(' ');

  function choose(model: Model): void {
    if (model.options.length > 0) chosen = model;
    else onpick(model.id, []);
  }

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }, { id, options }: Model): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const changed = options.filter((option) => form.get(option.name) !== defaultOf(option));
    onpick(
      id,
      changed.map(({ name }) => `${name}=${form.get(name)}`),
    );
  }
</script>

<Dialog title={chosen ? chosen.label : 'Add a built-in model'} width={620} {onclose}>
  {#if chosen}
    {@const model = chosen}
    <form class="stack" onsubmit={(event) => submit(event, model)}>
      <p class="muted">{model.summary}</p>
      {#each model.options as option, at (option.name)}
        {@const focus = (element: HTMLElement): void => void (at === 0 && element.focus())}
        <label class="field">
          <span>{option.label}</span>
          {#if option.type === 'choice' || option.type === 'boolean'}
            <select name={option.name} value={defaultOf(option)} {@attach focus}>
              {#each option.type === 'choice' ? option.choices : ['true', 'false'] as choice (choice)}<option>
                  {choice}
                </option>{/each}
            </select>
          {:else}
            <input name={option.name} value={defaultOf(option)} required {@attach focus} />
          {/if}
        </label>
      {/each}
      <div class="row">
        <button class="primary">Add</button>
        <button type="button" onclick={() => (chosen = undefined)}>Back</button>
      </div>
    </form>
  {:else}
    <input type="search" aria-label="Search models" placeholder="Search" bind:value={search} />
    <div class="scroll list">
      {#each Map.groupBy(found, ({ family }) => family) as [family, members] (family)}
        <h3 class="muted">{FAMILIES[family] ?? family}</h3>
        {#each members as model (model.id)}
          <button type="button" class="quiet" onclick={() => choose(model)}>
            <span>{model.label}</span><span class="muted truncate">{model.summary}</span>
          </button>
        {/each}
      {:else}
        <p class="muted">No model matches. Any formula in x can be typed instead.</p>
      {/each}
    </div>
  {/if}
</Dialog>

<style>
  .list {
    height: 50vh;
  }
  h3 {
    margin: 10px 0 2px;
    font-size: 12px;
  }
  .list button {
    display: grid;
    grid-template-columns: 210px 1fr;
    width: 100%;
    text-align: left;
    white-space: normal;
  }
  .list button .muted {
    font-weight: 400;
  }
</style>
