import type { Database } from 'better-sqlite3';
import { InputError } from '../../core/errors.ts';

export interface ComparisonSettings {
  baselineId: number;
  runIds: number[];
  tolerance: number;
  differencesOnly: boolean;
}

export interface SavedComparison extends ComparisonSettings {
  id: number;
  name: string;
  /** ISO 8601 */
  createdAt: string;
}

type Row = Omit<SavedComparison, 'runIds' | 'differencesOnly'> & { runIds: string; differencesOnly: number };

/** Newest first. */
export function listComparisons(db: Database): SavedComparison[] {
  const rows = db.prepare<[], Row>(`
    SELECT id, name, created_at AS createdAt, baseline_id AS baselineId, run_ids AS runIds, tolerance,
      differences_only AS differencesOnly
    FROM comparisons WHERE deleted_at IS NULL ORDER BY id DESC`);
  return rows
    .all()
    .map((row) => ({ ...row, runIds: JSON.parse(row.runIds), differencesOnly: row.differencesOnly === 1 }));
}

export function saveComparison(db: Database, name: string, settings: ComparisonSettings): number {
  const { baselineId, runIds, tolerance, differencesOnly } = settings;
  const insert = db.prepare(`
    INSERT INTO comparisons (name, created_at, baseline_id, run_ids, tolerance, differences_only)
    VALUES (?, ?, ?, ?, ?, ?)`);
  const values = [
    name,
    new Date().toISOString(),
    baselineId,
    JSON.stringify(runIds),
    tolerance,
    Number(differencesOnly),
  ];
  return Number(insert.run(values).lastInsertRowid);
}

export function renameComparison(db: Database, id: number, name: string): void {
  update(db, id, 'name', name);
}

export function setComparisonDeleted(db: Database, id: number, deleted: boolean): void {
  update(db, id, 'deleted_at', deleted ? new Date().toISOString() : null);
}

function update(db: Database, id: number, column: 'name' | 'deleted_at', value: string | null): void {
  const { changes } = db.prepare(`UPDATE comparisons SET ${column} = ? WHERE id = ?`).run(value, id);
  if (changes === 0) throw new InputError(`The history has no comparison ${id}.`);
}
