import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { SettingsFile } from '../../../main/settings.ts';
import { openDatabase } from '../../../main/store/database.ts';
import { Store } from '../../../main/store/store.ts';
import { Workbench } from '../../../main/workbench/workbench.ts';
import { scratchFolder } from '../../support/cli.ts';

const FIRST = "CREATE TABLE notes (text TEXT); INSERT INTO notes VALUES ('kept')";
const filesLike = (folder: string, pattern: RegExp) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort();

it('backs a database up before each migration', () => {
  const folder = scratchFolder();
  const file = join(folder, 'history.sqlite');
  openDatabase(file, [FIRST]).close();
  const db = openDatabase(file, [
    FIRST,
    "UPDATE notes SET text = 'second'",
    "UPDATE notes SET text = 'third'",
  ]);
  expect([db.pragma('user_version'), db.pragma('journal_mode')]).toEqual([
    [{ user_version: 3 }],
    [{ journal_mode: 'wal' }],
  ]);
  const backups = filesLike(folder, /backup/).map((name) => new Sqlite(join(folder, name)));
  expect([...backups, db].map((each) => each.prepare('SELECT text FROM notes').pluck().get())).toEqual([
    'kept',
    'second',
    'third',
  ]);
});

it('leaves the data as it was when a migration fails', () => {
  const file = join(scratchFolder(), 'history.sqlite');
  openDatabase(file, [FIRST]).close();
  expect(() => openDatabase(file, [FIRST, 'DELETE FROM notes; SELECT * FROM nowhere'])).toThrow('nowhere');
  expect(openDatabase(file, [FIRST]).prepare('SELECT text FROM notes').pluck().all()).toEqual(['kept']);
});

it('refuses a database from a newer version, untouched', () => {
  const store = new Store(scratchFolder(), () => expect.unreachable());
  store.db.pragma('user_version = 999');
  store.close();
  const before = readFileSync(store.file);
  expect(() => store.runs).toThrow(/history\.sqlite: This history is from a newer Fitbench/);
  expect(readFileSync(store.file).equals(before)).toBe(true);
});

it('sets aside a file that is no database, and begins anew', () => {
  const warnings: string[] = [];
  const store = new Store(scratchFolder(), (message) => warnings.push(message));
  writeFileSync(store.file, 'not a database, though long enough to be taken for one'.repeat(100));
  expect(store.runs.list()).toEqual([]);
  const [aside] = filesLike(store.home, /damaged/);
  expect(warnings).toEqual([expect.stringContaining(aside)]);
  expect(readFileSync(join(store.home, aside), 'utf8')).toContain('not a database');
});

it('sets aside a database whose damage only a query finds', async () => {
  const store = new Store(scratchFolder(), () => undefined);
  store.runs.save('Old', 'import', []);
  const page = store.db
    .prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'runs'")
    .pluck()
    .get() as number;
  store.close();
  const damaged = readFileSync(store.file).fill(0xff, (page - 1) * 4096, page * 4096);
  writeFileSync(store.file, damaged);

  const workbench = new Workbench({ home: store.home });
  await expect(workbench.call('run:list', {})).rejects.toThrow('The history is damaged. It is kept as');
  expect(await workbench.call('run:list', {})).toEqual([]);
  await workbench.close();
  expect(readFileSync(join(store.home, filesLike(store.home, /damaged/)[0])).equals(damaged)).toBe(true);
});

it('keeps text as text, and brings a deleted run back', () => {
  const { runs } = new Store(scratchFolder(), () => undefined);
  const name = `'); DROP TABLE runs; -- "µ"`;
  const dataset = { label: name, problems: [], results: [], origins: [], incompatible: false };
  const { id } = runs.save(name, 'import', [dataset]);
  runs.delete(id);
  expect(runs.list()).toEqual([]);
  expect(runs.restore(id)).toMatchObject({ name, labels: [name] });
  expect(runs.load(id)).toEqual([dataset]);
});

it('keeps settings that it does not know, and sets aside a damaged settings file', async () => {
  const home = scratchFolder();
  const file = join(home, 'settings.json');
  const warnings: string[] = [];
  const settings = new SettingsFile(home, (message) => warnings.push(message));
  writeFileSync(file, '\uFEFF{"python": "py", "later": 1}');
  await settings.save({ theme: 'dark' });
  expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ python: 'py', later: 1, theme: 'dark' });
  writeFileSync(file, '{"python": ');
  expect(settings.read().theme).toBe('system');
  expect(warnings).toEqual([expect.stringContaining(filesLike(home, /damaged/)[0])]);
});
