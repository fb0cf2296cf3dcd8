import { type Command, InvalidArgumentError } from 'commander';
import type { CurveOutcome } from '../../../core/fitting/study/study.ts';
import { formatPosterior, formatReport } from '../../../core/fitting/tables.ts';
import { addFitFlags, type FitFlags, readingOf, runStudy, setupOf } from '../fit-flags.ts';
import { print, printJson, warn } from '../output.ts';
import { wholeNumber } from '../values.ts';
import { withWorkbench } from '../with-workbench.ts';

interface Flags extends FitFlags {
  ci?: boolean;
  levels?: number[];
  monteCarlo?: number;
  mcmc?: number | true;
  starts?: number;
}

export function addFit(program: Command): void {
  addFitFlags(
    program
      .command('fit')
      .description('Fit a model to one curve')
      .argument('<data>', 'a table of x, y and, if present, e'),
  )
    .option('--ci', 'add profile intervals at 1, 2 and 3 standard deviations')
    .option(
      '--levels <list>',
      'other levels for them: standard deviations, or probabilities, as in 1,0.95',
      readLevels,
    )
    .option('--monte-carlo <refits>', 'add errors from refits of data drawn anew', wholeNumber(2))
    .option(
      '--mcmc [steps]',
      'add a sample of the posterior (default: until the chains agree)',
      wholeNumber(100),
    )
    .option('--starts <count>', 'keep the best of this many random starts between the bounds', wholeNumber(1))
    .action((path: string, flags: Flags) =>
      withWorkbench(async (workbench, signal) => {
        const { dataset } = await workbench.call(
          'fit:read',
          { ...readingOf(path, flags), kind: 'curve' },
          { signal },
        );
        const wanted = {
          intervals: flags.levels ?? (flags.ci ? [1, 2, 3] : undefined),
          monteCarlo: flags.monteCarlo,
          posterior: flags.mcmc ? { steps: flags.mcmc === true ? undefined : flags.mcmc } : undefined,
        };
        const setup = { ...setupOf(flags), starts: flags.starts };
        await runStudy(
          workbench,
          signal,
          { dataset, setup, wanted },
          flags,
          (outcome) => outcome.kind === 'curve' && show(outcome, flags, dataset.notes),
        );
      }),
    );
}

function readLevels(text: string): number[] {
  const levels = text.split(',').map(Number);
  if (levels.every((level) => level > 0 && level <= 7)) return levels;
  throw new InvalidArgumentError(
    'Give probabilities below 1, or 1 to 7 standard deviations, with commas between.',
  );
}

function show({ result, posterior }: CurveOutcome, { json, model }: Flags, notes: string[]): void {
  for (const warning of result.warnings) warn(`Warning: ${warning}`);
  if (!json) {
    print(formatReport(model, result));
    if (posterior) print(`\n${formatPosterior(posterior)}`);
    return;
  }
  const { parameters, warnings, ...statistics } = result;
  const params = parameters.map(({ name, value, stderr, ci = [], role, noError, atBound, mcerr }, j) => {
    const mcmc = posterior && { ...posterior.quantiles[j], stderr: posterior.errors[j] };
    return [name, { value, stderr, ci, role, noError: noError?.reason, atBound, mcerr, mcmc }];
  });
  printJson({ ...statistics, params: Object.fromEntries(params), warnings: [...notes, ...warnings] });
}
