/** Saved fits, each with its data, model, settings and outcome. */
import type { Database } from 'better-sqlite3';
import { decode, encode } from '../../core/encoding.ts';
import { InputError } from '../../core/errors.ts';
import type { Dataset, Study } from '../../core/fitting/study/study.ts';
import { summaryOf } from '../../core/fitting/study/summary.ts';

interface FitInfo {
  id: number;
  name: string;
  note: string;
  kind: Dataset['kind'];
  model: string;
  summary: string;
  success: boolean;
  createdAt: string;
}

const DAYS_KEPT_AFTER_DELETION = 30;
const LISTED =
  'SELECT id, name, note, kind, model, summary, success, created_at AS createdAt FROM fits WHERE deleted_at IS NULL';

export class Fits {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  list(): FitInfo[] {
    return this.#select('ORDER BY id DESC');
  }

  get(fitId: number): FitInfo {
    const [found] = this.#select('AND id = ?', fitId);
    if (found) return found;
    throw new InputError(`There is no fit ${fitId} in the history.`);
  }

  load(fitId: number): Study {
    const blob = this.#db
      .prepare('SELECT study FROM fit_studies WHERE fit_id = ?')
      .pluck()
      .get(this.get(fitId).id);
    return decode<Study>(blob as Uint8Array);
  }

  /** Replaces the fit `over`, keeping its name and note, if that is still in the history. */
  save(study: Study, name: string, over?: number): FitInfo {
    const { success, summary } = summaryOf(study.outcome);
    const row = {
      name,
      kind: study.dataset.kind,
      model: study.setup.model,
      summary,
      success: Number(success),
      now: new Date().toISOString(),
      over: over ?? null,
    };
    const blob = encode(study);
    const write = this.#db.transaction(() => {
      const run = (sql: string): number | undefined =>
        this.#db.prepare<[typeof row], number>(sql).pluck().get(row);
      const id =
        run(`UPDATE fits SET kind = :kind, model = :model, summary = :summary, success = :success, created_at = :now
             WHERE id = :over AND deleted_at IS NULL RETURNING id`) ??
        run(`INSERT INTO fits (name, kind, model, summary, success, created_at)
             VALUES (:name, :kind, :model, :summary, :success, :now) RETURNING id`);
      this.#db.prepare('INSERT OR REPLACE INTO fit_studies VALUES (?, ?)').run(id, blob);
      return Number(id);
    });
    return this.get(write.immediate());
  }

  update(fitId: number, { name, note }: { name?: string; note?: string }): FitInfo {
    this.#db
      .prepare('UPDATE fits SET name = coalesce(?, name), note = coalesce(?, note) WHERE id = ?')
      .run(name ?? null, note ?? null, fitId);
    return this.get(fitId);
  }

  /** Hides a fit, and drops those hidden for over a month. */
  delete(fitId: number): void {
    const longAgo = new Date(Date.now() - DAYS_KEPT_AFTER_DELETION * 86_400_000);
    this.#db
      .prepare('UPDATE fits SET deleted_at = ? WHERE id = ?')
      .run(new Date().toISOString(), this.get(fitId).id);
    this.#db.prepare('DELETE FROM fits WHERE deleted_at < ?').run(longAgo.toISOString());
  }

  restore(fitId: number): FitInfo {
    this.#db.prepare('UPDATE fits SET deleted_at = NULL WHERE id = ?').run(fitId);
    return this.get(fitId);
  }

  #select(clause: string, ...values: number[]): FitInfo[] {
    const rows = this.#db
      .prepare<number[], Omit<FitInfo, 'success'> & { success: number }>(`${LISTED} ${clause}`)
      .all(...values);
    return rows.map((row) => ({ ...row, success: row.success === 1 }));
  }
}
