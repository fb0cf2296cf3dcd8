/** The types of the one API that window and command line both call. */
import type * as z from 'zod';
import type { routes } from './routes/index.ts';
import type { Progress } from './messages.ts';

export type { Failure } from '../failure.ts';
export type { FileInput } from '../files.ts';
export type { RunProgress } from '../runs/runner.ts';
export type { RunInfo, RunStatus, StoredSummary } from '../store/run-info.ts';
export type * from './messages.ts';

type Routes = typeof routes;
export type Channel = keyof Routes;
export type Input<C extends Channel> = z.input<Routes[C]['schema']>;
export type Output<C extends Channel> = Awaited<ReturnType<Routes[C]['run']>>;

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
