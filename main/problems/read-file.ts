/** One problem file with the data files that it names. */
import { setImmediate } from 'node:timers/promises';
import { readProblem } from '../../core/formats/index.ts';
import { LIMITS } from '../../core/formats/limits.ts';
import type { Problem } from '../../core/problem/problem.ts';
import { readSourceFile, statOf } from './files.ts';

type Finder = (name: string) => string | undefined;

interface Remembered {
  problem: Problem;
  /** The names that the file looked up, and the state of every file involved before it was read. */
  names: string[];
  stamps: string[];
}

/** The Run view plans anew after every click, so files that are slow to read are kept until they change. */
const SLOW_MS = 50;
const MOST_REMEMBERED = 32;
const remembered = new Map<string, Remembered>();

function stampOf(path: string | undefined): string {
  if (!path) return '';
  const { ino, size, mtimeMs, ctimeMs } = statOf(path);
  return [path, ino, size, mtimeMs, ctimeMs].join();
}

export async function readProblemFile(file: string, find: Finder): Promise<Problem> {
  const known = remembered.get(file);
  const stamps = [stampOf(file)];
  if (known && known.stamps.join() === [...stamps, ...known.names.map(find).map(stampOf)].join())
    return known.problem;
  remembered.delete(file);

  const began = performance.now();
  const names: string[] = [];
  const problem = await readProblem(readSourceFile(file, LIMITS.problemFileBytes), (name) => {
    const found = find(name);
    names.push(name);
    stamps.push(stampOf(found));
    return found ? readSourceFile(found) : undefined;
  });
  if (performance.now() - began > SLOW_MS) {
    remembered.set(file, { problem, names, stamps });
    if (remembered.size > MOST_REMEMBERED) remembered.delete([...remembered.keys()][0]);
    // Lets the workbench answer the window between one slow file and the next.
    await setImmediate();
  }
  return problem;
}
