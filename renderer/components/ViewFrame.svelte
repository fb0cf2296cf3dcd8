<!-- @component A view's title bar, and its body, which scrolls unless the view lays out panes of its own. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    subtitle?: string;
    actions?: Snippet;
    /** The body gets the whole height, with no padding and no scrolling. */
    fill?: boolean;
    children: Snippet;
  }

  const { title, subtitle, actions, fill = false, children }: Props = $props();
</script>

<div class="frame">
  <header>
    <h1>{title}</h1>
    <p class="muted truncate grow">{subtitle}</p>
    {@render actions?.()}
  </header>
  <div class={['body', fill ? 'fill' : 'scroll padded']}>{@render children()}</div>
</div>

<style>
  .frame {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }

  header {
    display: flex;
    gap: 8px;
    align-items: center;
    height: 50px;
    padding: 0 16px;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  h1 {
    margin-right: 4px;
  }

  .fill {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }

  .padded {
    padding: 16px;
  }
</style>
