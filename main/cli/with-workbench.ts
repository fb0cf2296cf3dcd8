import { Workbench, type WorkbenchOptions } from '../workbench/workbench.ts';
import { warn } from './output.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lends a command a workbench, and a signal that Ctrl-C aborts. Work that ignores the signal is ended soon after. */
export async function withWorkbench<T>(
  use: (workbench: Workbench, interrupted: AbortSignal) => Promise<T>,
  options?: WorkbenchOptions,
): Promise<T> {
  const workbench = new Workbench(options);
  workbench.subscribe((event) => event.type === 'warning' && warn(event.message));
  const controller = new AbortController();
  const interrupt = (): void => {
    controller.abort();
    setTimeout(() => process.exit(1), 3000).unref();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  try {
    return await use(workbench, controller.signal);
  } finally {
    await workbench.close();
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
}
