<!--
  @component Problems by minimizers, each cell in the colour of the source that supplies it.
  Only the cells in sight exist, so the grid itself holds the focus and names its active cell.
-->
<script lang="ts">
  import type { Chooser } from '../../core/checkpoint/merge/rule.ts';
  import LongName from '../components/LongName.svelte';
  import { placesInSight } from '../results/table-layout.ts';
  import type { Grid, Source } from './draft.svelte.ts';
  import type { Place } from './grid-order.ts';
  import GridCell from './GridCell.svelte';

  interface Props {
    grid: Grid;
    sources: Source[];
    chooser: Chooser;
    /** The places in the grid of the rows and columns to show. */
    rows: number[];
    columns: number[];
    /** Column -1 is the problem's name. */
    onopen: (place: Place) => void;
  }

  const [NAME_WIDTH, HEAD_HEIGHT, ROW_HEIGHT] = [184, 58, 28];
  const COLUMN_WIDTHS = { least: 118, most: 220 };

  const { grid, sources, chooser, rows, columns, onopen }: Props = $props();
  const id = $props.id();
  let frame: HTMLElement;
  let [top, left, width, height] = $state([0, 0, 800, 500]);
  let wanted = $state.raw<Place>({ row: 0, column: 0 });

  const cursor = $derived({
    row: Math.min(wanted.row, rows.length - 1),
    column: Math.min(wanted.column, columns.length - 1),
  });
  const columnWidth = $derived(
    Math.min(
      COLUMN_WIDTHS.most,
      Math.max(COLUMN_WIDTHS.least, Math.floor((width - NAME_WIDTH) / columns.length)),
    ),
  );
  const shownRows = $derived(placesInSight('rows', rows.length, ROW_HEIGHT, top, height));
  const shownColumns = $derived(
    placesInSight('columns', columns.length, columnWidth, left, width - NAME_WIDTH),
  );
  const isCursorDrawn = $derived(
    shownRows.includes(cursor.row) && (cursor.column < 0 || shownColumns.includes(cursor.column)),
  );

  const idAt = (row: number, column: number): string => `${id}:${row}:${column}`;
  const leftOf = (column: number): number => NAME_WIDTH + column * columnWidth;
  const clamp = (value: number, least: number, most: number): number =>
    Math.max(least, Math.min(most, value));

  function open({ row, column }: Place): void {
    wanted = { row, column };
    onopen({ row: rows[row], column: column < 0 ? -1 : columns[column] });
  }

  function onclick({ target }: MouseEvent): void {
    const cell = (target as Element).closest('[role=gridcell], [role=rowheader]');
    const [row, column] = cell?.id.split(':').slice(-2).map(Number) ?? [];
    if (cell) open({ row, column });
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, ctrlKey } = event;
    const page = Math.floor((height - HEAD_HEIGHT) / ROW_HEIGHT);
    const toEnd = { Home: -Infinity, End: Infinity }[key];
    const down =
      { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page }[key] ?? (ctrlKey ? toEnd : undefined);
    const across = { ArrowLeft: -1, ArrowRight: 1 }[key] ?? toEnd;
    const opens = key === 'Enter' || key === ' ';
    if (rows.length === 0 || (down === undefined && across === undefined && !opens)) return;
    event.preventDefault();
    if (opens) return open(cursor);
    const row = clamp(cursor.row + (down ?? 0), 0, rows.length - 1);
    const column = clamp(cursor.column + (across ?? 0), -1, columns.length - 1);
    wanted = { row, column };
    frame.scrollTop = top = clamp(top, HEAD_HEIGHT + (row + 1) * ROW_HEIGHT - height, row * ROW_HEIGHT);
    frame.scrollLeft = left = Math.max(0, clamp(left, leftOf(column + 1) - width, column * columnWidth));
  }
</script>

<div
  class="scroll frame"
  role="grid"
  tabindex="0"
  aria-label="Merged results"
  aria-rowcount={rows.length + 1}
  aria-colcount={columns.length + 1}
  aria-activedescendant={isCursorDrawn ? idAt(cursor.row, cursor.column) : undefined}
  style:--name="{NAME_WIDTH}px"
  style:--cell="{columnWidth}px"
  style:--row="{ROW_HEIGHT}px"
  style:--whole="{leftOf(columns.length)}px"
  bind:this={frame}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={() => ([top, left] = [frame.scrollTop, frame.scrollLeft])}
  {onclick}
  {onkeydown}
>
  <div role="row" class="head" aria-rowindex="1" style:height="{HEAD_HEIGHT}px">
    <div role="columnheader" class="name" aria-colindex="1">Problem</div>
    {#each shownColumns as c (c)}
      {@const { software, minimizer, cost, jacobian, hessian } = grid.columns[columns[c]]}
      {@const methods = [jacobian && `j:${jacobian}`, hessian && `h:${hessian}`].join(' ').trim()}
      <div
        role="columnheader"
        class="heading"
        aria-colindex={c + 2}
        style:left="{leftOf(c)}px"
        title="{minimizer} [{software}] {methods}, {cost}"
      >
        <span class="truncate">{minimizer}</span>
        <small class="truncate">{software}{methods && ` · ${methods}`}</small>
        <small class="truncate">{cost}</small>
      </div>
    {/each}
  </div>
  <div role="rowgroup" class="body" style:height="{rows.length * ROW_HEIGHT}px">
    {#each shownRows as r (r)}
      {@const { problem, star } = grid.rows[rows[r]]}
      <div role="row" class="line" aria-rowindex={r + 2} style:top="{r * ROW_HEIGHT}px">
        <div
          role="rowheader"
          class="name"
          class:active={cursor.row === r && cursor.column < 0}
          id={idAt(r, -1)}
          aria-colindex="1"
          title={problem.name}
        >
          <LongName name={problem.name} />
          {#if star}<span class="badge warning">differs</span>{/if}
        </div>
        <div aria-hidden="true" style:min-width="{shownColumns[0] * columnWidth}px"></div>
        {#each shownColumns as c (c)}
          <GridCell
            {grid}
            {sources}
            {chooser}
            row={rows[r]}
            column={columns[c]}
            id={idAt(r, c)}
            index={c + 2}
            active={cursor.row === r && cursor.column === c}
          />
        {/each}
      </div>
    {/each}
  </div>
</div>

<style>
  .frame {
    --cursor: transparent;
    flex: 1;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    contain: strict;
    overflow-anchor: none;
  }

  .frame:focus-visible {
    --cursor: var(--text);
  }

  .head,
  .body,
  .line {
    width: var(--whole);
    min-width: 100%;
  }

  .head {
    position: sticky;
    top: 0;
    z-index: 2;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
    font-weight: 600;
  }

  .body {
    position: relative;
  }

  .line {
    position: absolute;
    display: flex;
    height: var(--row);
  }

  .name {
    position: sticky;
    left: 0;
    z-index: 1;
    display: flex;
    gap: 5px;
    align-items: center;
    flex: none;
    width: var(--name);
    height: 100%;
    padding: 0 6px 0 10px;
    background: var(--surface);
  }

  .line .name {
    cursor: pointer;
  }

  .line .name:hover {
    color: var(--accent);
  }

  .active {
    outline: 2px solid var(--cursor);
    outline-offset: -2px;
  }

  .heading {
    position: absolute;
    top: 5px;
    display: grid;
    width: var(--cell);
    padding: 0 8px;
    line-height: 1.3;
  }

  small {
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 400;
  }
</style>
