import type { Task } from '../task.ts';
import { batchTasks } from './batch.ts';
import { benchmarkTasks } from './benchmark.ts';
import { checkpointTasks } from './checkpoint.ts';
import { exportTasks } from './export.ts';
import { fitTasks } from './fit.ts';
import { problemTasks } from './problem.ts';
import { pythonTasks } from './python.ts';

export const tasks = {
  ready: (_: undefined) => true,
  ...batchTasks,
  ...benchmarkTasks,
  ...checkpointTasks,
  ...exportTasks,
  ...fitTasks,
  ...problemTasks,
  ...pythonTasks,
} satisfies Record<string, Task>;

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
export type TaskProgress<Name extends TaskName> = Tasks[Name] extends (
  input: never,
  report: (progress: infer Progress) => void,
) => unknown
  ? Progress
  : never;
