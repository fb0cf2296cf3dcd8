import { join } from 'node:path';
import { type Command, Option } from 'commander';
import {
  COMPARISON_MODES,
  type OutputOptions,
  RUNTIME_METRICS,
  TABLE_TYPES,
} from '../../../core/benchmark/options.ts';
import type { OptionsFile } from '../../../core/formats/options/index.ts';
import { DEFAULT_FORMATS, REPORT_FORMATS, type ReportFormat } from '../../export/formats.ts';
import { readSourceFile } from '../../problems/files.ts';
import { print, printJson, warn } from '../output.ts';
import { positiveNumber, runId } from '../values.ts';
import { withWorkbench } from '../with-workbench.ts';

interface ReportFlags {
  filename?: string;
  run?: number;
  results_dir?: string;
  optionsFile?: string;
  format: (ReportFormat | 'all')[];
  run_name?: string;
  comparison_mode?: OutputOptions['comparisonMode'];
  runtime_metric?: OutputOptions['runtimeMetric'];
  table_type?: OutputOptions['tableTypes'];
  tolerance?: number;
  dont_make_plots?: boolean;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  fitbench report -f checkpoint.json -r results
  fitbench report --run 1 -r paper --format pdf tex svg`;

export function addReportCommands(program: Command): void {
  const choice = (flags: string, text: string, choices: readonly string[]): Option =>
    new Option(flags, text).choices(choices);
  program
    .command('report')
    .description('Write the report and tables of a checkpoint or a stored run')
    .option('-f, --filename <file>', 'the checkpoint (default: checkpoint.json in the results folder)')
    .addOption(
      new Option('--run <run>', 'a run in the history, in place of a checkpoint')
        .argParser(runId)
        .conflicts('filename'),
    )
    .option('-r, --results_dir <dir>', 'where the files go (default: fitbenchmarking_results)')
    .option('-o, --options-file <file>', 'an options file (.ini), for its output options; flags override it')
    .addOption(
      choice('--format <format...>', 'what to write', [...REPORT_FORMATS, 'all']).default(
        DEFAULT_FORMATS,
        DEFAULT_FORMATS.join(' '),
      ),
    )
    .option('--run_name <name>', "the report's title")
    .addOption(choice('-m, --comparison_mode <mode>', 'absolute or relative cells', COMPARISON_MODES))
    .addOption(choice('-t, --table_type <type...>', 'the tables to write', TABLE_TYPES))
    .addOption(choice('--runtime_metric <metric>', 'how repeats make one runtime; also -rt', RUNTIME_METRICS))
    .option(
      '--tolerance <share>',
      'how far above the lowest cost a solved fit may end (default: 0.001)',
      positiveNumber,
    )
    .option('--dont_make_plots', 'leave the charts out of the HTML and the PDF')
    .option('--json', 'print the files written as one JSON value')
    .addHelpText('after', EXAMPLES)
    .action(report);
}

async function optionsIn(path: string | undefined): Promise<OptionsFile> {
  if (path === undefined) return { options: {}, notes: [] };
  const { readOptions } = await import('../../../core/formats/options/index.ts');
  return readOptions(readSourceFile(path));
}

async function report(flags: ReportFlags): Promise<void> {
  const { options, notes, resultsDir, checkpointFilename } = await optionsIn(flags.optionsFile);
  notes.forEach(warn);
  const folder = flags.results_dir ?? resultsDir ?? 'fitbenchmarking_results';
  const { output } = options;
  const request = {
    source: flags.run
      ? { runId: flags.run }
      : { checkpoint: flags.filename ?? join(folder, checkpointFilename ?? 'checkpoint.json') },
    folder,
    formats: REPORT_FORMATS.filter((format) => flags.format.includes(format) || flags.format.includes('all')),
    title: flags.run_name ?? options.name,
    settings: {
      ...output,
      comparisonMode: flags.comparison_mode ?? output?.comparisonMode,
      runtimeMetric: flags.runtime_metric ?? output?.runtimeMetric,
      tableTypes: flags.table_type ?? output?.tableTypes,
      makePlots: flags.dont_make_plots ? false : output?.makePlots,
      tolerance: flags.tolerance,
    },
  };
  const { files, warnings } = await withWorkbench((workbench, signal) =>
    workbench.call('export:folder', request, { signal }),
  );
  for (const warning of warnings) warn(`Warning: ${warning}`);
  if (flags.json) printJson({ files, warnings });
  else for (const file of files) print(file);
}
