import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const CONDA_FOLDERS = ['miniforge3', 'miniconda3', 'anaconda3'];
const SYSTEM_FOLDERS = ['/usr/bin', '/usr/local/bin', '/opt/homebrew/bin'];
const IS_WINDOWS = process.platform === 'win32';

export interface Candidates {
  /** Those that the user has named or activated, in order. */
  chosen: string[];
  /** The usual places. Empty if a Python was named: using another would be a silent change. */
  others: string[];
}

export function pythonCandidates(setting?: string): Candidates {
  const named = setting || process.env.FITBENCH_PYTHON;
  if (named) return { chosen: [named], others: [] };
  const active = [process.env.VIRTUAL_ENV, process.env.CONDA_PREFIX].filter((prefix) => prefix !== undefined);
  return {
    chosen: pythonsIn(active.flatMap(programFolders)),
    others: pythonsIn([
      ...(process.env.PATH ?? '').split(delimiter).filter(Boolean),
      ...SYSTEM_FOLDERS,
      ...CONDA_FOLDERS.flatMap((name) => programFolders(join(homedir(), name))),
    ]),
  };
}

function programFolders(prefix: string): string[] {
  return IS_WINDOWS ? [prefix, join(prefix, 'Scripts')] : [join(prefix, 'bin')];
}

function pythonsIn(folders: string[]): string[] {
  const name = IS_WINDOWS ? 'python.exe' : 'python3';
  // Folders are resolved and files are not: a virtual environment's Python is a link to the system's.
  const found = folders.filter((folder) => existsSync(join(folder, name)));
  return [...new Set(found.map((folder) => join(realpathSync(folder), name)))];
}
