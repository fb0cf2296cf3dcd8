/** Reading and writing users' files, with errors that name the file and the cause. */
import { mkdir, open, realpath, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { randomUUID } from 'node:crypto';
import type { SourceFile } from '../core/formats/problem-format.ts';
import { explainFileError } from './failure.ts';
import { readSourceFile } from './problems/files.ts';

/** A file on the workbench's machine, or one that a browser has handed over. */
export type FileInput = { path: string } | { name: string; bytes: Uint8Array };

export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

/** Small chunks are gathered up to this, since each write is a round trip to another thread. */
const WRITE_BYTES = 1 << 20;

export function readInput(input: FileInput, limit?: number): SourceFile {
  return 'bytes' in input ? { path: input.name, bytes: input.bytes } : readSourceFile(input.path, limit);
}

/** Writes beside the file and renames, so that a crash or a full disk leaves the old content whole. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
  try {
    await mkdir(dirname(target), { recursive: true });
    const handle = await open(temporary, 'wx');
    try {
      for (const block of blocksOf(content)) await handle.writeFile(block);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw explainFileError(error, path);
  }
}

function* blocksOf(content: Content): Generator<Uint8Array> {
  let gathered: Uint8Array[] = [];
  let size = 0;
  for (const chunk of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    gathered.push(bytes);
    size += bytes.length;
    if (size < WRITE_BYTES) continue;
    yield gathered.length === 1 ? bytes : Buffer.concat(gathered);
    [gathered, size] = [[], 0];
  }
  yield Buffer.concat(gathered);
}
