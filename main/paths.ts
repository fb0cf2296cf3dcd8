/** Where the product's own files are, whether it runs from source, from out/ or from a desktop package. */
import { existsSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('Fitbench cannot find its own package.json.');
  return findRoot(dirname(folder));
}

export const packageRoot = findRoot(import.meta.dirname);
export const runsFromSource = import.meta.filename.endsWith('.ts');

/** Workers and other programs cannot read inside an asar archive, so their files lie unpacked beside it. */
function unpacked(path: string): string {
  return path.replace(`${sep}app.asar${sep}`, `${sep}app.asar.unpacked${sep}`);
}

export function resourcePath(...parts: string[]): string {
  return unpacked(join(packageRoot, 'resources', ...parts));
}

/** A product of the build. */
export function builtPath(...parts: string[]): string {
  return unpacked(join(packageRoot, 'out', ...parts));
}
