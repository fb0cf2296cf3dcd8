/** Reads the matrices of a batch, which may fill much of the machine's memory, without copying them. */
import { open } from 'node:fs/promises';
import { InputError, located } from '../../core/errors.ts';
import { checkSize, LIMITS } from '../../core/formats/limits.ts';
import { readCompactMatrix, type TableOptions } from '../../core/formats/table/index.ts';
import { explainFileError } from '../failure.ts';
import type { FileInput } from '../files.ts';
import { statOf } from '../problems/files.ts';
import type { Context } from '../workbench/route.ts';

export type Matrix = Awaited<ReturnType<typeof readCompactMatrix>>;
export type Threads = Pick<Context, 'pool' | 'signal'>;

export function nameOf(file: FileInput): string {
  return 'path' in file ? file.path : file.name;
}

export function isNpy(file: FileInput): boolean {
  return /\.npy$/i.test(nameOf(file));
}

/** Every thread can read these bytes where they lie. */
async function readShared(path: string, size: number): Promise<Uint8Array> {
  located({ file: path }, () => checkSize(size, LIMITS.arrayFileBytes));
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  try {
    const handle = await open(path);
    try {
      for (let at = 0; at < size;) {
        const { bytesRead } = await handle.read(bytes, at, size - at, at);
        if (bytesRead === 0) throw new InputError('The file shrank while it was being read.', { file: path });
        at += bytesRead;
      }
    } finally {
      await handle.close();
    }
  } catch (error) {
    throw explainFileError(error, path);
  }
  return bytes;
}

/** A .npy file needs no parsing, so it is read here. Text is parsed on the pool, where it can be cancelled. */
export async function loadMatrix(
  file: FileInput,
  table: TableOptions | undefined,
  { pool, signal }: Threads,
): Promise<Matrix> {
  const path = nameOf(file);
  if (isNpy(file)) {
    if ('bytes' in file) return readCompactMatrix({ path, bytes: file.bytes }, table);
    const stats = statOf(path);
    if (stats.isFile()) return readCompactMatrix({ path, bytes: await readShared(path, stats.size) }, table);
  }
  return pool.run('readBatchMatrix', { file, table }, { signal });
}
