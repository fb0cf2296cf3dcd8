import type { Failure } from '../failure.ts';

/** Work for a pool thread. Input, progress and output are plain data. */
export type Task = (input: never, report: (progress: unknown) => void) => unknown;

export interface TaskMessage {
  id: number;
  name: string;
  input: unknown;
  /** The files to load first, if this thread has not yet. */
  plugins: string[];
}

export type TaskReply = { ok: true; value: unknown } | { ok: false; failure: Failure };

export interface ProgressMessage {
  progressOf: number;
  progress: unknown;
}
