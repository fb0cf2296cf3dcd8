/** The file that each pool thread loads. */
import { parentPort } from 'node:worker_threads';
import { toFailure } from '../failure.ts';
import type { ProgressMessage, Task, TaskMessage, TaskReply } from './task.ts';
import { tasks } from './tasks/index.ts';

export default async function runTask({ id, name, input }: TaskMessage): Promise<TaskReply> {
  const report = (progress: unknown): void =>
    parentPort?.postMessage({ progressOf: id, progress } satisfies ProgressMessage);
  try {
    return { ok: true, value: await (tasks as Record<string, Task>)[name](input as never, report) };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}
