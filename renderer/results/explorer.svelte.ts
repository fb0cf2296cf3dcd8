import { type Facet, type Filter, filtered } from '../../core/analysis/grid.ts';
import { type Settings, settingsOf } from '../../core/analysis/settings.ts';
import { type Fit, studyOf } from '../../core/analysis/study.ts';
import type { TableType } from '../../core/analysis/tables.ts';
import type { Dataset, FitDetail, FitSummary } from '../../core/benchmark/results.ts';

export type Tab = 'verdict' | 'tables' | 'profiles' | 'starts' | 'problems' | 'details';

/** Gives undefined for a fit whose curve is not at hand. */
export type DetailSource = (fit: FitSummary) => Promise<FitDetail | undefined>;

/** Some results and how a reader is looking at them. The window and the exported report each hold one. */
export class Explorer {
  datasets = $state.raw<readonly Dataset<FitSummary>[]>([]);
  hidden = $state.raw<Filter>({});
  settings: Settings = $state(settingsOf());
  tab = $state<Tab>('verdict');
  table = $state<TableType>('acc');
  /** Rows and fits are held by their keys, since a live run keeps rebuilding the study. */
  rowKey = $state<string>();
  #openFit = $state.raw<{ row: string; column: string }>();
  readonly detailOf: DetailSource;

  readonly study = $derived(studyOf(this.datasets));
  readonly grid = $derived(filtered(this.study, this.hidden));
  readonly fit = $derived.by(() => {
    const { rows, cells } = this.study;
    const wanted = this.#openFit;
    return (
      wanted &&
      cells[rows.findIndex(({ key }) => key === wanted.row)]?.find((fit) => fit?.column.key === wanted.column)
    );
  });

  constructor(datasets: readonly Dataset<FitSummary>[], settings: Settings, detailOf: DetailSource) {
    this.datasets = datasets;
    this.settings = settings;
    this.detailOf = detailOf;
  }

  showFit(fit: Fit | undefined): void {
    this.#openFit = fit && { row: fit.row.key, column: fit.column.key };
  }

  showProblem(rowKey: string): void {
    this.rowKey = rowKey;
    this.tab = 'problems';
    this.showFit(undefined);
  }

  /** A table that the run's options left out is offered from then on. */
  showTable(type: TableType): void {
    const { tableTypes } = this.settings;
    if (!tableTypes.includes(type)) this.settings.tableTypes = [...tableTypes, type];
    [this.tab, this.table] = ['tables', type];
  }

  hide(facet: Facet, keys: string[]): void {
    this.hidden = { ...this.hidden, [facet]: keys };
  }

  toggle(facet: Facet, key: string): void {
    const keys = this.hidden[facet] ?? [];
    this.hide(facet, keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key]);
  }
}
