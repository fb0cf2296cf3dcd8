import { type Command, Option } from 'commander';
import { toFloats } from '../../../core/fitting/data.ts';
import { numberText, writerFor } from '../../../core/fitting/number-text.ts';
import type { NoiseOptions } from '../../../core/fitting/series/noise.ts';
import { NOISE_MODES } from '../../../core/fitting/series/series-data.ts';
import type { ManyOutcome, PerKColumn, Setup } from '../../../core/fitting/study/study.ts';
import { addFitFlags, type FitFlags, readingOf, readRange, runStudy, setupOf } from '../fit-flags.ts';
import { printJson, printTable, warn } from '../output.ts';
import { wholeNumber } from '../values.ts';
import { withWorkbench } from '../with-workbench.ts';

interface Flags extends FitFlags, Partial<Record<`${PerKColumn['role']}File`, string>> {
  ref: number;
  useErr?: boolean;
  k?: string;
  noise?: NoiseOptions['mode'];
  noiseRange?: [number, number];
  noisePoints?: number;
  isf?: Setup['plateau'] | true;
}

export function addSeries(program: Command): void {
  const command = program
    .command('series')
    .description('Fit a model to the curve of each k, outward from a reference')
    .argument('<data>', 'a .ddm file, or a table of k, x, y and, if present, e')
    .requiredOption('--ref <index>', 'the row to fit first, counted from 0', wholeNumber(0))
    .option('--use-err', 'weight each row by its errors')
    .option('--k <column>', 'by name, or by number from 1');
  addFitFlags(command)
    .option('--fixed-file <table>', 'values to hold: a line per k, a column per parameter')
    .option('--min-file <table>', 'lower bounds, likewise')
    .option('--max-file <table>', 'upper bounds, likewise')
    .addOption(
      new Option('--noise <mode>', 'hold B at this estimate of the camera noise').choices(NOISE_MODES),
    )
    .option(
      '--noise-range <LOW:HIGH>',
      'the k that the estimate averages over (default: the largest)',
      readRange,
    )
    .option('--noise-points <count>', 'the lags that polyfit uses (default: 5)', wholeNumber(3))
    .addOption(
      new Option(
        '--isf [plateau]',
        'fit the intermediate scattering function (default plateau: var)',
      ).choices(['var', 'power_spec']),
    )
    .action((path: string, flags: Flags) =>
      withWorkbench(async (workbench, signal) => {
        const reading = readingOf(path, flags);
        const { dataset } = await workbench.call(
          'fit:read',
          { ...reading, kind: 'series', columns: { ...reading.columns, k: flags.k } },
          { signal },
        );
        const perK: PerKColumn[] = [];
        for (const role of ['fixed', 'min', 'max'] as const) {
          const file = flags[`${role}File`];
          if (!file || dataset.kind !== 'series') continue;
          perK.push(
            ...(await workbench.call('fit:read-per-k', {
              file: { path: file },
              role,
              k: toFloats(dataset.series.k),
              model: flags.model,
            })),
          );
        }
        const setup = { ...setupOf(flags), ...noiseOf(flags), ref: flags.ref, useErrors: flags.useErr, perK };
        await runStudy(
          workbench,
          signal,
          { dataset, setup },
          flags,
          (outcome) => outcome.kind === 'many' && show(outcome, flags),
        );
      }),
    );
}

function noiseOf({
  noise: mode,
  noiseRange,
  noisePoints: points,
  isf,
}: Flags): Pick<Setup, 'noise' | 'plateau'> {
  const [kMin, kMax] =
    noiseRange?.map((end) => Math.max(-Number.MAX_VALUE, Math.min(end, Number.MAX_VALUE))) ?? [];
  return {
    noise: mode || isf ? { mode, kMin, kMax, points } : undefined,
    plateau: isf === true ? 'var' : isf,
  };
}

function show({ k, parameters, chisqr, status, statuses, warnings }: ManyOutcome, { json }: Flags): void {
  const rows = Array.from(k, (at, row) => ({ k: at, ...statuses[status[row]] }));
  for (const warning of warnings) warn(`Warning: ${warning}`);
  for (const { k: at, text } of rows) if (text) warn(`k = ${numberText(at)}: ${text}`);
  if (json) {
    const paramsOf = (row: number): object =>
      Object.fromEntries(
        parameters.map(({ name, values, errors }) => [name, { value: values[row], stderr: errors[row] }]),
      );
    printJson({
      rows: rows.map(({ text, ...row }, at) => ({
        ...row,
        params: paramsOf(at),
        chisqr: chisqr[at],
        note: text,
      })),
      warnings,
    });
    return;
  }
  const cellsOf = (row: number): string[] =>
    parameters.flatMap(({ values, errors }) =>
      [values[row], errors[row]].map((value) => (Number.isNaN(value) ? '' : writerFor(errors[row])(value))),
    );
  printTable([
    ['k', ...parameters.flatMap(({ name }) => [name, '+/-']), 'chisqr', 'success'],
    ...rows.map((row, at) => [
      numberText(row.k),
      ...cellsOf(at),
      Number.isNaN(chisqr[at]) ? '' : numberText(chisqr[at]),
      row.success ? 'yes' : 'no',
    ]),
  ]);
}
