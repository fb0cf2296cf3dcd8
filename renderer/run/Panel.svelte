<!-- @component One column of the Run view's form. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, tools, children }: { title: string; tools?: Snippet; children: Snippet } = $props();
  const id = $props.id();
</script>

<section class="card" aria-labelledby={id}>
  <div class="row">
    <h2 {id} class="grow">{title}</h2>
    {@render tools?.()}
  </div>
  {@render children()}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
    min-height: 0;
    padding: 10px 12px;
  }

  .row {
    min-height: 28px;
  }
</style>
