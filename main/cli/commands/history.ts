import type { Command } from 'commander';
import { print, printJson, printTable } from '../output.ts';
import { withWorkbench } from '../with-workbench.ts';

export function addHistory(program: Command): void {
  program
    .command('history')
    .description('List the stored runs, newest first')
    .option('--json', 'print one JSON value')
    .action(async ({ json }: { json?: boolean }) => {
      const runs = await withWorkbench((workbench) => workbench.call('run:list', {}));
      if (json) {
        const listed = runs.map(({ id, name, status, results, kind, createdAt, note }) => {
          return { id, name, status, results, kind, createdAt, note };
        });
        printJson({ runs: listed });
      } else if (runs.length === 0) print('The history is empty. "fitbench run" makes a first run.');
      else {
        printTable([
          ['Run', 'Date', 'Status', 'Results', 'Name'],
          ...runs.map((run) => [run.id, localTime(run.createdAt), run.status, run.results, run.name]),
        ]);
      }
    });
}

/** Swedish dates are ISO 8601's, in local time. */
function localTime(iso: string): string {
  return new Date(iso).toLocaleString('sv').slice(0, 16);
}
