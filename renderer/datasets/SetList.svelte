<!-- @component The sets under their headings, each opening to its problems. The rows are the caller's. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { arrowKeys } from './arrow-keys.ts';
  import { library, type Match } from './library.svelte.ts';
  import LibraryStatus from './LibraryStatus.svelte';

  interface Props {
    /** The keys of the open sets. */
    opened?: SvelteSet<string>;
    setRow: Snippet<[Match]>;
    /** List items. */
    problemRows: Snippet<[Match]>;
  }

  const { opened = new SvelteSet(), setRow, problemRows }: Props = $props();
  let query = $state('');
  const matches = $derived(library.search(query));
  const groups = $derived(
    Map.groupBy(matches, ({ set: { source } }) =>
      source.kind !== 'bundled' ? 'Your problems' : source.nist ? 'NIST reference problems' : 'Examples',
    ),
  );
</script>

<div class="list">
  <input type="search" placeholder="Search problems" aria-label="Search problems" bind:value={query} />
  <div class="scroll grow" {@attach arrowKeys}>
    {#each groups as [heading, members] (heading)}
      <p class="heading muted">{heading}</p>
      <ul aria-label={heading}>
        {#each members as match (match.set.key)}
          {@const { key, label } = match.set}
          {@const isOpen = query.trim() !== '' || opened.has(key)}
          <li data-set>
            <div class="set">
              <button
                type="button"
                class="icon"
                aria-label="Problems of {label}"
                aria-expanded={isOpen}
                onclick={() => (opened.has(key) ? opened.delete(key) : opened.add(key))}
              >
                {#if isOpen}<ChevronDown />{:else}<ChevronRight />{/if}
              </button>
              {@render setRow(match)}
            </div>
            {#if isOpen}<ul class="problems">{@render problemRows(match)}</ul>{/if}
          </li>
        {/each}
      </ul>
    {:else}
      {#if query.trim()}<p class="heading muted">
          No problem matches. Try a name, a subject or a format.
        </p>{/if}
    {/each}
  </div>
  <LibraryStatus />
</div>

<style>
  .list {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
  }

  .scroll {
    margin: 0 -4px;
    padding: 0 4px 4px;
  }

  .heading {
    padding: 10px 0 3px 2px;
    font-size: 12px;
    font-weight: 560;
  }

  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .set {
    display: flex;
    align-items: center;
  }

  .icon {
    flex: none;
    width: 24px;
    min-height: 26px;
  }

  .problems {
    margin-left: 11px;
    padding-left: 16px;
    border-left: 1px solid var(--border);
  }
</style>
