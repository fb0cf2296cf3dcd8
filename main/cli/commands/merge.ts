import { type Command, Option } from 'commander';
import { counted } from '../../../core/analysis/wording.ts';
import { RUNTIME_METRICS } from '../../../core/benchmark/options.ts';
import type { MergeOutline } from '../../../core/checkpoint/merge/outline.ts';
import { STRATEGIES, type Strategy } from '../../../core/checkpoint/merge/strategies.ts';
import { print, printJson, warn } from '../output.ts';
import { withWorkbench } from '../with-workbench.ts';

interface MergeFlags {
  files: string[];
  outputFilename: string;
  strategy: Strategy;
  runtime_metric: (typeof RUNTIME_METRICS)[number];
  force?: boolean;
  json?: boolean;
}

export function addMerge(program: Command): void {
  const command = program
    .command('merge')
    .description('Merge checkpoints, from left to right')
    .requiredOption('-f, --files <file...>', 'two or more checkpoints')
    .option('-o, --output-filename <file>', 'the merged checkpoint', 'checkpoint.json')
    .addOption(
      new Option('-s, --strategy <name>', 'which of two results for one cell is kept')
        .choices(STRATEGIES)
        .default('first'),
    )
    .addOption(
      new Option('--runtime_metric <name>', 'what the runtime strategy compares')
        .choices(RUNTIME_METRICS)
        .default('mean'),
    )
    .option('--force', 'let the output replace one of the inputs')
    .option('--json', 'print one JSON value')
    .action(async ({ files, outputFilename: path, strategy, runtime_metric, force, json }: MergeFlags) => {
      if (files.length < 2) command.error('error: a merge needs two or more files');
      const sources = files.map((file) => ({ file: { path: file } }));
      const rule = { strategy, runtimeMetric: runtime_metric };
      const { outlines, warnings } = await withWorkbench((workbench, signal) =>
        workbench.call(
          'merge:save',
          { sources, rule, into: { kind: 'file', path, replaceInput: force } },
          { signal },
        ),
      );
      for (const warning of [...warnings, ...outlines.flatMap(warningsOf)]) warn(`Warning: ${warning}`);
      if (json) return printJson({ output: path, datasets: outlines, warnings });
      for (const outline of outlines) print(summaryOf(outline, strategy));
      print(`Wrote ${path}`);
    });
}

function warningsOf({ label, stars, warnings }: MergeOutline): string[] {
  const renamed = stars.map(
    ({ name, source, differences }) =>
      `"${name}" is starred: ${source} has another problem of that name. ${differences.join(' ')}`,
  );
  return [...renamed, ...warnings].map((warning) => `${label}: ${warning}`);
}

function summaryOf({ label, problems, columns, kept, conflicts }: MergeOutline, strategy: Strategy): string {
  const size = `${counted(problems, 'problem')} × ${counted(columns, 'column')}`;
  const settled = conflicts > 0 ? `, ${counted(conflicts, 'conflict')} settled by "${strategy}"` : '';
  return `${label}: ${size}, ${kept.join(' + ')} results${settled}`;
}
