import type { Command } from 'commander';
import { counted } from '../../../core/analysis/wording.ts';
import { print, printJson, warn } from '../output.ts';
import { runId } from '../values.ts';
import { withWorkbench } from '../with-workbench.ts';

export function addExport(program: Command): void {
  program
    .command('export')
    .description('Write a stored run as a checkpoint')
    .argument('<run>', 'its number in "fitbench history"', runId)
    .option('-o, --output-filename <file>', 'the checkpoint (default: run-N.json)')
    .option('--json', 'print one JSON value')
    .action(async (id: number, flags: { outputFilename?: string; json?: boolean }) => {
      const path = flags.outputFilename ?? `run-${id}.json`;
      const { run } = await withWorkbench((workbench, signal) =>
        workbench.call('history:export', { runId: id, path }, { signal }),
      );
      if (run.status !== 'finished')
        warn(`Warning: run ${id} is ${run.status}: it has ${run.casesDone} of ${run.cases} fits.`);
      if (flags.json) printJson({ output: path, results: run.results });
      else print(`Wrote ${path}, with ${counted(run.results, 'result')}.`);
    });
}
