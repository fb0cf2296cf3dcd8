/** The part of a study that a filter lets through. Every table, chart and verdict reads one of these. */
import { distinct } from './groups.ts';
import type { Row } from './rows.ts';
import { type Fit, fitsIn, type Study, type StudyColumn } from './study.ts';

/** What to hide, so that whatever a live run adds is shown. */
export interface Filter {
  sets?: ReadonlySet<string>;
  /** Family keys. */
  problems?: ReadonlySet<string>;
  software?: ReadonlySet<string>;
  /** Solver keys. */
  solvers?: ReadonlySet<string>;
  /** A minimizer stays while any of its types does. */
  types?: ReadonlySet<string>;
  costs?: ReadonlySet<string>;
}

export type Grid = Pick<Study, 'rows' | 'columns' | 'cells'>;

/** Stands for the type of a minimizer that a checkpoint names and we do not know. */
export const UNKNOWN_TYPE = 'unknown';

/** The chosen rows and columns, without those that would be empty. */
export function subgrid(
  { rows, columns, cells }: Grid,
  keepRow: (row: Row) => boolean,
  keepColumn: (column: StudyColumn) => boolean = () => true,
): Grid {
  const chosenRows = [...rows.keys()].filter((r) => keepRow(rows[r]));
  const places = [...columns.keys()].filter(
    (c) => keepColumn(columns[c]) && chosenRows.some((r) => cells[r][c]),
  );
  const filledRows = chosenRows.filter((r) => places.some((c) => cells[r][c]));
  return {
    rows: filledRows.map((r) => rows[r]),
    columns: places.map((c) => columns[c]),
    cells: filledRows.map((r) => places.map((c) => cells[r][c])),
  };
}

export function filtered(grid: Grid, hidden: Filter): Grid {
  return subgrid(
    grid,
    (row) => !hidden.sets?.has(row.set) && !hidden.problems?.has(row.family.key),
    ({ cost, solver }) =>
      !hidden.costs?.has(cost) &&
      !hidden.software?.has(solver.software) &&
      !hidden.solvers?.has(solver.key) &&
      (solver.types.length > 0 ? solver.types : [UNKNOWN_TYPE]).some((type) => !hidden.types?.has(type)),
  );
}

export function costsOf({ columns }: Grid): string[] {
  return distinct(columns.map(({ cost }) => cost));
}

/** Costs measure different things, so they are ranked and charted apart. */
export function ofCost(grid: Grid, cost: string): Grid {
  return subgrid(
    grid,
    () => true,
    (column) => column.cost === cost,
  );
}

export function fitsOfColumn({ cells }: Grid, place: number): Fit[] {
  return fitsIn([cells.map((row) => row[place])]);
}
