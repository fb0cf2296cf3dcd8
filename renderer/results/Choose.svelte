<!-- @component A drop-down list with its label beside it. -->
<script lang="ts" generics="Value">
  interface Props {
    label: string;
    options: readonly { value: Value; label: string }[];
    value: Value;
  }

  let { label, options, value = $bindable() }: Props = $props();
  const id = $props.id();
</script>

<span class="check">
  <label class="muted" for={id}>{label}</label>
  <select {id} bind:value>
    {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
  </select>
</span>

<style>
  select {
    max-width: 340px;
    text-overflow: ellipsis;
  }
</style>
