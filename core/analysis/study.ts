/** Datasets arranged for analysis: done once, after which any filter is cheap. */
import { Flag } from '../benchmark/flags.ts';
import {
  type Column,
  columnLabel,
  type Dataset,
  type FitSummary,
  type Origin,
} from '../benchmark/results.ts';
import type { Style } from '../charts/figure.ts';
import { minimizerStyle } from '../charts/style.ts';
import { costFunctions } from '../cost/index.ts';
import { distinct, groupBy } from './groups.ts';
import { type Row, rowsOf, sortedByText } from './rows.ts';
import { judge } from './solved.ts';

/** A minimizer with its derivative methods. */
export interface Solver extends Omit<Column, 'cost'> {
  key: string;
  /** As short as it can be while no other solver of the study has it. */
  name: string;
  types: readonly string[];
  style: Required<Style>;
}

export interface StudyColumn {
  key: string;
  cost: string;
  solver: Solver;
}

export interface Fit {
  summary: FitSummary;
  row: Row;
  column: StudyColumn;
  origin?: Origin;
  /** The final and starting costs; of a joint fit, summed over its datasets. */
  cost: number;
  initialCost: number;
  /** The lowest cost known for the problem, from any start. */
  lowestCost: number;
  /** How far the cost lies above the lowest, as a share of it. Infinity where it cannot count as solved. */
  excess: number;
}

export interface Study {
  datasets: readonly Dataset<FitSummary>[];
  rows: Row[];
  solvers: Solver[];
  /** Grouped by cost, in FitBenchmarking's order. */
  columns: StudyColumn[];
  /** By row, then by column. A hole is undefined. */
  cells: (Fit | undefined)[][];
}

/** The type of a minimizer that a checkpoint names and we do not know. */
const UNKNOWN_TYPE = 'unknown';

function minimizerKey({ software, minimizer }: Pick<Column, 'software' | 'minimizer'>): string {
  return `${software}:${minimizer}`;
}

function solverKey({ software, minimizer, jacobian, hessian }: Column): string {
  return `${software}:${minimizer}:${jacobian}:${hessian}`;
}

const keyOfColumn = (column: Column): string => `${column.cost}\n${solverKey(column)}`;
const keyOfVariants = (column: Column): string => `${column.cost}\n${minimizerKey(column)}`;
const hasRun = ({ flag }: FitSummary): boolean => flag !== Flag.boundsUnsupported;

/** A minimizer that refused bounds never chose derivatives, so it makes a column only if it has no other. */
function columnsIn(results: readonly FitSummary[]): Column[] {
  const ran = [...new Map(results.filter(hasRun).map((result) => [keyOfColumn(result), result])).values()];
  const refused = new Map(results.filter((result) => !hasRun(result)).map((r) => [keyOfVariants(r), r]));
  for (const column of ran) refused.delete(keyOfVariants(column));
  const costTag = ({ cost }: Column): string => costFunctions.find(cost)?.tag ?? cost;
  return sortedByText([...ran, ...refused.values()], (column) => `${costTag(column)}\n${solverKey(column)}`);
}

function solversIn(columns: readonly Column[], datasets: Study['datasets']): Map<string, Solver> {
  const unique = sortedByText(new Map(columns.map((c) => [solverKey(c), c])).values(), solverKey);
  const variants = groupBy(unique, minimizerKey);
  const severalPrograms = distinct(unique.map(({ software }) => software)).length > 1;
  return new Map(
    unique.map((column) => {
      const { software, minimizer, jacobian, hessian } = column;
      const siblings = variants.get(minimizerKey(column)) ?? [];
      const style = minimizerStyle(column, siblings.indexOf(column));
      const label = siblings.length === 1 ? minimizer : columnLabel(column);
      const name = severalPrograms ? `${label} [${software}]` : label;
      const types = distinct(
        datasets.flatMap((dataset) => dataset.algorithmTypes?.[minimizerKey(column)] ?? []),
      );
      const key = solverKey(column);
      return [
        key,
        {
          key,
          name,
          software,
          minimizer,
          jacobian,
          hessian,
          style,
          types: types.length > 0 ? types : [UNKNOWN_TYPE],
        },
      ];
    }),
  );
}

export function studyOf(datasets: readonly Dataset<FitSummary>[]): Study {
  const found = columnsIn(datasets.flatMap(({ results }) => results));
  const solvers = solversIn(found, datasets);
  const columns = found.map((column) => ({
    key: keyOfColumn(column),
    cost: column.cost,
    solver: solvers.get(solverKey(column)) as Solver,
  }));
  const places = new Map(columns.map(({ key }, place) => [key, place]));
  const variantPlaces = groupBy(found.keys(), (place) => keyOfVariants(found[place]));

  function cellsOf(
    row: Row,
    results: readonly FitSummary[],
    origins: readonly Origin[],
  ): (Fit | undefined)[] {
    const cells = new Array<Fit | undefined>(columns.length).fill(undefined);
    const fitAt = (place: number, summary: FitSummary): Fit => ({
      summary,
      row,
      column: columns[place],
      origin: origins.find(({ id }) => id === summary.origin),
      cost: summary.accuracy,
      initialCost: summary.initialAccuracy,
      lowestCost: Infinity,
      excess: Infinity,
    });
    for (const result of results) {
      if (hasRun(result)) {
        // Of results with the same tags the last is shown, as in FitBenchmarking.
        const place = places.get(keyOfColumn(result)) as number;
        cells[place] = fitAt(place, result);
      } else
        for (const place of variantPlaces.get(keyOfVariants(result)) ?? [])
          cells[place] ??= fitAt(place, result);
    }
    return cells;
  }

  const filled = datasets.flatMap((dataset) => {
    const results = groupBy(dataset.results, ({ problem }) => problem);
    return rowsOf(dataset).map((row) => ({
      row,
      cells: cellsOf(row, results.get(row.problem.name) ?? [], dataset.origins),
    }));
  });
  const cells = filled.map((entry) => entry.cells);
  judge(fitsIn(cells));
  return { datasets, rows: filled.map(({ row }) => row), solvers: [...solvers.values()], columns, cells };
}

export function fitsIn(cells: readonly (readonly (Fit | undefined)[])[]): Fit[] {
  const fits: Fit[] = [];
  for (const row of cells) for (const fit of row) if (fit) fits.push(fit);
  return fits;
}
