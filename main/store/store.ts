import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { Plan } from '../../core/benchmark/plan.ts';
import type { Origin } from '../../core/benchmark/results.ts';
import { decode, encode } from '../../core/encoding.ts';
import { InputError } from '../../core/errors.ts';
import { codeOf, explainFileError } from '../failure.ts';
import { isDamage, openDatabase, setAside } from './database.ts';
import { beginRun, continueRun, type RunWriter } from './run-writer.ts';
import { Runs } from './runs.ts';

const CAUSES: [RegExp, string][] = [
  [/^SQLITE_FULL/, 'The disk is full. What was stored before is safe; free some space and try again.'],
  [/^SQLITE_IOERR/, 'The disk refused to read or write, and may be full. What was stored before is safe.'],
  [
    /^SQLITE_(READONLY|CANTOPEN|PERM)/,
    'The history cannot be written here. Set FITBENCH_HOME to a writable folder.',
  ],
  [/^SQLITE_(BUSY|LOCKED)/, 'Another program keeps the history locked. Try again when it is done.'],
];

/** The history. Its database is opened on first use, so a command that needs none touches none. */
export class Store {
  readonly home: string;
  readonly file: string;
  readonly #warn: (message: string) => void;
  #db: Database | undefined;

  constructor(home: string, warn: (message: string) => void) {
    this.home = home;
    this.file = join(home, 'history.sqlite');
    this.#warn = warn;
  }

  get db(): Database {
    try {
      return (this.#db ??= openDatabase(this.file));
    } catch (error) {
      if (!isDamage(error)) throw explainFileError(error);
      this.#warn(this.#setAside().message);
      return (this.#db = openDatabase(this.file));
    }
  }

  get runs(): Runs {
    return new Runs(this.db, this.home);
  }

  beginRun(name: string, plan: Plan, origin: Origin): RunWriter {
    return beginRun(this.db, this.home, name, plan, origin);
  }

  continueRun(runId: number, plan: Plan, origin: Origin): RunWriter {
    return continueRun(this.db, this.home, runId, plan, origin);
  }

  setting<T>(key: string): T | undefined {
    const value = this.db
      .prepare<[string], Uint8Array>('SELECT value FROM settings WHERE key = ?')
      .pluck()
      .get(key);
    return value && decode<T>(value);
  }

  saveSetting(key: string, value: unknown): void {
    this.db.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)').run(key, encode(value));
  }

  /** An error of SQLite in the user's terms. Damage that a query comes upon sets the file aside. */
  explain(error: unknown): unknown {
    if (isDamage(error)) return this.#setAside();
    const [, cause] = CAUSES.find(([code]) => code.test(codeOf(error))) ?? [];
    return cause ? new InputError(cause, { file: this.file }) : error;
  }

  close(): void {
    this.#db?.close();
    this.#db = undefined;
  }

  #setAside(): InputError {
    this.close();
    const reason = `The history is damaged. It is kept as ${setAside(this.file)}, and a new one is begun.`;
    return new InputError(reason, { file: this.file });
  }
}
