/** Paths to the folders of problem files that they stand for, with each file read or its fault. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Skipped } from '../../core/benchmark/plan.ts';
import { InputError, messageOf } from '../../core/errors.ts';
import { NotAProblemError } from '../../core/formats/index.ts';
import { LIMITS } from '../../core/formats/limits.ts';
import { decodeText } from '../../core/formats/text.ts';
import type { Problem } from '../../core/problem/problem.ts';
import { didYouMean } from '../../core/registry.ts';
import { bundledSets } from './bundled.ts';
import { DEEPEST_FOLDER, fileFinder, listFolder, readSourceFile, statOf } from './files.ts';
import { META_FILE, parseMeta, type SetMeta } from './meta.ts';
import { readProblemFile } from './read-file.ts';

type FiledProblem = Problem & { file: string };

export interface ScannedSet extends SetMeta {
  folder: string;
  problems: FiledProblem[];
  skipped: Skipped[];
}

interface Fault extends Skipped {
  /** False for a file that is of no problem format. */
  recognised: boolean;
}

const isMeta = (name: string): boolean => name.toLowerCase() === META_FILE.toLowerCase();

/** Files that are named one by one make a set for each of their folders, after the whole folders. */
export async function scanSets(paths: string[]): Promise<ScannedSet[]> {
  const given = paths.map(resolveBundled).map((path) => ({ path, isFolder: statOf(path).isDirectory() }));
  const scanned = new Map<string, ScannedSet>();
  const keyOf = (folder: string): string => realpathSync(folder);

  for (const { path } of given.filter(({ isFolder }) => isFolder)) {
    const sets = await scanFolder(path, 0, new Set());
    const reason = 'There are no problem files in this folder or below it.';
    if (!sets.length)
      sets.push({ ...(await metaOf(path)), folder: path, problems: [], skipped: [{ file: path, reason }] });
    for (const set of sets) if (!scanned.has(keyOf(set.folder))) scanned.set(keyOf(set.folder), set);
  }
  const files = given
    .filter(({ path, isFolder }) => !isFolder && !isMeta(basename(path)))
    .map(({ path }) => path);
  for (const [key, group] of Map.groupBy(files, (file) => keyOf(dirname(file)))) {
    if (scanned.has(key)) continue;
    const names = [...new Set(group.map((file) => basename(file)))];
    scanned.set(key, (await readFiles(dirname(group[0]), names)).set);
  }
  return [...scanned.values()];
}

function resolveBundled(path: string): string {
  if (existsSync(path)) return path;
  const sets = bundledSets();
  const bundled = sets.find(({ id, label }) => path === id || path === label);
  if (bundled) return bundled.path;
  const ids = sets.map(({ id }) => id);
  throw new InputError(`There is no such file, folder or bundled set.${didYouMean(path, ids)}`, {
    file: path,
  });
}

/** A folder with problem files is a set. Below a set, only folders with a META.txt are sets too. */
async function scanFolder(folder: string, depth: number, seen: Set<string>): Promise<ScannedSet[]> {
  if (depth > DEEPEST_FOLDER || seen.has(realpathSync(folder))) return [];
  seen.add(realpathSync(folder));
  let listing;
  try {
    listing = listFolder(folder);
  } catch (error) {
    return [{ ...(await metaOf(folder)), folder, problems: [], skipped: [faultOf(folder, error)] }];
  }
  const names = listing.files.filter((name) => !isMeta(name));
  const { set, recognised } = await readFiles(folder, names);
  const sets = recognised ? [set] : [];
  for (const name of listing.folders) {
    const below = join(folder, name);
    if (!recognised || metaFileIn(below)) sets.push(...(await scanFolder(below, depth + 1, seen)));
  }
  // The folder that the user named is reported on even if nothing in it is a problem.
  return !sets.length && depth === 0 && names.length ? [set] : sets;
}

async function readFiles(folder: string, names: string[]): Promise<{ set: ScannedSet; recognised: boolean }> {
  const find = fileFinder(folder);
  const dataFiles = new Set<string>();
  const read: FiledProblem[] = [];
  const faults: Fault[] = [];
  for (const file of names.map((name) => join(folder, name))) {
    try {
      const problem = await readProblemFile(file, (name) => {
        const found = find(name);
        if (found) dataFiles.add(resolve(found));
        return found;
      });
      read.push({ ...problem, file });
    } catch (error) {
      const isOurs = error instanceof InputError && !(error instanceof NotAProblemError);
      faults.push({ ...faultOf(file, error), recognised: isOurs });
    }
  }
  const reported = faults.filter(({ file, recognised }) => recognised || !dataFiles.has(resolve(file)));
  const skipped = reported.map(({ file, reason }) => ({ file, reason }));
  return {
    set: { ...(await metaOf(folder)), folder, problems: numberNamesakes(read), skipped },
    recognised: read.length > 0 || reported.some(({ recognised }) => recognised),
  };
}

/** The reason leaves out the file's own name, but keeps that of a data file at fault. */
function faultOf(file: string, error: unknown): Skipped {
  if (!(error instanceof InputError) || error.place.file !== file) return { file, reason: messageOf(error) };
  return { file, reason: new InputError(error.reason, { ...error.place, file: undefined }).message };
}

function metaFileIn(folder: string): string | undefined {
  try {
    const name = listFolder(folder).files.find(isMeta);
    return name && join(folder, name);
  } catch {
    return undefined;
  }
}

async function metaOf(folder: string): Promise<SetMeta> {
  const label = basename(resolve(folder)) || 'problems';
  const file = metaFileIn(folder);
  if (!file) return { label, description: '' };
  try {
    const meta = parseMeta((await decodeText(readSourceFile(file, LIMITS.optionsFileBytes).bytes)).text);
    return { ...meta, label: meta.label || label };
  } catch (error) {
    return { label, description: messageOf(error) };
  }
}

/** Problems that share a name become "NAME 1", "NAME 2", passing over names that others have. */
function numberNamesakes(problems: FiledProblem[]): FiledProblem[] {
  const byName = Map.groupBy(problems, ({ name }) => name);
  const taken = new Set(byName.keys());
  return problems.map((problem) => {
    if (byName.get(problem.name)?.length === 1) return problem;
    let number = 1;
    while (taken.has(`${problem.name} ${number}`)) number++;
    const name = `${problem.name} ${number}`;
    taken.add(name);
    return { ...problem, name };
  });
}
