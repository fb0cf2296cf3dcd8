<!-- @component One titled part of the settings pane. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, actions, children }: { title: string; actions?: Snippet; children: Snippet } = $props();
  const id = $props.id();
</script>

<section aria-labelledby={id}>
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
    padding: 10px 14px 14px;
    border-bottom: 1px solid var(--border);
  }
  h2 {
    font-size: 13px;
  }
  .row {
    gap: 2px;
    min-height: 28px;
  }
  section :global(.fields) {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(84px, 1fr));
    gap: 8px;
    align-items: end;
  }
  section :global(.fields select) {
    width: 100%;
  }
</style>
