/** Errors as data and as sentences. Threads and IPC keep only an error's message, so failures travel as data. */
import { InputError, messageOf, type Place } from '../core/errors.ts';

export interface Failure {
  /** `input` is the user's to mend, `internal` ours. */
  kind: 'input' | 'cancelled' | 'internal';
  message: string;
  reason?: string;
  place?: Place;
  stack?: string;
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EROFS: 'The file system is read-only.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file is larger than the system allows.',
  EISDIR: 'This is a folder, not a file.',
  ENOTDIR: 'A part of this path is a file, not a folder.',
  EEXIST: 'A file of this name is in the way.',
  ENAMETOOLONG: 'The name is too long.',
};

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** A file-system error as an InputError that names the file. Any other error is returned as it is. */
export function explainFileError(error: unknown, file?: string): unknown {
  const cause = SYSTEM_CAUSES[codeOf(error)];
  return cause ? new InputError(cause, { file: file ?? (error as NodeJS.ErrnoException).path }) : error;
}

export function toFailure(thrown: unknown): Failure {
  const error = explainFileError(thrown);
  const message = messageOf(error);
  if (error instanceof InputError)
    return { kind: 'input', message, reason: error.reason, place: error.place };
  if (!(error instanceof Error)) return { kind: 'internal', message };
  if (error.name === 'AbortError') return { kind: 'cancelled', message: 'Cancelled.' };
  return { kind: 'internal', message, stack: error.stack };
}

export function fromFailure({ kind, message, reason, place, stack }: Failure): Error {
  if (kind === 'input') return new InputError(reason ?? message, place);
  return kind === 'cancelled'
    ? new DOMException(message, 'AbortError')
    : Object.assign(new Error(message), { stack });
}
