<!-- @component The coloured table. It draws only the cells near the viewport, and is one tab stop with arrow keys. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { costsOf } from '../../core/analysis/grid.ts';
  import { distinct } from '../../core/analysis/groups.ts';
  import { sizeOf } from '../../core/analysis/rows.ts';
  import { shader } from '../../core/analysis/shades.ts';
  import { rowOrder, type Sort, TABLES, tableRow, type TableType } from '../../core/analysis/tables.ts';
  import { chartTheme } from '../charts/theme.svelte.ts';
  import Swatch from '../charts/Swatch.svelte';
  import LongName from '../components/LongName.svelte';
  import type { Explorer } from './explorer.svelte.ts';
  import ResultCell from './ResultCell.svelte';
  import { cellWidth, placesInSight } from './table-layout.ts';

  const NAME_WIDTH = 180;

  const { explorer, type }: { explorer: Explorer; type: TableType } = $props();
  const { grid, settings } = $derived(explorer);
  let scroller: HTMLElement;
  let view = $state({ top: 0, left: 0, width: 1200, height: 600, head: 50 });
  let sort = $state.raw<Sort>({ descending: false });
  /** The cell in the tab order. Row -1 holds the headings, and column -1 the names. */
  let cursor = $state.raw({ row: 0, column: 0 });

  const rowHeight = $derived(TABLES[type].readers.length > 1 ? 42 : 26);
  const leastWidth = $derived(cellWidth(grid, type, settings));
  const columnWidth = $derived(
    Math.max(leastWidth, Math.floor((view.width - NAME_WIDTH) / grid.columns.length)),
  );
  const order = $derived(rowOrder(grid, type, settings, sort));
  const rows = $derived(placesInSight('rows', order.length, rowHeight, view.top, view.height));
  const columns = $derived(
    placesInSight('columns', grid.columns.length, columnWidth, view.left, view.width - NAME_WIDTH),
  );
  const coloursOf = $derived(shader(settings, chartTheme()));
  const severalCosts = $derived(costsOf(grid).length > 1);
  const severalSoftware = $derived(
    distinct(explorer.study.solvers.map(({ software }) => software)).length > 1,
  );
  /** The set of the first row in sight, while the rows are grouped by set. */
  const topSet = $derived(
    sort.column === undefined ? grid.rows[order[Math.floor(view.top / rowHeight)]]?.set : undefined,
  );
  const stop = $derived({
    row: rows.includes(cursor.row) ? cursor.row : -1,
    column: columns.includes(cursor.column) ? cursor.column : -1,
  });

  function place(row: number, column: number): Record<string, unknown> {
    const tabindex = row === stop.row && column === stop.column ? 0 : -1;
    return { tabindex, 'data-place': `${row} ${column}`, onfocus: () => (cursor = { row, column }) };
  }

  function sortState(column?: string): 'ascending' | 'descending' | undefined {
    return sort.column !== column ? undefined : sort.descending ? 'descending' : 'ascending';
  }

  function sortBy(column?: string): void {
    sort = { column, descending: sort.column === column && !sort.descending };
  }

  /** The least scrolling that brings an item wholly into the room beside the sticky headers. */
  function offsetFor(item: number, size: number, offset: number, room: number): number {
    return Math.min(Math.max(0, item) * size, Math.max(offset, (item + 1) * size - room));
  }

  async function onkeydown(event: KeyboardEvent): Promise<void> {
    const page = Math.floor((view.height - view.head) / rowHeight);
    const far = event.ctrlKey ? Infinity : 0;
    const moves: Record<string, number[]> = {
      ...{ ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] },
      ...{ PageUp: [-page, 0], PageDown: [page, 0], Home: [-far, -Infinity], End: [far, Infinity] },
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    const [down, across] = moves[event.key];
    const row = Math.max(-1, Math.min(order.length - 1, cursor.row + down));
    const column = Math.max(-1, Math.min(grid.columns.length - 1, cursor.column + across));
    if (down) view.top = scroller.scrollTop = offsetFor(row, rowHeight, view.top, view.height - view.head);
    if (across)
      view.left = scroller.scrollLeft = offsetFor(column, columnWidth, view.left, view.width - NAME_WIDTH);
    await tick();
    scroller.querySelector<HTMLElement>(`[data-place="${row} ${column}"]`)?.focus({ preventScroll: true });
  }
</script>

