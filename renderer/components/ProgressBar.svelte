<script lang="ts">
  interface Props {
    label: string;
    /** From 0 to 1; left out while it is unknown. */
    fraction?: number;
    oncancel?: () => void;
  }

  const { label, fraction, oncancel }: Props = $props();
</script>

<div class="row">
  {#if fraction === undefined}
    <progress class="grow" aria-label={label}></progress>
  {:else}
    <progress class="grow" aria-label={label} value={fraction}></progress>
  {/if}
  <span class="muted number">{label}</span>
  {#if oncancel}<button type="button" onclick={oncancel}>Cancel</button>{/if}
</div>

<style>
  progress {
    min-width: 80px;
  }
</style>
