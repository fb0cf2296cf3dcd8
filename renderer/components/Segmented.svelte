<!-- @component One choice of a few, as radio buttons, so that the arrow keys work. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: readonly { value: Value; label: string }[];
    value: Value;
  }

  let { label, options, value = $bindable() }: Props = $props();
  const name = $props.id();
</script>

<div class="segmented" role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label><input type="radio" {name} value={option.value} bind:group={value} />{option.label}</label>
  {/each}
</div>

<style>
  .segmented {
    display: inline-flex;
    padding: 2px;
    border-radius: 7px;
    background: var(--surface-muted);
  }

  label {
    position: relative;
    padding: 3px 10px;
    border-radius: 5px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }

  label:has(:checked) {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--border-strong);
    color: var(--text);
  }
</style>
