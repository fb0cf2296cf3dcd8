/** What the window shows of problem sets: an outline of each problem, and one problem with its curves. */
import { dirname } from 'node:path';
import type { Skipped } from '../../core/benchmark/plan.ts';
import type { ProblemRecord } from '../../core/benchmark/results.ts';
import { recordsOf, rowsOf } from '../../core/benchmark/rows.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { hasFiniteBound, type Problem } from '../../core/problem/problem.ts';
import { fileFinder } from './files.ts';
import { readProblemFile } from './read-file.ts';
import { scanSets } from './scan.ts';

export interface ProblemOutline extends Pick<Problem, 'name' | 'format' | 'description' | 'fitRanges'> {
  file: string;
  points: number;
  parameters: number;
  starts: number;
  datasets: number;
  hasErrors: boolean;
  isBounded: boolean;
  notes: string[];
}

export interface SetOutline {
  /** What a run names it by. */
  path: string;
  label: string;
  description: string;
  problems: ProblemOutline[];
  skipped: Skipped[];
}

export interface ProblemPicture extends Pick<
  Problem,
  'equation' | 'latex' | 'parameterNames' | 'bounds' | 'certified'
> {
  start: number[];
  /** One for each dataset. */
  curves: (Pick<ProblemRecord, 'x' | 'y' | 'e' | 'plotScale' | 'startCurve'> & {
    certifiedCurve?: Float64Array;
  })[];
}

export async function outlineSets(path: string): Promise<SetOutline[]> {
  return (await scanSets([path])).map(({ folder, label, description, problems, skipped }) => ({
    path: folder,
    label,
    description,
    skipped,
    problems: problems.map(({ name, format, description, fitRanges, file, ...problem }) => ({
      ...{ name, format, description, fitRanges, file },
      points: problem.x[0].length,
      parameters: problem.parameterNames.length,
      starts: problem.starts.length,
      datasets: problem.parts?.length ?? 1,
      hasErrors: !!problem.e,
      isBounded: hasFiniteBound(problem.bounds),
      notes: problem.notes ?? [],
    })),
  }));
}

export function pictureOf(problem: Problem, startIndex = 0): ProblemPicture {
  const { equation, latex, parameterNames, bounds, certified, starts } = problem;
  const index = Math.min(startIndex, starts.length - 1);
  const model = buildModel(problem.model);
  const atStart = evaluateModel(model, problem.x, starts[index]);
  const atCertified = certified && evaluateModel(model, problem.x, certified.params);
  const rows = rowsOf(problem, index);
  const curves = recordsOf(problem, index, !!problem.e).map(({ x, y, e, plotScale }, k) => ({
    ...{ x, y, e, plotScale },
    startCurve: atStart.slice(rows[k].from, rows[k].to),
    certifiedCurve: atCertified?.slice(rows[k].from, rows[k].to),
  }));
  return { equation, latex, parameterNames, bounds, certified, start: starts[index], curves };
}

export async function pictureOfFile(file: string, start: number): Promise<ProblemPicture> {
  return pictureOf(await readProblemFile(file, fileFinder(dirname(file))), start);
}
