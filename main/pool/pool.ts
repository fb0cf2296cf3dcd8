import { setMaxListeners } from 'node:events';
import { createRequire, getCompileCacheDir } from 'node:module';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import type { Piscina } from 'piscina';
import { fromFailure } from '../failure.ts';
import { builtPath, packageRoot, runsFromSource } from '../paths.ts';
import { loadedPlugins } from '../plugins.ts';
import type { ProgressMessage, TaskMessage, TaskReply } from './task.ts';
import type { TaskInput, TaskName, TaskOutput, TaskProgress } from './tasks/index.ts';

export interface TaskOptions<Progress> {
  /** Aborting ends the task's thread, so even a task that hangs stops. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Buffers of the input to move instead of copy. */
  transfer?: ArrayBuffer[];
  /** For work that someone is waiting to see: it has threads of its own, so it never queues behind a run. */
  interactive?: boolean;
}

const INTERACTIVE_THREADS = 2;
/** An idle thread keeps its optimised code for this long. */
const IDLE_MS = 5 * 60_000;
/** More cores mostly add noise to the timings, and memory. */
const MOST_DEFAULT_WORKERS = 8;
/** Left alone, V8 lets each thread's space for new objects grow through a long run, to 192 MB. */
const YOUNG_HEAP_MB = 12;

/** Node reports the subfolder that it made for its own version. */
function compileCacheFolder(): string {
  const folder = getCompileCacheDir();
  return folder ? dirname(folder) : '';
}

/** The threads that run the fitting core. They start when first needed. */
export class Pool {
  readonly size: number;
  /** True when the size was not asked for and takes every core. */
  readonly fillsMachine: boolean;
  readonly #lanes = new Map<boolean, Piscina>();
  readonly #listeners = new Map<number, (progress: never) => void>();
  #lastId = 0;
  #warming: Promise<unknown> | undefined;

  constructor(size?: number) {
    this.size = size ?? Math.min(availableParallelism(), MOST_DEFAULT_WORKERS);
    this.fillsMachine = size === undefined && this.size === availableParallelism();
  }

  /** Starts a thread now, so that it loads while the caller reads files. */
  warmUp(): void {
    if (this.#lanes.has(false)) return;
    this.#warming = this.run('ready', undefined)
      .catch(() => undefined)
      .finally(() => (this.#warming = undefined));
  }

  /** Rejects with the task's own error, with an AbortError, or with the cause of its thread's death. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, onProgress, transfer, interactive = false }: TaskOptions<TaskProgress<Name>> = {},
  ): Promise<TaskOutput<Name>> {
    // Piscina would take the loading thread for busy, and start another for this one task.
    if (this.#warming && !interactive) await this.#warming;
    const message: TaskMessage = { id: ++this.#lastId, name, input, plugins: loadedPlugins() };
    if (onProgress) this.#listeners.set(message.id, onProgress);
    if (signal) setMaxListeners(0, signal);
    try {
      const reply: TaskReply = await this.#lane(interactive).run(message, {
        signal,
        transferList: transfer as never,
      });
      if (!reply.ok) throw fromFailure(reply.failure);
      return reply.value as TaskOutput<Name>;
    } finally {
      this.#listeners.delete(message.id);
    }
  }

  async close(): Promise<void> {
    const lanes = [...this.#lanes.values()];
    this.#lanes.clear();
    await Promise.all(lanes.map((lane) => lane.destroy()));
  }

  #lane(interactive: boolean): Piscina {
    const existing = this.#lanes.get(interactive);
    if (existing) return existing;
    const filename = runsFromSource
      ? join(packageRoot, 'main/pool/worker.ts')
      : builtPath('worker/worker.cjs');
    // Piscina starts a script from its own folder, so it is loaded from beside the worker, outside any archive.
    const piscina = createRequire(filename)('piscina') as typeof import('piscina');
    const lane = new piscina.Piscina({
      filename,
      minThreads: 0,
      maxThreads: interactive ? INTERACTIVE_THREADS : this.size,
      idleTimeout: IDLE_MS,
      recordTiming: false,
      execArgv: [],
      resourceLimits: interactive ? undefined : { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      // A thread does not inherit the process's cache of compiled code.
      env: { ...process.env, NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE ?? compileCacheFolder() },
    });
    lane.on('message', ({ progressOf, progress }: ProgressMessage) =>
      this.#listeners.get(progressOf)?.(progress as never),
    );
    // A thread that dies between tasks harms none: Piscina starts another.
    lane.on('error', () => undefined);
    this.#lanes.set(interactive, lane);
    return lane;
  }
}
