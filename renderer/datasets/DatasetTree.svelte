<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import LongName from '../components/LongName.svelte';
  import { fileNameOf } from './library.svelte.ts';
  import type { Selection } from './selection.ts';
  import SetList from './SetList.svelte';

  let { selected = $bindable() }: { selected?: Selection } = $props();
  const opened = new SvelteSet<string>();
  $effect(() => void (selected && opened.add(selected.set)));
</script>

{#snippet row(target: Selection, label: string, end?: Snippet)}
  <button
    type="button"
    data-row
    class:set={!target.file}
    aria-current={selected?.set === target.set && selected.file === target.file}
    onclick={() => (selected = target)}
  >
    <LongName name={label} />
    {@render end?.()}
  </button>
{/snippet}

{#snippet warning()}<span class="mark" role="img" aria-label="skipped"><TriangleAlert /></span>{/snippet}

<SetList {opened}>
  {#snippet setRow({ set, problems, skipped })}
    {#snippet count()}
      {#if skipped.length}<span class="mark" role="img" aria-label="{skipped.length} skipped">
          <TriangleAlert />
        </span>{/if}
      <span class="muted number">{problems.length}</span>
    {/snippet}
    {@render row({ set: set.key }, set.label, count)}
  {/snippet}
  {#snippet problemRows({ set, problems, skipped })}
    {#each problems as { name, file } (file)}
      <li>{@render row({ set: set.key, file }, name)}</li>
    {/each}
    {#each skipped as { file } (file)}
      <li>{@render row({ set: set.key, file }, fileNameOf(file), warning)}</li>
    {/each}
  {/snippet}
</SetList>

<style>
  button {
    display: flex;
    width: 100%;
    min-width: 0;
    min-height: 26px;
    padding: 0 6px;
    border: 0;
    font-weight: 400;
    text-align: left;
  }

  .set {
    font-weight: 520;
  }

  button[aria-current='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .mark {
    display: flex;
    color: var(--warning);
  }
</style>
