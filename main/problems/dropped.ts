/** Files that were dropped or chosen together, sorted out. */
import { dirname } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { baseName, stemOf } from '../../core/formats/file-name.ts';
import { NotAProblemError, readProblem } from '../../core/formats/index.ts';
import type { SourceFile } from '../../core/formats/problem-format.ts';
import { type FileInput, readInput } from '../files.ts';
import { fileFinder, readSourceFile } from './files.ts';

export interface Dropped {
  /** What to call the set. */
  label: string;
  /** By their paths within the set, with the data files that lay beside those given by path. */
  files: SourceFile[];
}

/** Gives nothing if no file is of a problem format: they may be tables. */
export async function gatherDropped(inputs: FileInput[]): Promise<Dropped | undefined> {
  const files = new Map<string, SourceFile>();
  const keep = (path: string, { bytes }: SourceFile): void => {
    const earlier = files.get(path)?.bytes;
    if (earlier && Buffer.compare(earlier, bytes)) {
      throw new InputError(`Two different files are named ${path}. Add their folders instead.`);
    }
    files.set(path, { path, bytes });
  };
  let firstProblem: string | undefined;
  const referred = new Map<SourceFile, string>();
  for (const input of inputs) {
    const file = readInput(input);
    const path = 'path' in input ? baseName(input.path) : input.name;
    keep(path, file);
    const find = 'path' in input ? fileFinder(dirname(input.path)) : undefined;
    // Once one problem is known, files that came as bytes have nothing more to tell.
    if (firstProblem && !find) continue;
    const isProblem = await readProblem(file, (name) => {
      const found = find?.(name);
      const data = found === undefined ? undefined : readSourceFile(found);
      if (data) referred.set(data, name);
      return data;
    }).then(
      () => true,
      (error) => !(error instanceof NotAProblemError),
    );
    if (isProblem) firstProblem ??= path;
  }
  if (!firstProblem) return undefined;
  for (const [data, name] of referred) keep(`data_files/${name}`, data);

  const top = /^[^/]+\//.exec(firstProblem)?.[0];
  const all = [...files.values()];
  if (!top || !all.every(({ path }) => path.startsWith(top)))
    return { label: stemOf(firstProblem), files: all };
  return {
    label: top.slice(0, -1),
    files: all.map(({ path, bytes }) => ({ path: path.slice(top.length), bytes })),
  };
}
