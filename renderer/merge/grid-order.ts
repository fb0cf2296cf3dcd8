/** The order in which the window shows a grid's rows and columns, as places in the grid. */
import { sortedByText } from '../../core/analysis/rows.ts';
import { columnKey } from '../../core/benchmark/results.ts';
import { isConflict } from '../../core/checkpoint/merge/rule.ts';
import type { Grid } from './draft.svelte.ts';

export type RowFilter = 'all' | 'conflicts' | 'holes' | 'stars';

export interface Place {
  row: number;
  column: number;
}

export function columnOrder({ columns }: Grid): number[] {
  return sortedByText(columns.keys(), (place) => columnKey(columns[place]));
}

export function rowOrder(grid: Grid, filter: RowFilter, search: string): number[] {
  const { rows } = grid;
  const wanted = search.trim().toLowerCase();
  const places = [...new Set(rowsWith(grid, filter))].filter((row) =>
    rows[row].problem.name.toLowerCase().includes(wanted),
  );
  return sortedByText(places, (row) => rows[row].problem.name);
}

function rowsWith(grid: Grid, filter: RowFilter): Iterable<number> {
  if (filter === 'conflicts') return grid.cells.filter(isConflict).map(({ row }) => row);
  if (filter === 'holes') return Array.from(grid.holes(), ({ row }) => row);
  return filter === 'stars'
    ? grid.rows.flatMap(({ star }, row) => (star ? [star.row, row] : []))
    : grid.rows.keys();
}

/** Row by row, as they are shown. */
export function conflictsIn(grid: Grid, rows: number[], columns: number[]): Place[] {
  return rows.flatMap((row) =>
    columns.flatMap((column) => grid.cellAt(row, column) ?? []).filter(isConflict),
  );
}
