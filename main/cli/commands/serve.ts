import { once } from 'node:events';
import type { Command } from 'commander';
import { print, warn } from '../output.ts';
import { wholeNumber } from '../values.ts';
import { withWorkbench } from '../with-workbench.ts';

/** Serves the workbench until Ctrl-C. */
export async function serveUntilStopped(port: number, onListening?: (url: string) => unknown): Promise<void> {
  const { serve } = await import('../../server/server.ts');
  await withWorkbench(async (workbench, interrupted) => {
    const stopped = once(interrupted, 'abort');
    await workbench.call('app:load-plugins', {});
    const host = await serve(workbench, port);
    print(host.url);
    warn('Fitbench is at the address above. Ctrl-C stops it.');
    await onListening?.(host.url);
    await stopped;
    await host.close();
  });
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('Show the workbench in a browser; prints its address')
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .addHelpText(
      'after',
      '\nFrom another machine: ssh -L PORT:127.0.0.1:PORT HOST, then open the address there.',
    )
    .action(({ port = 0 }: { port?: number }) => serveUntilStopped(port));
}
