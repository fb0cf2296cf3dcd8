<script lang="ts">
  import { formatG } from '../../core/analysis/wording.ts';
  import { type Chooser, isConflict } from '../../core/checkpoint/merge/rule.ts';
  import type { Grid, Source } from './draft.svelte.ts';
  import { colourOf, letterOf } from './source-look.ts';

  interface Props {
    grid: Grid;
    sources: Source[];
    chooser: Chooser;
    row: number;
    column: number;
    id: string;
    index: number;
    left: number;
    active: boolean;
  }

  const { grid, sources, chooser, row, column, id, index, left, active }: Props = $props();

  /** Worked out in one go: hundreds of cells are made for each frame of a fast scroll. */
  const look = $derived.by(() => {
    const cell = grid.cellAt(row, column);
    if (!cell)
      return grid.isHole(row, column) ? { kind: 'hole', text: 'not run' } : { kind: 'blank', text: '' };
    const { source, result } = chooser.winner(cell);
    const text =
      result.flag === 0 ? formatG(result.accuracy) : `${formatG(result.accuracy)} [${result.flag}]`;
    const kind = chooser.isOverridden(cell) ? 'chosen' : isConflict(cell) ? 'conflict' : 'plain';
    const remark = { chosen: ', conflict settled by you', conflict: ', conflict', plain: '' }[kind];
    const title = `${text} from ${sources[source].name}${remark}`;
    return { kind, text, title, letter: letterOf(sources[source]), colour: colourOf(sources[source]) };
  });
</script>

<div
  role="gridcell"
  {id}
  class="cell {look.kind}"
  class:active
  aria-colindex={index}
  aria-label={look.title}
  title={look.title}
  data-letter={look.letter}
  style:left="{left}px"
  style:--source={look.colour}
>
  {look.text}
</div>

<style>
  .cell {
    position: absolute;
    top: 1px;
    display: flex;
    align-items: center;
    justify-content: space-between;
    width: calc(var(--cell) - 2px);
    height: calc(var(--row) - 2px);
    padding: 0 8px 0 0;
    border-radius: 4px;
    contain: strict;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  [data-letter] {
    background: color-mix(in srgb, var(--source) 20%, var(--surface));
    cursor: pointer;
  }

  [data-letter]:hover {
    background: color-mix(in srgb, var(--source) 32%, var(--surface));
  }

  [data-letter]::before {
    min-width: 22px;
    content: attr(data-letter);
    font-size: 11px;
    font-weight: 650;
    line-height: var(--row);
    text-align: center;
  }

  .conflict {
    box-shadow: inset 0 0 0 1.5px var(--warning);
  }

  .conflict::before {
    background: var(--warning);
    color: var(--surface);
  }

  .chosen {
    box-shadow: inset 0 0 0 1.5px var(--text);
  }

  .chosen::before {
    padding: 0 4px;
    background: var(--text);
    color: var(--surface);
    content: attr(data-letter) '✓';
  }

  .hole {
    justify-content: end;
    border: 1px dashed var(--border-strong);
    color: var(--text-muted);
  }

  .active {
    outline: 2px solid var(--cursor);
    outline-offset: -2px;
  }
</style>
