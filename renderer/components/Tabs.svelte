<!-- @component Tabs, and the panel of the chosen one. -->
<script lang="ts" generics="Value extends string">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    tabs: readonly { value: Value; label: string }[];
    value: Value;
    children: Snippet;
  }

  let { label, tabs, value = $bindable(), children }: Props = $props();
  const id = $props.id();

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const at = tabs.findIndex((tab) => tab.value === value);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = (target + tabs.length) % tabs.length;
    value = tabs[next].value;
    event.currentTarget.parentElement?.querySelectorAll('button')[next].focus();
  }
</script>

<div class="tabs">
  <div class="list" role="tablist" aria-label={label}>
    {#each tabs as tab (tab.value)}
      <button
        type="button"
        role="tab"
        id="{id}-{tab.value}"
        aria-selected={tab.value === value}
        aria-controls={id}
        tabindex={tab.value === value ? 0 : -1}
        onclick={() => (value = tab.value)}
        {onkeydown}
      >
        {tab.label}
      </button>
    {/each}
  </div>
  <div class="panel" role="tabpanel" {id} aria-labelledby="{id}-{value}">{@render children()}</div>
</div>

<style>
  .tabs {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 12px;
    min-height: 0;
  }

  .list {
    display: flex;
    flex-wrap: wrap;
    gap: 0 18px;
    border-bottom: 1px solid var(--border);
  }

  button {
    margin-bottom: -1px;
    padding: 6px 1px;
    border: 0;
    border-bottom: 2px solid transparent;
    border-radius: 0;
    background: none;
    color: var(--text-muted);
  }

  button:hover,
  button[aria-selected='true'] {
    color: var(--text);
  }

  button[aria-selected='true'] {
    border-color: var(--accent);
  }

  .panel {
    min-height: 0;
  }
</style>
