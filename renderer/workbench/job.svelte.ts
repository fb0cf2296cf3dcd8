import { messageOf } from '../../core/errors.ts';
import type { CallOptions, Progress } from '../../main/workbench/api.ts';
import { isCancellation } from './client.ts';

/** The state of one piece of long work, for a view to show. Starting it again cancels the work before. */
export class Job {
  busy = $state(false);
  progress = $state.raw<Progress>({});
  error = $state<string>();
  #controller: AbortController | undefined;

  /** Gives undefined if the work failed or was cancelled. */
  async run<T>(work: (options: Required<CallOptions>) => Promise<T>): Promise<T | undefined> {
    this.#controller?.abort();
    const { signal } = (this.#controller = new AbortController());
    this.busy = true;
    this.progress = {};
    this.error = undefined;
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted) this.progress = progress;
    };
    try {
      const value = await work({ signal, onProgress });
      return signal.aborted ? undefined : value;
    } catch (error) {
      if (!signal.aborted && !isCancellation(error)) this.error = messageOf(error);
      return undefined;
    } finally {
      if (!signal.aborted) this.busy = false;
    }
  }

  cancel = (): void => {
    this.#controller?.abort();
    this.busy = false;
  };
}