{#snippet gap()}{#if columns[0] > 0}<td aria-hidden="true"></td>{/if}{/snippet}
{#snippet arrow(column?: string)}
  {#if sortState(column)}<span aria-hidden="true">{sort.descending ? '↓' : '↑'}</span>{/if}
{/snippet}

<div
  class="scroll frame"
  bind:this={scroller}
  bind:clientWidth={view.width}
  bind:clientHeight={view.height}
  onscroll={() => Object.assign(view, { top: scroller.scrollTop, left: scroller.scrollLeft })}
>
  <div
    style:width="{NAME_WIDTH + grid.columns.length * columnWidth}px"
    style:height="{view.head + order.length * rowHeight}px"
  >
    <table
      role="grid"
      aria-label="{TABLES[type].title} table"
      aria-rowcount={order.length + 1}
      aria-colcount={grid.columns.length + 1}
      style:width="{NAME_WIDTH + (columns[0] + columns.length) * columnWidth}px"
      style:--row="{rowHeight}px"
      {onkeydown}
    >
      <colgroup>
        <col style:width="{NAME_WIDTH}px" />
        {#if columns[0] > 0}<col style:width="{columns[0] * columnWidth}px" />{/if}
        <col span={columns.length} style:width="{columnWidth}px" />
      </colgroup>
      <thead bind:offsetHeight={view.head}>
        <tr aria-rowindex="1">
          <th scope="col" class="name" aria-colindex="1" aria-sort={sortState()}>
            <button type="button" {...place(-1, -1)} onclick={() => sortBy()}>
              <span>Problem {@render arrow()}</span>{#if topSet}<small class="truncate">{topSet}</small>{/if}
            </button>
          </th>
          {@render gap()}
          {#each columns as c (c)}
            {@const { key, cost, solver } = grid.columns[c]}
            {@const methods = [
              solver.jacobian && `j:${solver.jacobian}`,
              solver.hessian && `h:${solver.hessian}`,
            ]
              .join(' ')
              .trim()}
            <th
              scope="col"
              class:divides={c > 0 && cost !== grid.columns[c - 1].cost}
              aria-colindex={c + 2}
              aria-sort={sortState(key)}
            >
              <button
                type="button"
                title="{solver.name} {methods}, {cost}. Click to sort."
                {...place(-1, c)}
                onclick={() => sortBy(key)}
              >
                {#if severalCosts}<small class="truncate">{cost}</small>{/if}
                <span class="title">
                  <Swatch style={solver.style} /><span class="truncate">
                    {solver.minimizer}
                  </span>{@render arrow(key)}
                </span>
                <small class="truncate">
                  {[severalSoftware && solver.software, methods].filter(Boolean).join(' · ')}&nbsp;
                </small>
              </button>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#if rows[0] > 0}<tr aria-hidden="true"><td style:height="{rows[0] * rowHeight}px"></td></tr>{/if}
        {#each rows as r (r)}
          {@const row = grid.rows[order[r]]}
          {@const cells = tableRow(grid.cells[order[r]], type, settings)}
          <tr
            aria-rowindex={r + 2}
            class:new-set={sort.column === undefined && r > 0 && row.set !== grid.rows[order[r - 1]].set}
          >
            <th scope="row" class="name" aria-colindex="1">
              <button
                type="button"
                title="{row.problem.name}&#10;{row.set}; {sizeOf(row.problem)}"
                {...place(r, -1)}
                onclick={() => explorer.showProblem(row.key)}
              >
                <LongName name={row.problem.name} />
              </button>
            </th>
            {@render gap()}
            {#each columns as c (c)}
              <td
                class:divides={c > 0 && grid.columns[c].cost !== grid.columns[c - 1].cost}
                aria-colindex={c + 2}
              >
                <ResultCell {explorer} cell={cells[c]} {coloursOf} place={place(r, c)} />
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</div>

<style>
  .frame {
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    overflow-anchor: none;
  }

  table {
    border-spacing: 0;
    table-layout: fixed;
  }

  th,
  td {
    padding: 0;
  }

  tbody :is(th, td) {
    height: var(--row);
    border-top: 1px solid var(--surface);
  }

  td {
    border-left: 1px solid var(--surface);
  }

  tbody .name {
    border-top-color: var(--surface-muted);
  }

  tbody .new-set > * {
    border-top-color: var(--text);
  }

  .divides {
    border-left: 5px solid var(--surface);
  }

  thead {
    position: sticky;
    top: 0;
    z-index: 2;
    background: var(--surface);
  }

  .name {
    position: sticky;
    left: 0;
    z-index: 1;
    background: var(--surface);
  }

  th button {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    width: 100%;
    min-height: 24px;
    padding: 0 9px;
    border: 0;
    border-radius: 0;
    outline-offset: -2px;
    text-align: left;
  }

  thead th:not(.name) button {
    text-align: right;
  }

  thead button {
    padding: 5px 9px;
    font-weight: 600;
  }

  .title {
    display: flex;
    gap: 5px;
    justify-content: end;
    align-items: center;
  }

  small {
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 400;
  }
</style>
