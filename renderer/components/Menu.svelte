<!-- @component A button that drops down a panel. A click on a button inside closes it; checkboxes leave it open. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Component, Snippet } from 'svelte';
  import { on } from 'svelte/events';

  interface Props {
    label: string;
    icon?: Component;
    disabled?: boolean;
    children: Snippet;
  }

  const { label, icon: Icon, disabled = false, children }: Props = $props();
  const id = $props.id();
  let opener: HTMLButtonElement;
  let open = $state(false);
  let place = $state<{ top?: string; left?: string; right?: string; height?: string }>({});

  function onbeforetoggle({ newState }: ToggleEvent): void {
    open = newState === 'open';
    const { left, right, bottom } = opener.getBoundingClientRect();
    const side = left < innerWidth / 2 ? { left: `${left}px` } : { right: `${innerWidth - right}px` };
    place = { top: `${bottom + 4}px`, height: `${innerHeight - bottom - 16}px`, ...side };
  }

  function closeOnAction(panel: HTMLElement): () => void {
    return on(panel, 'click', ({ target }) => {
      // Later, so that the button's own handler runs while it is still there.
      if ((target as Element).closest('button:not([data-keep-open])')) setTimeout(() => panel.hidePopover());
    });
  }
</script>

<button type="button" popovertarget={id} {disabled} bind:this={opener}>
  {#if Icon}<Icon />{/if}{label}<ChevronDown />
</button>
<div
  {id}
  popover="auto"
  style:top={place.top}
  style:left={place.left}
  style:right={place.right}
  style:max-height={place.height}
  {onbeforetoggle}
  {@attach closeOnAction}
>
  {#if open}{@render children()}{/if}
</div>

<style>
  div {
    inset: auto;
    min-width: 190px;
    max-width: 420px;
    margin: 0;
    padding: 5px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }

  div:popover-open {
    display: grid;
  }

  div > :global(button) {
    justify-content: start;
    border-color: transparent;
    font-weight: 400;
  }

  div > :global(label) {
    padding: 2px 8px;
  }
</style>
