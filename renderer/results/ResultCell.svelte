<script lang="ts">
  import { outcomeOf } from '../../core/analysis/fit-facts.ts';
  import type { shader } from '../../core/analysis/shades.ts';
  import { NOT_RUN } from '../../core/analysis/table-export.ts';
  import { flagText } from '../../core/analysis/table-notes.ts';
  import type { Cell } from '../../core/analysis/tables.ts';
  import { Flag } from '../../core/benchmark/flags.ts';
  import type { Explorer } from './explorer.svelte.ts';

  interface Props {
    explorer: Explorer;
    cell: Cell | undefined;
    coloursOf: ReturnType<typeof shader>;
    /** The attributes that give it a place in the table's keyboard order. */
    place: Record<string, unknown>;
  }

  const { explorer, cell, coloursOf, place }: Props = $props();
</script>

{#if cell}
  {@const { flag, stopReason = '' } = cell.fit.summary}
  {@const title = `${outcomeOf(cell.fit, explorer.settings).label}. Flag ${flag}: ${flagText(flag)}. ${stopReason}`}
  <button type="button" {title} {...place} onclick={() => explorer.showFit(cell.fit)}>
    {#each cell.readings as { text, shade, best }, line (line)}
      {@const colours = coloursOf(shade)}
      <span class:best class:muted={!colours} style:background={colours?.fill} style:color={colours?.ink}>
        {text}{#if line === 0 && flag !== Flag.converged}<sup>[{flag}]</sup>{/if}
      </span>
    {/each}
  </button>
{:else}
  <span class="hole muted" {...place}>{NOT_RUN}</span>
{/if}

<style>
  button,
  .hole {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    align-items: stretch;
    width: 100%;
    height: calc(var(--row) - 1px);
    min-height: 0;
    padding: 0;
    border: 0;
    border-radius: 0;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    font-weight: 400;
  }

  /* Two rings, since a cell may have any colour. */
  button:is(:hover, :focus-visible) {
    position: relative;
    outline: 2px solid var(--surface);
    outline-offset: -2px;
    box-shadow: 0 0 0 2px var(--accent);
  }

  button span,
  .hole {
    display: flex;
    align-items: center;
    justify-content: end;
    padding: 0 8px;
  }

  .hole {
    font-style: italic;
  }

  .best {
    font-weight: 650;
  }

  sup {
    margin: -5px 0 0 2px;
    font-size: 10px;
    font-weight: 650;
  }
</style>
