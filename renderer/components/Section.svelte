<!-- @component One titled part of a form: a band of a pane, or a card of its own. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    card?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, card = false, actions, children }: Props = $props();
  const id = $props.id();
</script>

<section class={card ? 'card' : 'band'} aria-labelledby={id}>
  <div class="row">
    <h2 {id} class="grow">{title}</h2>
    {@render actions?.()}
  </div>
  {@render children()}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }

  .card {
    min-height: 0;
    padding: 10px 12px;
  }

  .band {
    padding: 10px 14px 14px;
    border-bottom: 1px solid var(--border);
  }

  .band h2 {
    font-size: 13px;
  }

  .row {
    gap: 2px;
    min-height: 28px;
  }
</style>
