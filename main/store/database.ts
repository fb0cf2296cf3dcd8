/** Opening the history database without ever losing what it holds. */
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../../core/errors.ts';
import { codeOf } from '../failure.ts';
import { MIGRATIONS } from './migrations/index.ts';

/** How long to wait for another process's write, of which the longest is the import of a large file. */
const BUSY_TIMEOUT_MS = 60_000;
const WAL_ATTEMPTS = 200;

export function openDatabase(file: string, migrations: readonly string[] = MIGRATIONS): Database {
  mkdirSync(dirname(file), { recursive: true });
  if (existsSync(file)) refuseIfNewer(file, migrations.length);
  const db = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    switchToWal(db);
    // With WAL this survives any crash of the program; a power cut can cost the last results, but no more.
    db.pragma('synchronous = NORMAL');
    db.pragma('foreign_keys = ON');
    while (versionOf(db) < migrations.length) migrate(db, file, migrations);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

/** Renames a damaged database, with its journal, and tells its new name. */
export function setAside(file: string): string {
  const aside = `${file}.damaged-${timeStamp()}`;
  for (const suffix of ['-wal', '-shm', '']) {
    if (existsSync(file + suffix)) renameSync(file + suffix, aside + suffix);
  }
  return aside;
}

const versionOf = (db: Database): number => db.pragma('user_version', { simple: true }) as number;
const timeStamp = (): string => new Date().toISOString().replace(/[-:.]/g, '');

function refuseIfNewer(file: string, known: number): void {
  // Read-only, because closing a writable connection would fold the journal into the file.
  const db = new Sqlite(file, { readonly: true, timeout: BUSY_TIMEOUT_MS });
  try {
    const version = versionOf(db);
    if (version <= known) return;
    throw new InputError(
      `This history is from a newer Fitbench (format ${version}; this one reads up to ${known}), and was left ` +
        'untouched. Update Fitbench, or set FITBENCH_HOME to another folder.',
      { file },
    );
  } catch (error) {
    // A crash while the file was being made leaves a journal that only a writer can roll back.
    if (codeOf(error) !== 'SQLITE_READONLY_ROLLBACK') throw error;
  } finally {
    db.close();
  }
}

/** When two processes switch at once, SQLite refuses one straight away instead of letting it wait. */
function switchToWal(db: Database): void {
  for (let attempt = 1; ; attempt++) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || attempt === WAL_ATTEMPTS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

function migrate(db: Database, file: string, migrations: readonly string[]): void {
  const from = versionOf(db);
  const isNew = from === 0;
  if (!isNew) db.prepare('VACUUM INTO ?').run(`${file}.backup-format${from}-${timeStamp()}-${process.pid}`);
  const to = isNew ? migrations.length : from + 1;
  db.transaction(() => {
    // Another process may have got here first.
    if (versionOf(db) !== from) return;
    for (const script of migrations.slice(from, to)) db.exec(script);
    db.pragma(`user_version = ${to}`);
  }).immediate();
}
