/** Lays the sources of a merge over one another. No result is chosen yet, so one grid serves every rule. */
import { Flag } from '../../benchmark/flags.ts';
import { type Column, columnKey, type Dataset, type FitSummary } from '../../benchmark/results.ts';
import { type MergedRow, RowJoiner } from './rows.ts';

export interface MergeSource<Result extends FitSummary = FitSummary> {
  name: string;
  datasets: readonly Dataset<Result>[];
}

/** What one source offers for a cell. */
export interface Candidate<Result extends FitSummary = FitSummary> {
  /** Its place in the list of sources. */
  source: number;
  result: Result;
  /** FitBenchmarking can write several results with the same tags, and shows the last. These came before. */
  hidden?: Result[];
}

export interface MergeCell<Result extends FitSummary = FitSummary> {
  row: number;
  column: number;
  /** In the order of the sources. */
  candidates: Candidate<Result>[];
}

const variantsKey = ({ cost, software, minimizer }: Column): string =>
  JSON.stringify([cost, software, minimizer]);

/** All datasets of one label. */
export class MergeGrid<Result extends FitSummary = FitSummary> {
  readonly label: string;
  readonly parts: { source: number; dataset: Dataset<Result> }[] = [];
  readonly columns: Column[] = [];
  /** The cells that have a result, in the order in which they were first met. */
  readonly cells: MergeCell<Result>[] = [];
  incompatible = false;
  readonly #joiner = new RowJoiner();
  readonly #columnPlaces = new Map<string, number>();
  readonly #cellsByRow: Map<number, MergeCell<Result>>[] = [];
  /** For each column, the key of its minimizer and cost. */
  readonly #variants: string[] = [];
  readonly #columnsThatRan = new Set<number>();
  readonly #variantsThatRan = new Set<string>();
  /** For each row, the minimizers that refused its bounds. */
  readonly #refusals: (Set<string> | undefined)[] = [];

  constructor(label: string) {
    this.label = label;
  }

  get rows(): readonly MergedRow[] {
    return this.#joiner.rows;
  }

  cellAt(row: number, column: number): MergeCell<Result> | undefined {
    return this.#cellsByRow[row]?.get(column);
  }

  /** A minimizer that refuses bounds has unreliable derivative tags: its result stands for all its variants. */
  isHole(row: number, column: number): boolean {
    if (this.cellAt(row, column)) return false;
    const variants = this.#variants[column];
    const isStray = !this.#columnsThatRan.has(column) && this.#variantsThatRan.has(variants);
    return !isStray && !this.#refusals[row]?.has(variants);
  }

  *holes(): Generator<{ row: number; column: number }> {
    for (let row = 0; row < this.rows.length; row++) {
      if (this.#cellsByRow[row]?.size === this.columns.length) continue;
      for (let column = 0; column < this.columns.length; column++)
        if (this.isHole(row, column)) yield { row, column };
    }
  }

  /** One step of the fold from left to right. */
  add(source: number, dataset: Dataset<Result>): void {
    const before = [this.rows.length, this.columns.length];
    const rows = this.#joiner.add(source, dataset.problems);
    const columns = new Set<number>();
    for (const result of dataset.results) {
      const column = this.#columnOf(result);
      columns.add(column);
      this.#place(rows.get(result.problem) as number, column, { source, result });
    }
    const problemsDiffer = Math.min(before[0], rows.size) < this.rows.length;
    const columnsDiffer = Math.min(before[1], columns.size) < this.columns.length;
    const clash = this.parts.length > 0 && problemsDiffer && columnsDiffer;
    this.incompatible = (this.incompatible || dataset.incompatible || clash) && !this.holes().next().done;
    this.parts.push({ source, dataset });
  }

  #columnOf(result: Column): number {
    const key = columnKey(result);
    const known = this.#columnPlaces.get(key);
    if (known !== undefined) return known;
    const { software, minimizer, cost, jacobian, hessian } = result;
    this.#columnPlaces.set(key, this.columns.length);
    this.#variants.push(variantsKey(result));
    return this.columns.push({ software, minimizer, cost, jacobian, hessian }) - 1;
  }

  #place(row: number, column: number, candidate: Candidate<Result>): void {
    if (candidate.result.flag === Flag.boundsUnsupported)
      (this.#refusals[row] ??= new Set()).add(this.#variants[column]);
    else {
      this.#columnsThatRan.add(column);
      this.#variantsThatRan.add(this.#variants[column]);
    }
    const cell = this.cellAt(row, column);
    if (!cell) {
      const added = { row, column, candidates: [candidate] };
      (this.#cellsByRow[row] ??= new Map()).set(column, added);
      this.cells.push(added);
      return;
    }
    const last = cell.candidates[cell.candidates.length - 1];
    if (last.source !== candidate.source) cell.candidates.push(candidate);
    else {
      (last.hidden ??= []).push(last.result);
      last.result = candidate.result;
    }
  }
}

/** One grid for each label, in the order in which the labels are first met. */
export function alignSources<Result extends FitSummary>(
  sources: readonly MergeSource<Result>[],
): MergeGrid<Result>[] {
  const grids = new Map<string, MergeGrid<Result>>();
  sources.forEach(({ datasets }, source) => {
    for (const dataset of datasets) {
      const grid = grids.get(dataset.label) ?? new MergeGrid<Result>(dataset.label);
      grids.set(dataset.label, grid);
      grid.add(source, dataset);
    }
  });
  return [...grids.values()];
}
