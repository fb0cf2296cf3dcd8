import * as z from 'zod';
import { decode, encode } from '../../core/encoding.ts';
import { InputError } from '../../core/errors.ts';
import { toFailure } from '../failure.ts';
import type { Notice, Progress, Reply, Request } from './messages.ts';
import type { Workbench } from './workbench.ts';

const requestSchema: z.ZodType<Request> = z.union([
  z.strictObject({ id: z.string().max(100), channel: z.string().max(100), input: z.unknown() }),
  z.strictObject({ cancel: z.string().max(100) }),
]);

/** The workbench as bytes in and bytes out, which is all that either host has to carry. */
export class Session {
  readonly #workbench: Workbench;
  readonly #notify: (notice: Notice) => void;
  readonly #calls = new Map<string, AbortController>();

  constructor(workbench: Workbench, send: (notice: Uint8Array) => void) {
    this.#workbench = workbench;
    this.#notify = (notice) => send(encode(notice));
    workbench.subscribe(this.#notify);
  }

  /** Never rejects: a failure is a reply. */
  async handle(bytes: unknown, gone?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
    try {
      return encode({ ok: true, value: await this.#answer(parseRequest(bytes), gone) } satisfies Reply);
    } catch (error) {
      const { stack, ...failure } = toFailure(error);
      if (stack) console.error(stack);
      return encode({ ok: false, failure } satisfies Reply);
    }
  }

  async #answer(request: Request, gone?: AbortSignal): Promise<unknown> {
    if ('cancel' in request) return this.#calls.get(request.cancel)?.abort();
    const { id, channel, input } = request;
    const controller = new AbortController();
    const signal = gone ? AbortSignal.any([controller.signal, gone]) : controller.signal;
    const onProgress = (progress: Progress): void => this.#notify({ type: 'call-progress', id, progress });
    this.#calls.set(id, controller);
    try {
      return await this.#workbench.request(channel, input, { signal, onProgress });
    } finally {
      this.#calls.delete(id);
    }
  }
}

function parseRequest(bytes: unknown): Request {
  try {
    return requestSchema.parse(decode(z.instanceof(Uint8Array).parse(bytes)));
  } catch {
    throw new InputError('The request cannot be read.');
  }
}
