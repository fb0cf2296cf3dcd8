/** The flags that `fit` and `series` share, and what both do with a finished fit. */
import { extname } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { Setup, Study } from '../../core/fitting/study/study.ts';
import { parseNumber } from '../../core/formats/numbers.ts';
import { writeAtomically } from '../files.ts';
import type { StudyFormat } from '../fitting/export.ts';
import { addTableOptions, type TableFlags, tableOptionsOf } from '../problems/table-flags.ts';
import type { Input } from '../workbench/api.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { warn } from './output.ts';
import { addParameterFlags, changesOf, type ParameterFlags, repeated } from './parameter-flags.ts';
import { progressBar } from './progress-bar.ts';
import { wholeNumber } from './values.ts';

export interface FitFlags extends ParameterFlags, TableFlags {
  model: string;
  x?: string[];
  y?: string;
  e?: string;
  range?: [number, number];
  absoluteSigma?: boolean;
  minimizer?: string;
  cost?: string;
  estimate?: boolean;
  maxIterations?: number;
  seed?: number;
  out?: { path: string; format: StudyFormat }[];
  save?: string | boolean;
  json?: boolean;
}

const FORMATS: readonly StudyFormat[] = ['html', 'pdf', 'svg', 'csv', 'md', 'tex'];

export function addFitFlags(command: Command): Command {
  command.requiredOption(
    '-m, --model <model>',
    'a formula in x, a built-in model, or a mix: "gaussian + linear"',
  );
  addParameterFlags(command)
    .option('--x <column>', 'by name, or by number from 1', repeated(String))
    .option('--y <column>', 'likewise')
    .option('--e <column>', 'the errors of y; "none" ignores them')
    .option('--range <LOW:HIGH>', 'fit only this range of x; an end may be empty', readRange)
    .option('--absolute-sigma', 'take the errors at face value instead of scaling by the reduced chi-square')
    .option('--minimizer <id>', 'see "fitbench list minimizers" (default: auto)')
    .option('--cost <id>', 'see "fitbench list costs" (default: weighted_nlls with errors, else nlls)')
    .option('--estimate', 'start A, B and tau or Gamma from the simple estimate')
    .option('--max-iterations <count>', "replaces the minimizer's own limit", wholeNumber(0))
    .option('--seed <number>', 'for all that is random (default: 0)', wholeNumber(0))
    .option(
      '-o, --out <file>',
      'write a report (.html .pdf), figure (.svg) or table (.csv .md .tex)',
      repeated(readOutput),
    )
    .option('--save [name]', 'keep the fit in the history, to open in the window')
    .option('--json', 'print one JSON value');
  return addTableOptions(command);
}

export function readRange(text: string): [number, number] {
  const ends = text
    .split(':')
    .map((end, side) => (end.trim() ? parseNumber(end) : side ? Infinity : -Infinity));
  const [low = NaN, high = NaN] = ends;
  if (ends.length === 2 && low <= high) return [low, high];
  throw new InvalidArgumentError('Write it as in 2:10, 2: or :10, the lower end first.');
}

function readOutput(path: string): { path: string; format: StudyFormat } {
  const format = FORMATS.find((known) => `.${known}` === extname(path).toLowerCase());
  if (format) return { path, format };
  throw new InvalidArgumentError(`The name must end in .${FORMATS.join(', .')}.`);
}

export function readingOf(path: string, flags: FitFlags): Input<'fit:read'> {
  const { x, y, e } = flags;
  return {
    file: { path },
    columns: { x, y, e: e?.toLowerCase() === 'none' ? null : e },
    table: tableOptionsOf(flags),
  };
}

export function setupOf(flags: FitFlags): Setup {
  const { model, range, cost, minimizer, absoluteSigma, maxIterations, seed } = flags;
  return {
    model,
    // Any of these names may be new to the model, which the window must know when it reopens the fit.
    parameters: changesOf(flags).map((change) => ({ ...change, added: true })),
    range,
    cost,
    minimizer,
    absoluteSigma,
    maxIterations,
    seed,
    simpleEstimate: flags.estimate,
  };
}

/** Fits, then saves and exports as the flags ask. `show` comes first, so that a file that cannot be written loses nothing. */
export async function runStudy(
  workbench: Workbench,
  signal: AbortSignal,
  input: Input<'fit:run'>,
  { out = [], save }: FitFlags,
  show: (outcome: Study['outcome']) => void,
): Promise<void> {
  const { dataset, setup } = input;
  for (const note of dataset.notes) warn(`Note: ${note}`);
  const bar = progressBar(100, 'percent');
  const outcome = await workbench
    .call('fit:run', input, {
      signal,
      onProgress: ({ fraction = 0 }) => bar.update(Math.floor(100 * fraction)),
    })
    .finally(() => bar.stop());
  show(outcome);
  const study = { dataset, setup, outcome };
  for (const { path, format } of out)
    await writeAtomically(path, await workbench.call('fit:export', { study, format }, { signal }));
  if (!save) return;
  const { id } = await workbench.call('fit:save', { study, name: save === true ? undefined : save });
  warn(`Saved in the history as fit ${id}.`);
}
