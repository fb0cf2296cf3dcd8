<!-- @component What an empty view says: what to do next, with buttons that do it. -->
<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  interface Props {
    icon: Component;
    title: string;
    text: string;
    children?: Snippet;
  }

  const { icon: Icon, title, text, children }: Props = $props();
</script>

<div class="empty">
  <span class="emblem"><Icon /></span>
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  <div class="row">{@render children?.()}</div>
</div>

<style>
  .empty {
    display: grid;
    gap: 8px;
    place-content: center;
    justify-items: center;
    height: 100%;
    padding: 32px 24px 64px;
    text-align: center;
  }

  .emblem {
    display: grid;
    padding: 14px;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }

  .emblem :global(svg) {
    width: 26px;
    height: 26px;
  }

  h2 {
    font-size: 16px;
  }

  p {
    max-width: 440px;
  }

  .row {
    justify-content: center;
    margin-top: 8px;
  }
</style>
