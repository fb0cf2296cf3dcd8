/** Reading users' files, with the system's faults put in words. */
import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { InputError, located, messageOf } from '../../core/errors.ts';
import { checkSize, LIMITS } from '../../core/formats/limits.ts';
import type { SourceFile } from '../../core/formats/problem-format.ts';

const SYSTEM_FAULTS = new Map([
  ['ENOENT', 'There is no such file or folder.'],
  ['ENOTDIR', 'There is no such file or folder.'],
  ['EACCES', 'You may not read this.'],
  ['EPERM', 'You may not read this.'],
  ['EBUSY', 'Another program has locked this file.'],
]);

/** How far below a folder its sets and data files are looked for. It also ends loops of links. */
export const DEEPEST_FOLDER = 6;
const MOST_FOLDERS_SEARCHED = 2000;

function fromSystem<T>(path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    const reason = SYSTEM_FAULTS.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
    throw new InputError(reason, { file: path });
  }
}

export function statOf(path: string): Stats {
  return fromSystem(path, () => statSync(path));
}

/** A file's bytes. One above `limit` is refused before it is read. */
export function readSourceFile(path: string, limit: number = LIMITS.arrayFileBytes): SourceFile {
  const stats = statOf(path);
  if (stats.isDirectory()) throw new InputError('This is a folder; a file is expected.', { file: path });
  located({ file: path }, () => checkSize(stats.size, limit));
  return { path, bytes: fromSystem(path, () => readFileSync(path)) };
}

/** What systems and editors leave behind. */
const LITTER = /^[.~#]|~$|^(thumbs\.db|desktop\.ini|__MACOSX|__pycache__|node_modules)$/i;

export interface Listing {
  files: string[];
  folders: string[];
}

/** The names in a folder, sorted by code point as FitBenchmarking sorts them. */
export function listFolder(folder: string): Listing {
  const entries = fromSystem(folder, () => readdirSync(folder, { withFileTypes: true }));
  const listing: Listing = { files: [], folders: [] };
  for (const entry of entries.filter(({ name }) => !LITTER.test(name))) {
    const kind = kindOf(folder, entry);
    if (kind) listing[kind].push(entry.name);
  }
  return { files: listing.files.sort(), folders: listing.folders.sort() };
}

function kindOf(folder: string, entry: Dirent): keyof Listing | undefined {
  try {
    const target = entry.isSymbolicLink() ? statSync(join(folder, entry.name)) : entry;
    if (target.isDirectory()) return 'folders';
    return target.isFile() ? 'files' : undefined;
  } catch {
    // A broken link counts as a file, so that reading it reports the fault.
    return 'files';
  }
}

/** Finds the files that a folder's problems name: in its subfolders, nearest first, then in the folder. */
export function fileFinder(folder: string): (name: string) => string | undefined {
  let paths: string[] | undefined;
  return (name) => {
    const wanted = name.replaceAll('\\', '/').normalize();
    const direct = isAbsolute(wanted) ? wanted : join(folder, wanted);
    if (wanted.includes('/') && isFile(direct)) return direct;
    paths ??= filesBelow(folder);
    const ending = (fold: (text: string) => string): string | undefined =>
      paths?.find((path) => fold(`/${path.replaceAll('\\', '/').normalize()}`).endsWith(fold(`/${wanted}`)));
    // A set written on Windows may spell a name in another case.
    return ending((text) => text) ?? (isFile(direct) ? direct : ending((text) => text.toLowerCase()));
  };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function filesBelow(root: string): string[] {
  const byFolder: string[][] = [];
  const queue = [{ folder: root, depth: 0 }];
  for (const { folder, depth } of queue) {
    if (byFolder.length >= MOST_FOLDERS_SEARCHED) break;
    let listing: Listing = { files: [], folders: [] };
    try {
      listing = listFolder(folder);
    } catch {
      // A folder that cannot be read holds nothing that we could use.
    }
    byFolder.push(listing.files.map((name) => join(folder, name)));
    if (depth === DEEPEST_FOLDER) continue;
    for (const name of listing.folders) queue.push({ folder: join(folder, name), depth: depth + 1 });
  }
  return [...byFolder.slice(1), byFolder[0]].flat();
}
