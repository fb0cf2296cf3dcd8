import type { Database } from 'better-sqlite3';
import type { Plan } from '../../core/benchmark/plan.ts';
import type {
  Dataset,
  FitDetail,
  FitResult,
  FitSummary,
  ProblemRecord,
} from '../../core/benchmark/results.ts';
import { decode } from '../../core/encoding.ts';
import { InputError } from '../../core/errors.ts';
import type { RunInfo, StoredSummary } from './run-info.ts';
import { isRunLocked } from './run-lock.ts';
import { type DatasetHead, runRows } from './run-rows.ts';

/** A dataset whose results are read as they are walked, a page at a time. They can be walked again. */
export type StreamedDataset = Omit<Dataset, 'results'> & { results: Iterable<FitResult> };

type RunRow = Omit<RunInfo, 'labels'> & { labels: string };
interface ResultRow {
  id: number;
  position: number;
  part: number;
  summary: Uint8Array;
}

const RUN_COLUMNS = `id, name, note, kind, status, created_at AS createdAt, result_count AS results,
  case_count AS cases, cases_done AS casesDone,
  (SELECT json_group_array(label ORDER BY id) FROM datasets WHERE run_id = runs.id) AS labels`;
const PAGE_SIZE = 500;
const DAYS_KEPT_AFTER_DELETION = 30;

/** The stored runs: our own, imported and merged. */
export class Runs {
  readonly #db: Database;
  readonly #home: string;

  constructor(db: Database, home: string) {
    this.#db = db;
    this.#home = home;
  }

  /** Newest first. */
  list(): RunInfo[] {
    const sql = `SELECT ${RUN_COLUMNS} FROM runs WHERE deleted_at IS NULL ORDER BY id DESC`;
    return this.#all<RunRow>(sql).map((row) => this.#info(row));
  }

