<!-- @component A number that may be left empty. Text that is no number is marked, and dropped on leaving. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { parseNumber } from '../../core/formats/numbers.ts';

  interface Props {
    label: string;
    value: number | undefined;
    onchange: (value: number | undefined) => void;
    accepts?: (value: number) => boolean;
    placeholder?: string;
    disabled?: boolean;
  }

  const { label, value, onchange, accepts = Number.isFinite, placeholder, disabled }: Props = $props();
  const textOf = (number: number | undefined): string => String(number ?? '').replace('Infinity', 'inf');
  let text = $state('');

  const typed = $derived(parseNumber(text));
  const isValid = $derived(text.trim() === '' || (typed !== undefined && accepts(typed)));

  $effect.pre(() => {
    if (value !== untrack(() => typed)) text = textOf(value);
  });
</script>

<input
  class="number"
  inputmode="decimal"
  autocomplete="off"
  aria-label={label}
  aria-invalid={!isValid}
  {placeholder}
  {disabled}
  bind:value={text}
  oninput={() => isValid && typed !== value && onchange(typed)}
  onblur={() => isValid || (text = textOf(value))}
/>

<style>
  input {
    width: 100%;
  }
</style>
