<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Output } from '../../main/workbench/api.ts';
  import Equation from '../components/Equation.svelte';
  import Section from '../components/Section.svelte';
  import ModelPicker from './ModelPicker.svelte';
  import type { Session } from './session.svelte.ts';

  const { session, models }: { session: Session; models: Output<'fit:catalog'>['models'] } = $props();
  const { preview, error } = $derived(session.previewer);
  const latex = $derived(preview?.latex);
  const id = $props.id();
  let isPicking = $state(false);

  /** A model that is there already gets a prefix, so that the first one's parameters keep their names. */
  function add(name: string, options: string[]): void {
    const text = session.setup.model.trim();
    const clashes =
      text &&
      preview?.parameters.some((parameter) => /^(amplitude|center|A|Height|scale)$/.test(parameter.name));
    const isBackground =
      ['constant', 'linear', 'quadratic', 'polynomial', 'spline'].includes(name) && !text.includes(name);
    let number = 2;
    while (text.includes(`p${number}_`)) number++;
    const settings =
      (clashes || text.includes(name)) && !isBackground ? [...options, `prefix=p${number}_`] : options;
    const term = `${name}(${settings.join(', ')})`;
    session.change({ model: text ? `${text} + ${term}` : term });
    isPicking = false;
  }
</script>

<Section title="Model">
  {#snippet actions()}
    <button type="button" class="quiet" onclick={() => (isPicking = true)}><Plus />Add built-in</button>
  {/snippet}
  <textarea
    class="mono"
    rows="2"
    spellcheck="false"
    aria-label="Formula"
    aria-invalid={!!error}
    aria-describedby={id}
    placeholder="a*exp(-x/t) + c   or   gaussian + linear"
    bind:value={() => session.setup.model, (model) => session.change({ model }, 'model')}></textarea>
  <p {id} class="fault" role="status">{error ?? ''}</p>
  {#if latex}
    <!-- A region that scrolls must take the focus, to scroll by keyboard. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="scroll equation" role="group" aria-label="Equation" tabindex="0"><Equation {latex} /></div>
  {/if}
</Section>

{#if isPicking}<ModelPicker {models} onpick={add} onclose={() => (isPicking = false)} />{/if}

<style>
  textarea {
    min-height: 46px;
    max-height: 200px;
    resize: none;
    field-sizing: content;
  }
  .fault {
    color: var(--bad);
    font-size: 12px;
  }
  .fault:empty {
    margin-top: -8px;
  }
  .equation {
    max-height: 130px;
    font-size: 11.5px;
  }
  .equation :global(.block) {
    overflow: visible;
  }
</style>
