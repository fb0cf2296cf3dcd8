import type * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { defaultHome } from '../environment.ts';
import { type ForkNode, forkNode } from '../external/child.ts';
import { Software } from '../external/software.ts';
import { explainFileError } from '../failure.ts';
import { Pool } from '../pool/pool.ts';
import { Runner } from '../runs/runner.ts';
import { SettingsFile } from '../settings.ts';
import type { StreamedDataset } from '../store/runs.ts';
import { Store } from '../store/store.ts';
import type { CallOptions, Channel, Input, Output, WorkbenchEvent } from './api.ts';
import type { Route } from './route.ts';
import { routes } from './routes/index.ts';

export interface WorkbenchOptions {
  /** The folder of the settings and the history. */
  home?: string;
  /** Another folder for the history alone. */
  historyFolder?: string;
  fork?: ForkNode;
  workers?: number;
}

/** Owns the pool and the store, and answers validated requests. */
export class Workbench {
  readonly #store: Store;
  readonly #pool: Pool;
  readonly #runner: Runner;
  readonly #software: Software;
  readonly #settings: SettingsFile;
  readonly #listeners = new Set<(event: WorkbenchEvent) => void>();

  constructor({
    home = defaultHome(),
    historyFolder = home,
    workers,
    fork = forkNode,
  }: WorkbenchOptions = {}) {
    const warn = (message: string): void => this.#emit({ type: 'warning', message });
    this.#settings = new SettingsFile(home, warn);
    this.#store = new Store(historyFolder, warn);
    this.#pool = new Pool(workers);
    this.#software = new Software(this.#pool, fork, () => this.#settings.read().python);
    this.#runner = new Runner(this.#store, this.#software, this.#pool, (progress) => {
      this.#emit({ type: 'run-progress', ...progress });
      if (progress.status !== 'running') this.#emit({ type: 'history-changed' });
    });
  }

  call<C extends Channel>(channel: C, input: Input<C>, options?: CallOptions): Promise<Output<C>> {
    return this.request(channel, input, options) as Promise<Output<C>>;
  }

  /** As `call`, for a channel and input that no compiler has seen. */
  async request(channel: string, input: unknown, options: CallOptions = {}): Promise<unknown> {
    if (!Object.hasOwn(routes, channel)) throw new InputError(`There is no request "${channel}".`);
    const { schema, run } = (routes as Record<string, Route>)[channel];
    const parsed = schema.safeParse(input);
    if (!parsed.success) throw new InputError(describeIssues(parsed.error));
    try {
      return await run(parsed.data, {
        store: this.#store,
        pool: this.#pool,
        runner: this.#runner,
        software: this.#software,
        settings: this.#settings,
        emit: (event) => this.#emit(event),
        signal: options.signal ?? new AbortController().signal,
        progress: options.onProgress ?? (() => undefined),
      });
    } catch (error) {
      throw explainFileError(this.#store.explain(error));
    }
  }

  /** A run's results a page at a time, for a caller in this process that cannot hold them all. */
  streamRun(runId: number): StreamedDataset[] {
    return this.#store.runs.stream(runId);
  }

  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: WorkbenchEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Interrupts the runs in progress; their results so far are stored. */
  async close(): Promise<void> {
    await this.#runner.close();
    await Promise.all([this.#software.close(), this.#pool.close()]);
    this.#store.close();
  }

  #emit(event: WorkbenchEvent): void {
    for (const listener of this.#listeners) listener(event);
  }
}

function describeIssues({ issues }: z.ZodError): string {
  const sentences = issues
    .slice(0, 3)
    .map(({ path, message }) => `${path.join('.') || 'request'}: ${message}.`);
  return `The request is not valid. ${sentences.join(' ')}`;
}
