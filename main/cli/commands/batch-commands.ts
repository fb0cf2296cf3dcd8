import { statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { batchCsv } from '../../../core/fitting/batch/csv.ts';
import { writeAtomically } from '../../files.ts';
import { addTableOptions, type TableFlags, tableOptionsOf } from '../../problems/table-flags.ts';
import { printBatchSummary } from '../batch-summary.ts';
import { printJson, warn } from '../output.ts';
import { addParameterFlags, changesOf, type ParameterFlags } from '../parameter-flags.ts';
import { progressBar } from '../progress-bar.ts';
import { wholeNumber, workerCount } from '../values.ts';
import { withWorkbench } from '../with-workbench.ts';

interface BatchFlags extends ParameterFlags, TableFlags {
  model: string;
  x?: string;
  errors?: string;
  weights?: string;
  starts?: string;
  absoluteSigma?: boolean;
  maxIterations?: number;
  workers?: number;
  out?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  fitbench batch peaks.npy --model "a*exp(-((x-m)/s)^2/2)+c" --out fits.csv
  fitbench batch decays.csv --x times.csv --model "a*exp(-x/t)" --param a=1 --param t=5:0:`;

export function addBatchCommands(program: Command): void {
  const command = program
    .command('batch')
    .description('Fit one model to each row of a .npy or CSV matrix')
    .argument('<data>', 'a matrix with one curve in each row')
    .requiredOption('--model <model>', 'a formula in x, or a built-in model')
    .option('--x <file>', 'the x of each column (default: 0, 1, 2…)');
  addParameterFlags(command)
    .option('--starts <file>', 'a row of starts for each curve, under the names of the parameters')
    .option('--errors <file>', 'standard deviations: one row for all curves, or a row for each')
    .addOption(
      new Option('--weights <file>', 'likewise, 1/σ; a weight of 0 leaves the point out').conflicts('errors'),
    )
    .option('--absolute-sigma', 'take the errors at their word instead of scaling by the scatter')
    .option('--max-iterations <count>', 'for each fit (default: 300)', wholeNumber(1))
    .option('--workers <count>', 'threads (default: one for each core, up to 8)', workerCount)
    .option('--out <csv>', 'write the parameters, standard errors, cost and status of every fit')
    .option('--json', 'print one JSON value');
  addTableOptions(command).addHelpText('after', EXAMPLES).action(runBatchCommand);
}

/** Found out before the fitting, which may be long. */
function checkOutput(out: string, inputs: (string | undefined)[]): void {
  const find = (path?: string): { dev: bigint; ino: bigint; isDirectory(): boolean } | undefined => {
    try {
      return path === undefined ? undefined : statSync(path, { bigint: true });
    } catch {
      // A path that cannot be reached is reported when it is used.
      return undefined;
    }
  };
  const target = find(out);
  if (target?.isDirectory()) throw new InputError('This is a folder; --out needs a file.', { file: out });
  if (target && inputs.map(find).some((input) => input?.dev === target.dev && input.ino === target.ino)) {
    throw new InputError('This is an input of the batch. Give --out another name.', { file: out });
  }
}

async function runBatchCommand(path: string, flags: BatchFlags): Promise<void> {
  const { model, absoluteSigma, maxIterations, workers, out } = flags;
  const sidePaths = [flags.x, flags.errors, flags.weights, flags.starts];
  const [x, errors, weights, starts] = sidePaths.map((side) =>
    side === undefined ? undefined : { path: side },
  );
  if (out !== undefined) checkOutput(out, [path, ...sidePaths]);
  const files = { data: { path }, x, errors, weights, starts, table: tableOptionsOf(flags) };
  const request = { ...files, model, changes: changesOf(flags), absoluteSigma, maxIterations };
  const bar = progressBar(100, 'percent');
  const result = await withWorkbench(
    (workbench, signal) =>
      workbench.call('batch:fit', request, {
        signal,
        onProgress: ({ fraction = 0 }) => bar.update(Math.floor(100 * fraction)),
      }),
    { workers },
  ).finally(() => bar.stop());

  for (const text of [...result.notes, ...result.warnings]) warn(text);
  if (out !== undefined) await writeAtomically(out, batchCsv(result));
  const { fits, converged, meanCost, solveSeconds } = result;
  if (flags.json) printJson({ fits, converged, meanCost, solveSeconds });
  else printBatchSummary(result, out);
}
