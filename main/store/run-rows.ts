/** The inserts that a live run and an import share. Callers hold the transaction. */
import type { Database } from 'better-sqlite3';
import type { Dataset, FitResult, ProblemRecord } from '../../core/benchmark/results.ts';
import { encode } from '../../core/encoding.ts';
import type { RunInfo } from './run-info.ts';

/** A dataset without its label and its two long lists. */
export type DatasetHead = Omit<Dataset, 'label' | 'problems' | 'results'>;

export interface RunRows {
  addRun(run: Pick<RunInfo, 'name' | 'kind' | 'status' | 'cases' | 'results'>): number;
  addDataset(runId: number, label: string, head: DatasetHead): number;
  addProblem(datasetId: number, record: ProblemRecord): void;
  addResult(datasetId: number, position: number, part: number, result: FitResult): void;
}

export function runRows(db: Database): RunRows {
  const inserter = (table: string, columns: string[]): ((...values: unknown[]) => number) => {
    const statement = db.prepare(`INSERT INTO ${table} (${columns}) VALUES (${columns.map(() => '?')})`);
    return (...values) => Number(statement.run(...values).lastInsertRowid);
  };
  const run = inserter('runs', ['name', 'kind', 'status', 'created_at', 'case_count', 'result_count']);
  const dataset = inserter('datasets', ['run_id', 'label', 'head']);
  const problem = inserter('problems', ['dataset_id', 'name', 'record', 'start_curve', 'verbatim']);
  const result = inserter('results', ['dataset_id', 'position', 'part', 'summary']);
  const details = inserter('details', ['result_id', 'detail']);
  const optional = (value: unknown): Uint8Array | null => (value ? encode(value) : null);
  return {
    addRun: ({ name, kind, status, cases, results }) =>
      run(name, kind, status, new Date().toISOString(), cases, results),
    addDataset: (runId, label, head) => dataset(runId, label, encode(head)),
    addProblem(datasetId, { startCurve, verbatim, ...record }) {
      problem(datasetId, record.name, encode(record), optional(startCurve), optional(verbatim));
    },
    addResult(datasetId, position, part, { detail, ...summary }) {
      details(result(datasetId, position, part, encode(summary)), encode(detail));
    },
  };
}
