/**
 * The problems that the user has added: folders elsewhere, which are only remembered, and copies of
 * dropped or imported files, which lie in the folder `problems` beside the history.
 */
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { stemOf } from '../../core/formats/file-name.ts';
import type { SourceFile } from '../../core/formats/problem-format.ts';
import { writeAtomically } from '../files.ts';
import type { Store } from '../store/store.ts';
import { bundledSets } from './bundled.ts';
import { listFolder } from './files.ts';

export interface Source {
  path: string;
  kind: 'bundled' | 'folder' | 'copy';
  /** Of a bundled set. */
  id?: string;
  nist?: boolean;
  /** It holds the imported tables, which can be removed one by one. */
  tables?: boolean;
}

const SETTING = 'problem-folders';
const TABLES = 'Imported';
const DATA_FILES = 'data_files';
const LONGEST_NAME = 60;

/** A name that every system allows, that is not hidden, and that cannot leave its folder. */
function safeName(name: string): string {
  const plain = name
    .replace(/[\p{C}<>:"“”'‘’/\\|?*[\]]/gu, '_')
    .replace(/\s+/g, ' ')
    .replace(/^[.~# ]+|[. ]+$/g, '');
  return plain.slice(0, LONGEST_NAME).replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_') || '_';
}

/** The first of `name`, `name 2`… for which `pathOf` gives nothing that exists. */
function freeName(name: string, pathOf: (candidate: string) => string): string {
  let candidate = name;
  for (let number = 2; existsSync(pathOf(candidate)); number++) candidate = `${name} ${number}`;
  return candidate;
}

export class Library {
  readonly #store: Store;
  readonly #root: string;

  constructor(store: Store) {
    this.#store = store;
    this.#root = resolve(store.home, 'problems');
  }

  sources(): Source[] {
    const copies = existsSync(this.#root) ? listFolder(this.#root).folders : [];
    return [
      ...copies.map((name) => ({
        path: join(this.#root, name),
        kind: 'copy' as const,
        tables: name === TABLES,
      })),
      ...this.#folders().map((path) => ({ path, kind: 'folder' as const })),
      ...bundledSets().map(({ path, id, nist }) => ({ path, id, nist, kind: 'bundled' as const })),
    ];
  }

  addFolder(path: string): string {
    const folder = resolve(path);
    if (!this.sources().some((source) => source.path === folder)) {
      this.#store.saveSetting(SETTING, [...this.#folders(), folder]);
    }
    return folder;
  }

  /** Files that came together get a folder of their own, so that they replace no other problem's data. */
  async addCopies(files: SourceFile[], label: string): Promise<string> {
    const wanted = label.toLowerCase() === TABLES.toLowerCase() ? `${label} files` : label;
    const folder = join(
      this.#root,
      freeName(safeName(wanted), (name) => join(this.#root, name)),
    );
    mkdirSync(folder, { recursive: true });
    for (const { path, bytes } of files) {
      const parts = path.split(/[\\/]/).filter((part) => !/^\.*$/.test(part));
      // Problem files refer to these names, so only what a system would refuse is changed.
      await writeAtomically(
        join(folder, ...parts.map((part) => part.replace(/[\p{C}<>:"|?*]/gu, '_'))),
        bytes,
      );
    }
    return folder;
  }

  /** `textFor` makes the problem file, given the name under which the data are kept. Returns its path. */
  async addTable(data: SourceFile, name: string, textFor: (dataFile: string) => string): Promise<string> {
    const folder = join(this.#root, TABLES);
    const stem = freeName(safeName(name).replace(/^meta$/i, '$&_'), (candidate) =>
      join(folder, `${candidate}.txt`),
    );
    const dataFile = `${stem} data${/\.\w{1,8}$/.exec(data.path)?.[0] ?? '.txt'}`;
    await writeAtomically(join(folder, DATA_FILES, dataFile), data.bytes);
    await writeAtomically(join(folder, `${stem}.txt`), textFor(dataFile));
    return join(folder, `${stem}.txt`);
  }

  /** Forgets a folder, or deletes our copy of a set or of an imported table. Nothing else is ever deleted. */
  remove(path: string): void {
    const target = resolve(path);
    const tables = join(this.#root, TABLES);
    if (this.#folders().includes(target)) {
      this.#store.saveSetting(
        SETTING,
        this.#folders().filter((folder) => folder !== target),
      );
    } else if (dirname(target) === this.#root) rmSync(target, { recursive: true, force: true });
    else if (dirname(target) === tables && extname(target) === '.txt') {
      rmSync(target);
      const data = listFolder(join(tables, DATA_FILES)).files.find(
        (name) => stemOf(name) === `${stemOf(target)} data`,
      );
      if (data) rmSync(join(tables, DATA_FILES, data));
      if (!listFolder(tables).files.length) rmSync(tables, { recursive: true });
    } else throw new InputError(`${basename(target)} is not a folder or a table that was added here.`);
  }

  #folders(): string[] {
    return this.#store.setting<string[]>(SETTING) ?? [];
  }
}
