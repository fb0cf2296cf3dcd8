<script lang="ts">
  import LongName from '../components/LongName.svelte';
  import Section from '../components/Section.svelte';
  import { fileNameOf, library, type LibrarySet } from '../datasets/library.svelte.ts';
  import SetList from '../datasets/SetList.svelte';
  import { isSourceOf, type Setup } from './setup.svelte.ts';

  const { setup }: { setup: Setup } = $props();
  /** What other views chose that is not in the list. */
  const elsewhere = $derived(
    library.job.busy
      ? []
      : setup.sources.filter((source) => !library.sets.some((set) => isSourceOf(source, set))),
  );
</script>

{#snippet box(set: LibrarySet, names: string[], label: string, chosen: string[])}
  {@const count = names.filter((name) => chosen.includes(name)).length}
  <label class="check grow">
    <input
      type="checkbox"
      data-row
      disabled={names.length === 0}
      indeterminate={count > 0 && count < names.length}
      bind:checked={() => count > 0 && count === names.length, (wanted) => setup.choose(set, names, wanted)}
    />
    <LongName name={label} />
  </label>
{/snippet}

{#snippet handedOver(label: string, drop: () => void)}
  <label class="check">
    <input type="checkbox" checked onchange={drop} /><span class="truncate">{label}</span>
  </label>
{/snippet}

<Section title="Problems" card>
  {#snippet actions()}
    <button type="button" class="link" onclick={() => setup.adopt({ sources: [] })}>Clear</button>
  {/snippet}
  {#each setup.sets as set (set)}
    {@render handedOver(
      `${set.label} (${set.problems.length})`,
      () => (setup.sets = setup.sets.filter((other) => other !== set)),
    )}
  {/each}
  {#each elsewhere as source (source)}
    {@render handedOver(
      fileNameOf(source.path),
      () => (setup.sources = setup.sources.filter((other) => other !== source)),
    )}
  {/each}
  <SetList>
    {#snippet setRow({ set, problems })}
      {@const chosen = setup.chosenIn(set)}
      {@render box(
        set,
        problems.map(({ name }) => name),
        set.label,
        chosen,
      )}
      <span class="muted number count">
        {chosen.length > 0 && chosen.length < set.problems.length ? `${chosen.length}/` : ''}{set.problems
          .length}
      </span>
    {/snippet}
    {#snippet problemRows({ set, problems })}
      {@const chosen = setup.chosenIn(set)}
      {#each problems as { name, file } (file)}<li>{@render box(set, [name], name, chosen)}</li>{/each}
    {/snippet}
  </SetList>
</Section>

<style>
  .check {
    display: flex;
  }

  .count {
    padding: 0 4px;
  }
</style>
