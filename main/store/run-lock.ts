/**
 * Tells whether some process is working on a run. The lock is an open transaction on an empty SQLite file:
 * the system frees it however its holder dies, and unlike a process id it is never reused.
 */
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { codeOf } from '../failure.ts';

/** Long enough to outlast another process's look at the lock. */
const PATIENCE_MS = 250;

const lockFile = (home: string, runId: number): string => join(home, 'locks', `run-${runId}`);

/** Takes the lock and returns its release, or undefined if another holds it. */
export function lockRun(home: string, runId: number): ((runIsOver: boolean) => void) | undefined {
  const file = lockFile(home, runId);
  mkdirSync(dirname(file), { recursive: true });
  const db = new Sqlite(file, { timeout: PATIENCE_MS });
  if (isBusy(() => db.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE'))) {
    db.close();
    return undefined;
  }
  return (runIsOver) => {
    db.close();
    if (runIsOver) rmSync(file, { force: true });
  };
}

export function isRunLocked(home: string, runId: number): boolean {
  const file = lockFile(home, runId);
  if (!existsSync(file)) return false;
  let db: Sqlite.Database | undefined;
  try {
    return isBusy(() => (db = new Sqlite(file, { readonly: true, timeout: 0 })).pragma('user_version'));
  } catch (error) {
    // The run has just ended and removed its file.
    if (codeOf(error) === 'SQLITE_CANTOPEN') return false;
    throw error;
  } finally {
    db?.close();
  }
}

function isBusy(attempt: () => unknown): boolean {
  try {
    attempt();
    return false;
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) return true;
    throw error;
  }
}