  get(runId: number): RunInfo {
    const [row] = this.#all<RunRow>(
      `SELECT ${RUN_COLUMNS} FROM runs WHERE id = ? AND deleted_at IS NULL`,
      runId,
    );
    if (!row) throw new InputError(`The history has no run ${runId}. "fitbench history" lists the runs.`);
    return this.#info(row);
  }

  /** The problems and options of one of our own runs. */
  plan(runId: number): Plan | undefined {
    const [row] = this.#all<{ plan: Uint8Array }>('SELECT plan FROM plans WHERE run_id = ?', runId);
    return row && decode<Plan>(row.plan);
  }

  /** A run as views need it: without details or verbatim fields. */
  summaries(runId: number): Dataset<StoredSummary>[] {
    return this.#datasets(runId).map(({ id, label, head: { verbatim, ...head } }) => ({
      ...head,
      label,
      problems: this.#problems(id, false),
      results: this.#summaries('dataset_id = ? ORDER BY position, part', id),
    }));
  }

  /** For each dataset, the results that arrived after the one given. */
  summariesSince(runId: number, resultId: number): StoredSummary[][] {
    // The plus keeps SQLite from walking the whole dataset by its index.
    return this.#datasets(runId).map(({ id }) => this.#summaries('+dataset_id = ? AND id > ?', id, resultId));
  }

  detail(resultId: number): FitDetail {
    const [row] = this.#all<{ detail: Uint8Array }>(
      'SELECT detail FROM details WHERE result_id = ?',
      resultId,
    );
    if (!row) throw new InputError(`The history has no result ${resultId}.`);
    return decode(row.detail);
  }

  stream(runId: number): StreamedDataset[] {
    return this.#datasets(runId).map(({ id, label, head }) => ({
      ...head,
      label,
      problems: this.#problems(id, true),
      results: { [Symbol.iterator]: () => this.#walk(id) },
    }));
  }

  /** The whole of a run, in memory. */
  load(runId: number): Dataset[] {
    return this.stream(runId).map((dataset) => ({ ...dataset, results: [...dataset.results] }));
  }

  /** Stores imported or merged results as one finished run, whole or not at all. */
  save(name: string, kind: 'import' | 'merge', datasets: Dataset[]): RunInfo {
    const rows = runRows(this.#db);
    const count = datasets.reduce((sum, { results }) => sum + results.length, 0);
    const insert = this.#db.transaction(() => {
      const runId = rows.addRun({ name, kind, status: 'finished', cases: 0, results: count });
      for (const { label, problems, results, ...head } of datasets) {
        const datasetId = rows.addDataset(runId, label, head);
        for (const record of problems) rows.addProblem(datasetId, record);
        results.forEach((result, position) => rows.addResult(datasetId, position, 0, result));
      }
      return runId;
    });
    return this.get(insert.immediate());
  }

  update(runId: number, { name, note }: { name?: string; note?: string }): RunInfo {
    this.#db
      .prepare('UPDATE runs SET name = coalesce(?, name), note = coalesce(?, note) WHERE id = ?')
      .run(name ?? null, note ?? null, runId);
    return this.get(runId);
  }

  /** Hides a run, and drops those hidden for over a month. */
  delete(runId: number): void {
    if (this.get(runId).status === 'running')
      throw new InputError(`Run ${runId} is running. Cancel it first.`);
    const longAgo = new Date(Date.now() - DAYS_KEPT_AFTER_DELETION * 86_400_000);
    this.#db.prepare('UPDATE runs SET deleted_at = ? WHERE id = ?').run(new Date().toISOString(), runId);
    this.#db.prepare('DELETE FROM runs WHERE deleted_at < ?').run(longAgo.toISOString());
  }

  restore(runId: number): RunInfo {
    this.#db.prepare('UPDATE runs SET deleted_at = NULL WHERE id = ?').run(runId);
    return this.get(runId);
  }

  #all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#db.prepare<unknown[], Row>(sql).all(...values);
  }

  #info(row: RunRow): RunInfo {
    const abandoned = row.status === 'running' && !isRunLocked(this.#home, row.id);
    return { ...row, status: abandoned ? 'interrupted' : row.status, labels: JSON.parse(row.labels) };
  }

  #datasets(runId: number): { id: number; label: string; head: DatasetHead }[] {
    this.get(runId);
    const sql = 'SELECT id, label, head FROM datasets WHERE run_id = ? ORDER BY id';
    const rows = this.#all<{ id: number; label: string; head: Uint8Array }>(sql, runId);
    return rows.map((row) => ({ ...row, head: decode(row.head) }));
  }

  #problems(datasetId: number, withVerbatim: boolean): ProblemRecord[] {
    const sql = `SELECT record, start_curve AS curve, ${withVerbatim ? 'verbatim' : 'NULL AS verbatim'}
      FROM problems WHERE dataset_id = ? ORDER BY id`;
    type Row = { record: Uint8Array; curve: Uint8Array | null; verbatim: Uint8Array | null };
    return this.#all<Row>(sql, datasetId).map(({ record, curve, verbatim }) => ({
      ...decode<ProblemRecord>(record),
      ...(curve && { startCurve: decode<Float64Array>(curve) }),
      ...(verbatim && { verbatim: decode<ProblemRecord['verbatim']>(verbatim) }),
    }));
  }

  #summaries(condition: string, ...values: unknown[]): StoredSummary[] {
    const rows = this.#all<ResultRow>(`SELECT id, summary FROM results WHERE ${condition}`, ...values);
    return rows.map(({ id, summary }) => Object.assign(decode<FitSummary>(summary), { id }));
  }

  /** In pages, because an open cursor would bar every other use of the connection. */
  *#walk(datasetId: number): Generator<FitResult> {
    const nextPage = this.#db.prepare<unknown[], ResultRow>(`
      SELECT id, position, part, summary FROM results
      WHERE dataset_id = ? AND (position, part) > (?, ?) ORDER BY position, part LIMIT ${PAGE_SIZE}`);
    const detailOf = this.#db
      .prepare<[number], Uint8Array>('SELECT detail FROM details WHERE result_id = ?')
      .pluck();
    for (let page = nextPage.all(datasetId, -1, 0); page.length > 0;) {
      for (const { id, summary } of page) {
        yield { ...decode<FitSummary>(summary), detail: decode(detailOf.get(id) as Uint8Array) };
      }
      const { position, part } = page[page.length - 1];
      page = nextPage.all(datasetId, position, part);
    }
  }
}
