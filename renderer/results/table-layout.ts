import type { Grid } from '../../core/analysis/grid.ts';
import type { Settings } from '../../core/analysis/settings.ts';
import { tableRow, type TableType } from '../../core/analysis/tables.ts';

// In pixels.
const NARROWEST_CELL = 128;
const WIDEST_CELL = 184;
const CHARACTER_WIDTH = 6.9;
const CELL_PADDING = 14;
/** A larger table is not read through to find its longest text. */
const MOST_CELLS_MEASURED = 2000;
/** Items beyond the edge that are drawn too, so that scrolling shows no gap. */
const OVERSCAN = 3;
/** Up to this many are all drawn, so that the browser's own search finds them. */
const ALWAYS_DRAWN = { rows: 80, columns: 12 };

/** The places of the equal-sized items that are in or near sight. */
export function placesInSight(
  side: keyof typeof ALWAYS_DRAWN,
  count: number,
  size: number,
  offset: number,
  extent: number,
): number[] {
  const span = count <= ALWAYS_DRAWN[side] ? count : Math.min(count, Math.ceil(extent / size) + 2 * OVERSCAN);
  const first = Math.max(0, Math.min(count - span, Math.floor(offset / size) - OVERSCAN));
  return Array.from({ length: span }, (_, k) => first + k);
}

/** The width that leaves every number whole. */
export function cellWidth({ rows, columns, cells }: Grid, type: TableType, settings: Settings): number {
  if (rows.length * columns.length > MOST_CELLS_MEASURED) return WIDEST_CELL;
  const lengths = cells
    .flatMap((fits) => tableRow(fits, type, settings))
    .flatMap(
      (cell) => cell?.readings.map(({ text }) => text.length + (cell.fit.summary.flag ? 2.5 : 0)) ?? [],
    );
  return Math.max(NARROWEST_CELL, Math.ceil(Math.max(...lengths) * CHARACTER_WIDTH + CELL_PADDING));
}
