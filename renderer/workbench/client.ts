/** The window's side of the workbench API. */
import { decode, encode } from '../../core/encoding.ts';
import { InputError } from '../../core/errors.ts';
import type {
  CallOptions,
  Channel,
  Input,
  Notice,
  Output,
  Reply,
  Request,
  WorkbenchEvent,
} from '../../main/workbench/api.ts';
import { transport } from './transport.ts';

const listeners = new Set<(notice: Notice) => void>();
transport.onNotice((bytes) => {
  const notice = decode<Notice>(bytes);
  for (const listener of listeners) listener(notice);
});

function listen(listener: (notice: Notice) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const send = (request: Request): Promise<Uint8Array> => transport.send(encode(request));

/** Rejects with an InputError, whose message is for the user, or with an AbortError once cancelled. */
export async function call<C extends Channel>(
  channel: C,
  input: Input<C>,
  { signal, onProgress }: CallOptions = {},
): Promise<Output<C>> {
  signal?.throwIfAborted();
  const id = crypto.randomUUID();
  const cancel = (): void => void send({ cancel: id }).catch(() => undefined);
  signal?.addEventListener('abort', cancel);
  const stopListening = listen((notice) => {
    if (notice.type === 'call-progress' && notice.id === id) onProgress?.(notice.progress);
  });
  try {
    const reply = decode<Reply>(await send({ id, channel, input }));
    signal?.throwIfAborted();
    if (reply.ok) return reply.value as Output<C>;
    const { kind, message, reason, place } = reply.failure;
    if (kind === 'input') throw new InputError(reason ?? message, place);
    throw kind === 'cancelled' ? new DOMException(message, 'AbortError') : new Error(message);
  } finally {
    stopListening();
    signal?.removeEventListener('abort', cancel);
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

/** Returns the function that unsubscribes, so it can be the body of an effect. */
export function onEvent<Type extends WorkbenchEvent['type']>(
  type: Type,
  listener: (event: Extract<WorkbenchEvent, { type: Type }>) => void,
): () => void {
  return listen((notice) => {
    if (notice.type === type) listener(notice as Extract<WorkbenchEvent, { type: Type }>);
  });
}
