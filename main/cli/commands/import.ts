import type { Command } from 'commander';
import { counted } from '../../../core/analysis/wording.ts';
import { print, printJson, warn } from '../output.ts';
import { withWorkbench } from '../with-workbench.ts';

export function addImport(program: Command): void {
  program
    .command('import')
    .description('Store checkpoints in the history, each as a run')
    .argument('<file...>', 'checkpoints of Fitbench or FitBenchmarking')
    .option('--name <name>', "the run's name (default: the file's)")
    .option('--json', 'print one JSON value')
    .action((paths: string[], { name, json }: { name?: string; json?: boolean }) =>
      withWorkbench(async (workbench, signal) => {
        const runs = [];
        for (const path of paths) {
          const { run, warnings } = await workbench.call(
            'history:import',
            { file: { path }, name },
            { signal },
          );
          for (const warning of warnings) warn(`Warning: ${warning}`);
          (json ? warn : print)(`Imported ${path} as run ${run.id}, with ${counted(run.results, 'result')}.`);
          runs.push({ id: run.id, name: run.name, status: run.status, results: run.results });
        }
        if (json) printJson({ runs });
      }),
    );
}
