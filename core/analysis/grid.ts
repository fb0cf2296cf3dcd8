/** The part of a study that a filter lets through. Every table, chart and verdict reads one of these. */
import { distinct } from './groups.ts';
import { counted } from './wording.ts';
import type { Row } from './rows.ts';
import { type Fit, fitsIn, type Study, type StudyColumn } from './study.ts';

export const FACETS = ['sets', 'problems', 'software', 'solvers', 'types', 'costs'] as const;
export type Facet = (typeof FACETS)[number];

/**
 * What to hide, so that whatever a live run adds is shown. Problems and solvers go by their keys.
 * A minimizer stays while any of its types does.
 */
export type Filter = Partial<Record<Facet, string[]>>;

export type Grid = Pick<Study, 'rows' | 'columns' | 'cells'>;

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
  const [sets, problems, software, solvers, types, costs] = FACETS.map((facet) => new Set(hidden[facet]));
  return subgrid(
    grid,
    (row) => !sets.has(row.set) && !problems.has(row.family.key),
    ({ cost, solver }) =>
      !costs.has(cost) &&
      !software.has(solver.software) &&
      !solvers.has(solver.key) &&
      solver.types.some((type) => !types.has(type)),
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

export function bySet(grid: Grid): [set: string, grid: Grid][] {
  return distinct(grid.rows.map(({ set }) => set)).map((set) => [
    set,
    subgrid(grid, (row) => row.set === set),
  ]);
}

/** `162 fits by 3 minimizers on 27 problems` */
export function describeGrid({ rows, columns, cells }: Grid): string {
  const solvers = distinct(columns.map(({ solver }) => solver)).length;
  const problems = distinct(rows.map(({ family }) => family)).length;
  return `${counted(fitsIn(cells).length, 'fit')} by ${counted(solvers, 'minimizer')} on ${counted(problems, 'problem')}`;
}
