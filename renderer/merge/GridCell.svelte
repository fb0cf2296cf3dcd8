<!-- @component It is neither positioned, clipped nor rounded: each of those adds to the cost of every frame. -->
<script lang="ts">
  import { costText } from '../../core/analysis/wording.ts';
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

    active: boolean;
  }

  const { grid, sources, chooser, row, column, id, index, active }: Props = $props();

  /** Worked out in one go: hundreds of cells are made for each frame of a fast scroll. */
  const look = $derived.by(() => {
    const cell = grid.cellAt(row, column);
    if (!cell)
      return grid.isHole(row, column) ? { kind: 'hole', text: 'not run' } : { kind: 'blank', text: '' };
    const { source, result } = chooser.winner(cell);
    const text = costText(result);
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
  style:--source={look.colour}
>
  {look.text}
</div>

<style>
  .cell {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    width: calc(var(--cell) - 2px);
    height: calc(var(--row) - 2px);
    padding: 0 7px 0 0;
    border: 1px solid transparent;

    margin: 1px 2px 1px 0;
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
    line-height: calc(var(--row) - 4px);
    text-align: center;
  }

  .conflict {
    border-color: var(--warning);
  }

  .conflict::before {
    background: var(--warning);
    color: var(--surface);
  }

  .chosen {
    border-color: var(--text);
  }

  .chosen::before {
    padding: 0 4px;
    background: var(--text);
    color: var(--surface);
    content: attr(data-letter) '✓';
  }

  .hole {
    justify-content: end;
    border-color: var(--border);
    color: var(--text-muted);
  }

  .active {
    outline: 2px solid var(--cursor);
    outline-offset: -2px;
  }
</style>
