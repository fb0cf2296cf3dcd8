import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const ENVIRONMENTS = ['miniforge3', 'miniconda3', 'anaconda3'];
const SYSTEM_FOLDERS = ['/usr/bin', '/usr/local/bin', '/opt/homebrew/bin'];

/** The Pythons to try, in order. One that the user names is the only one: another would be a silent change. */
export function pythonCandidates(setting?: string): string[] {
  const named = setting || process.env.FITBENCH_PYTHON;
  if (named) return [named];
  const isWindows = process.platform === 'win32';
  const prefixes = [process.env.VIRTUAL_ENV, process.env.CONDA_PREFIX].filter((prefix) => prefix !== undefined);
  const programsIn = (prefix: string): string[] => (isWindows ? [prefix, join(prefix, 'Scripts')] : [join(prefix, 'bin')]);
  const folders = [
    ...prefixes.flatMap(programsIn),
    ...(process.env.PATH ?? '').split(delimiter).filter(Boolean),
    ...SYSTEM_FOLDERS,
    ...ENVIRONMENTS.flatMap((name) => programsIn(join(homedir(), name))),
  ];
  const name = isWindows ? 'python.exe' : 'python3';
  // Folders are resolved and files are not: a virtual environment's Python is a link to the system's.
  const found = folders.filter((folder) => existsSync(join(folder, name))).map((folder) => join(realpathSync(folder), name));
  return [...new Set(found)];
}
