/** What a file holds, whatever its kind. */
import { existsSync } from 'node:fs';
import type { Dataset, FitSummary } from '../../core/benchmark/results.ts';
import { looksLikeCheckpoint, readCheckpoint } from '../../core/checkpoint/index.ts';
import { InputError, located } from '../../core/errors.ts';
import { isDdm, readDdm } from '../../core/formats/ddm.ts';
import { NotAProblemError, readProblem } from '../../core/formats/index.ts';
import { LIMITS } from '../../core/formats/limits.ts';
import type { SourceFile } from '../../core/formats/problem-format.ts';
import { readTable } from '../../core/formats/table/index.ts';
import type { TableOptions } from '../../core/formats/table/options.ts';
import type { Problem } from '../../core/problem/problem.ts';
import { readSourceFile, statOf } from '../problems/files.ts';
import { loadProblemSets } from '../problems/index.ts';

export interface ColumnSummary {
  name: string;
  unit: string;
  /** The cells that hold a finite number. */
  numbers: number;
  min: number;
  max: number;
}

export type Inspection = { warnings: string[] } & (
  | { kind: 'checkpoint'; datasets: Dataset<FitSummary>[] }
  | { kind: 'problems'; problems: Problem[] }
  | { kind: 'table'; layout: string; rows: number; columns: ColumnSummary[] }
);

export async function inspect(path: string, options: TableOptions): Promise<Inspection> {
  if (!existsSync(path) || statOf(path).isDirectory()) return inspectProblems(path);
  const file = readSourceFile(path);
  if (/\.json$/i.test(path) || looksLikeCheckpoint(file.bytes)) return inspectCheckpoint(file);
  if (isDdm(path, file.bytes)) return inspectDdm(file);
  return (await isProblemFile(file)) ? inspectProblems(path) : inspectTable(file, options);
}

async function isProblemFile(file: SourceFile): Promise<boolean> {
  if (file.bytes.length > LIMITS.problemFileBytes) return false;
  return readProblem(file).then(
    () => true,
    (error) => !(error instanceof NotAProblemError),
  );
}

function inspectCheckpoint(file: SourceFile): Inspection {
  const { datasets, warnings } = readCheckpoint(file, { arrays: false });
  const summaries = datasets.map((dataset) => ({
    ...dataset,
    problems: dataset.problems.map(({ verbatim, ...problem }) => problem),
    results: dataset.results.map(({ detail, history, ...summary }) => summary),
  }));
  return { kind: 'checkpoint', datasets: summaries, warnings };
}

async function inspectProblems(path: string): Promise<Inspection> {
  const { sets, skipped } = await loadProblemSets([path]);
  const problems = sets.flatMap((set) => set.problems);
  const faults = skipped.map(({ file, reason }) => `${file}: ${reason}`);
  if (problems.length === 0)
    throw new InputError(faults.join('\n') || `${path}: This describes a set, and holds no problem.`);
  const notes = problems.flatMap(({ file, name, notes = [] }) =>
    notes.map((note) => `${file ?? name}: ${note}`),
  );
  return { kind: 'problems', problems, warnings: [...faults.map((fault) => `Skipped ${fault}`), ...notes] };
}

async function inspectTable(file: SourceFile, options: TableOptions): Promise<Inspection> {
  const { names, units, columns, layout, notes } = await readTable(file, options);
  return {
    kind: 'table',
    layout,
    rows: columns[0]?.length ?? 0,
    columns: columns.map((values, k) => summaryOf(names[k], units[k], values)),
    warnings: notes.map((note) => `${file.path}: ${note}`),
  };
}

/** As the table k, x, y, e that `fitbench series` would take in its place. */
function inspectDdm({ path, bytes }: SourceFile): Inspection {
  const { kind, k, x, y, e } = located({ file: path }, () => readDdm(bytes));
  const flat = (curves: Float64Array[]): Float64Array =>
    Float64Array.from(curves.flatMap((curve) => [...curve]));
  const columns = {
    k: flat([...k].map((value) => x.map(() => value))),
    x: flat(y.map(() => x)),
    y: flat(y),
    ...(e && { e: flat(e) }),
  };
  return {
    kind: 'table',
    layout: `${kind.replace('-', ' ')} of ${k.length} wave numbers k at ${x.length} lags x`,
    rows: k.length * x.length,
    columns: Object.entries(columns).map(([name, values]) => summaryOf(name, '', values)),
    warnings: [],
  };
}

function summaryOf(name: string, unit: string, values: Float64Array): ColumnSummary {
  const numbers = values.filter(Number.isFinite);
  const min = numbers.reduce((least, value) => Math.min(least, value), Infinity);
  const max = numbers.reduce((most, value) => Math.max(most, value), -Infinity);
  return { name, unit, numbers: numbers.length, min, max };
}
