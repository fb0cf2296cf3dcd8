<!-- @component The sources in the order of the fold. They are moved by dragging or with the buttons. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import X from '@lucide/svelte/icons/x';
  import { distinct } from '../../core/analysis/groups.ts';
  import { sum } from '../../core/analysis/statistics.ts';
  import { counted, listed } from '../../core/analysis/wording.ts';
  import { localTime } from '../../core/checkpoint/origins.ts';
  import type { Draft, Source } from './draft.svelte.ts';
  import SourceMark from './SourceMark.svelte';

  const { draft }: { draft: Draft } = $props();
  let dragged = $state<number>();

  /** Tells apart files that are all called checkpoint.json. */
  function about({ datasets }: Source): string {
    const minimizers = distinct(datasets.flatMap(({ results }) => results.map(({ minimizer }) => minimizer)));
    const [made] = datasets.flatMap(({ origins }) => origins.flatMap(({ createdAt }) => createdAt ?? []));
    return [made && localTime(made), listed(minimizers, 3)].filter(Boolean).join(' · ');
  }

  function dropOn(place: number): void {
    if (dragged !== undefined) draft.move(dragged, place);
  }
</script>

<ol aria-label="Sources">
  {#each draft.sources as source, place (source)}
    {@const { name, datasets } = source}
    <li
      draggable="true"
      class:dragged={dragged === place}
      ondragstart={() => (dragged = place)}
      ondragend={() => (dragged = undefined)}
      ondragover={(event) => event.preventDefault()}
      ondrop={() => dropOn(place)}
    >
      <SourceMark {source} />
      <strong class="truncate" title={name}>{name}</strong>
      <span class="muted about">{about(source)}</span>
      <span class="muted count">
        {sum(draft.outlines.map(({ kept }) => kept[place]))} of
        {counted(sum(datasets.map(({ results }) => results.length)), 'result')} kept
      </span>
      <span class="buttons">
        <button
          type="button"
          class="icon"
          aria-label="Move {name} earlier"
          disabled={place === 0}
          onclick={() => draft.move(place, place - 1)}
        >
          <ArrowUp />
        </button>
        <button
          type="button"
          class="icon"
          aria-label="Move {name} later"
          disabled={place === draft.sources.length - 1}
          onclick={() => draft.move(place, place + 1)}
        >
          <ArrowDown />
        </button>
        <button type="button" class="icon" aria-label="Remove {name}" onclick={() => draft.remove(source)}>
          <X />
        </button>
      </span>
    </li>
  {/each}
</ol>

<style>
  ol {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    margin: 0;
    padding: 0;
  }

  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    gap: 0 7px;
    align-items: center;
    padding: 7px 3px 2px 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    cursor: grab;
  }

  .dragged {
    opacity: 0.5;
  }

  strong {
    grid-column: 2 / -1;
    font-weight: 560;
  }

  .about {
    grid-column: 1 / -1;
    padding-top: 3px;
    font-size: 12px;
    overflow-wrap: anywhere;
  }

  .count {
    grid-column: 1 / 3;
    font-size: 12px;
  }

  .buttons {
    display: flex;
  }

  button.icon {
    width: 24px;
    min-height: 24px;
  }
</style>
