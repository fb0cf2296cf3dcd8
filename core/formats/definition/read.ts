import { InputError, located } from '../../errors.ts';
import type { PlotScale, Problem } from '../../problem/problem.ts';
import { stemOf } from '../file-name.ts';
import { checkCount } from '../limits.ts';
import { findName } from '../names.ts';
import type { ProblemSource } from '../problem-format.ts';
import { type Dataset, readDataset, withinRanges } from './data.ts';
import { Entries } from './entries.ts';
import { parseNames } from './literal.ts';
import type { ModelSoftware, ParsedFunction } from './model-software.ts';
import { checkAlike, joinDatasets, type Joined } from './multifit.ts';
import { readFunction, type StartedFunction } from './multistart.ts';
import { parseBounds, parseFitRanges } from './ranges.ts';
import { findSoftware } from './software.ts';

const PLOT_SCALES: PlotScale[] = ['linear', 'logx', 'logy', 'loglog'];

export async function readDefinition(source: ProblemSource): Promise<Problem> {
  const notes: string[] = [];
  const entries = new Entries(source.text, notes);
  const software = entries.require('software', findSoftware);
  const isMultifit = entries.require('input_file', (text) => text.startsWith('['));
  const files = entries.require('input_file', (text) => (isMultifit ? parseFiles(text) : [text]));
  const ranges = entries.read('fit_ranges', (text) => parseFitRanges(text, files.length));

  const datasets: Dataset[] = [];
  for (const [k, name] of files.entries()) {
    const whole = await readDataset(name, source, entries, notes);
    datasets.push(
      ranges ? located({ line: entries.lineOf('fit_ranges') }, () => withinRanges(whole, ranges[k])) : whole,
    );
  }
  checkAlike(datasets);
  checkCount(
    datasets.reduce((sum, { x }) => sum + x[0].length, 0),
    'points',
  );

  const single = readFunction(entries, (text) => parseFor(software, text, datasets[0]), notes);
  const shared = entries.read('ties', (text) =>
    parseNames(text).map((name) => findName(name, single.parameterNames, 'parameter')),
  );
  if (shared?.length && !isMultifit)
    notes.push('The ties are ignored: they share parameters between several data files.');
  if (entries.text('jac'))
    notes.push('The Python code that jac names is not run. Exact derivatives are used instead.');
  const { aliases, ...fit } = isMultifit
    ? joinDatasets(single, datasets, shared ?? [], notes)
    : alone(single, datasets[0]);
  const bounds = entries.read('parameter_ranges', (text) => parseBounds(text, aliases));
  const outside = fit.parameterNames.filter((_, j) =>
    fit.starts.some((start) => bounds && (start[j] < bounds.lower[j] || start[j] > bounds.upper[j])),
  );
  if (outside.length) notes.push(`These start outside their ranges: ${outside.join(', ')}.`);

  return {
    name: entries.text('name')?.replace(/[/\\]/g, '') || stemOf(source.path),
    format: software.id,
    description: entries.text('description') ?? '',
    equation: single.equation,
    latex: single.latex,
    ...fit,
    multistart: single.multistart,
    bounds,
    fitRanges: ranges?.map((byColumn) => byColumn.get('x') ?? byColumn.get('X') ?? null),
    plotScale: entries.read('plot_scale', (text) => findName(text, PLOT_SCALES, 'plot scale')),
    notes: [...notes, ...(single.notes ?? [])],
  };
}

function parseFiles(text: string): string[] {
  const files = parseNames(text);
  if (!files.length) throw new InputError('The list of data files is empty.');
  checkCount(files.length, 'datasets');
  return files;
}

function parseFor(
  software: ModelSoftware,
  text: string,
  { name, predictorNames, outputs, x, y }: Dataset,
): ParsedFunction {
  if (!software.multivariate && (predictorNames.length > 1 || outputs > 1)) {
    throw new InputError(
      `A ${software.id} function takes one x and one y, but ${name} has more. Choose with "columns = …".`,
    );
  }
  const parsed = software.parse(text, { predictorNames, outputs, points: { x, y } });
  if (!parsed.parameterNames.length) throw new InputError('The function has no parameters to fit.');
  checkCount(parsed.parameterNames.length, 'parameters');
  return parsed;
}

function alone({ model, parameterNames, starts }: StartedFunction, { x, y, e }: Dataset): Joined {
  return { model, parameterNames, starts, x, y, e, aliases: parameterNames.map((name) => [name]) };
}
