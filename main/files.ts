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

/** Each block must be written before the next is asked for, since they share one buffer. */
function* blocksOf(content: Content): Generator<Uint8Array> {
  if (typeof content === 'string' || content instanceof Uint8Array) return yield bytesOf(content);
  const block = Buffer.allocUnsafe(WRITE_BYTES);
  let size = 0;
  for (const chunk of content) {
    // A UTF-16 unit takes at most three bytes.
    const room = typeof chunk === 'string' ? 3 * chunk.length : Infinity;
    if (size + room > block.length) {
      yield block.subarray(0, size);
      size = 0;
    }
    if (room > block.length) yield bytesOf(chunk);
    else size += block.write(chunk as string, size);
  }
  yield block.subarray(0, size);
}

const bytesOf = (chunk: string | Uint8Array): Uint8Array =>
  typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
