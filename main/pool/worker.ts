/** The file that each pool thread loads. */
import { parentPort } from 'node:worker_threads';
import { toFailure } from '../failure.ts';
import { loadPlugins } from '../plugins.ts';
import type { ProgressMessage, Task, TaskMessage, TaskReply } from './task.ts';
import { tasks } from './tasks/index.ts';

export default async function runTask({ id, name, input, plugins }: TaskMessage): Promise<TaskReply> {
  const report = (progress: unknown): void =>
    parentPort?.postMessage({ progressOf: id, progress } satisfies ProgressMessage);
  try {
    await loadPlugins(plugins);
    return { ok: true, value: await (tasks as Record<string, Task>)[name](input as never, report) };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}
