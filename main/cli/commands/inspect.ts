import type { Command } from 'commander';
import { groupBy } from '../../../core/analysis/groups.ts';
import { counted, formatG } from '../../../core/analysis/wording.ts';
import { columnKey, columnLabel, type Dataset, type FitSummary } from '../../../core/benchmark/results.ts';
import { recordsOf } from '../../../core/benchmark/rows.ts';
import { machineText } from '../../../core/checkpoint/origins.ts';
import type { Problem } from '../../../core/problem/problem.ts';
import type { Inspection } from '../../checkpoints/inspect.ts';
import { addTableOptions, type TableFlags, tableOptionsOf } from '../../problems/table-flags.ts';
import { print, printJson, printTable, warn } from '../output.ts';
import { publicResults } from '../public-result.ts';
import { withWorkbench } from '../with-workbench.ts';

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('Show what a checkpoint, problem or data file holds')
    .argument('<file>', 'a file, a folder of problems or a bundled set')
    .option('--json', 'print one JSON value')
    .action(async (path: string, flags: TableFlags & { json?: boolean }) => {
      const found = await withWorkbench((workbench, signal) =>
        workbench.call('file:inspect', { path, table: tableOptionsOf(flags) }, { signal }),
      );
      for (const warning of found.warnings) warn(`Warning: ${warning}`);
      if (flags.json) printJson(publicForm(found));
      else if (found.kind === 'checkpoint') found.datasets.forEach(printDataset);
      else if (found.kind === 'problems') found.problems.forEach(printProblem);
      else {
        print(`${counted(found.rows, 'row')}, ${counted(found.columns.length, 'column')}: ${found.layout}`);
        printTable([
          ['Column', 'Name', 'Unit', 'Numbers', 'Least', 'Most'],
          ...found.columns.map(({ name, unit, numbers, min, max }, k) => [
            ...[k + 1, name, unit, numbers],
            ...[min, max].map((value) => (numbers > 0 ? formatG(value, 6) : '')),
          ]),
        ]);
      }
    });
  addTableOptions(command);
}

/** Scripts depend on this: add fields, and never change one. */
function publicForm(found: Inspection): object {
  const { warnings } = found;
  if (found.kind === 'table') return { rows: found.rows, columns: found.columns, warnings };
  if (found.kind === 'problems') {
    const rows = found.problems.flatMap((problem) =>
      problem.starts.flatMap((_, start) => recordsOf(problem, start, false)),
    );
    const problems = rows.map(({ name, y, paramNames, start, format, equation, bounds }) => {
      return { name, points: y.shape[0], paramNames, start, format, equation, bounds: bounds ?? null };
    });
    return { problems, warnings };
  }
  const datasets = found.datasets.map((dataset) => ({
    label: dataset.label,
    incompatible: dataset.incompatible,
    problems: dataset.problems.map(({ name, y }) => ({ name, points: y.shape[0] })),
    results: [...publicResults(dataset)].map((result, k) => ({
      ...result,
      origin: dataset.results[k].origin,
    })),
    origins: dataset.origins,
  }));
  return { datasets, warnings };
}

function printDataset(
  { label, incompatible, problems, results, origins }: Dataset<FitSummary>,
  place: number,
): void {
  const size = `${counted(problems.length, 'problem')}, ${counted(results.length, 'result')}`;
  print(
    `${place > 0 ? '\n' : ''}${label}: ${size}${incompatible ? ' (incompatible: its grid has holes)' : ''}`,
  );
  for (const { name, createdAt, machine, versions } of origins) {
    const programs = Object.entries(versions).map((entry) => entry.join(' '));
    print(
      `From ${[name, createdAt?.slice(0, 10), machine && machineText(machine), ...programs].filter(Boolean).join(', ')}`,
    );
  }
  const byProblem = groupBy(results, ({ problem }) => problem);
  print();
  printTable([
    ['Problem', 'Points', 'Parameters', 'Results'],
    ...problems.map(({ name, y, start }) => [
      name,
      y.shape[0],
      start.length,
      byProblem.get(name)?.length ?? 0,
    ]),
  ]);
  print();
  printTable([
    ['Cost', 'Software', 'Minimizer', 'Results', 'Converged'],
    ...[...groupBy(results, columnKey).values()].map((fits) => [
      ...[fits[0].cost, fits[0].software, columnLabel(fits[0])],
      ...[fits.length, fits.filter(({ flag }) => flag === 0).length],
    ]),
  ]);
}

const MOST_STARTS_SHOWN = 5;

function printProblem(
  { name, format, equation, x, e, parameterNames, starts, bounds, parts }: Problem,
  place: number,
): void {
  const data = `${counted(x[0].length, 'point')}${parts ? ` in ${parts.length} datasets` : ''}${e ? ' with errors' : ''}`;
  print(`${place > 0 ? '\n' : ''}${name} (${format}): ${data}, ${counted(starts.length, 'start')}`);
  print(equation);
  const shown = starts.slice(0, MOST_STARTS_SHOWN);
  const sides = bounds ? [bounds.lower, bounds.upper] : [];
  printTable([
    ['Parameter', ...shown.map((_, k) => `Start ${k + 1}`), ...(bounds ? ['Lower', 'Upper'] : [])],
    ...parameterNames.map((parameter, j) => [
      parameter,
      ...[...shown, ...sides].map((values) => formatG(values[j], 6)),
    ]),
  ]);
}
