/** What pool threads do for the fit routes. */
import { costFunctions } from '../../core/cost/index.ts';
import { InputError } from '../../core/errors.ts';
import { parseModel } from '../../core/fitting/model/model-text.ts';
import type { OnProgress } from '../../core/fitting/result.ts';
import { asProblem } from '../../core/fitting/study/as-problem.ts';
import { readDataset, type Reading, type ReadOptions, readPerK } from '../../core/fitting/study/datasets.ts';
import { type Preview, preview } from '../../core/fitting/study/preview.ts';
import { analyseCurve, runCurve, type Wanted } from '../../core/fitting/study/run-curve.ts';
import { runBatch, runSeries } from '../../core/fitting/study/run-many.ts';
import type {
  CurveDataset,
  Dataset,
  Outcome,
  PerKColumn,
  Setup,
  Study,
} from '../../core/fitting/study/study.ts';
import { readMatrix } from '../../core/formats/table/index.ts';
import { minimizers } from '../../core/minimizers/index.ts';
import { type BuiltInModel, builtInModels } from '../../core/models/library/index.ts';
import { type FileInput, readInput } from '../files.ts';
import type { StudyFormat } from './export.ts';

interface OneCurve {
  dataset: CurveDataset;
  setup: Setup;
}

interface Catalog {
  models: Omit<BuiltInModel, 'recipe'>[];
  minimizers: { id: string; label: string; advice: string }[];
  costs: { id: string; label: string }[];
}

export function catalog(): Catalog {
  return {
    models: builtInModels
      .all()
      .map(({ id, label, family, summary, options }) => ({ id, label, family, summary, options })),
    minimizers: minimizers
      .all()
      .filter(({ types }) => !types.includes('MCMC'))
      .map(({ id, label, advice }) => ({ id, label, advice })),
    costs: costFunctions
      .all()
      .filter(({ sampled }) => !sampled)
      .map(({ id, label }) => ({ id, label })),
  };
}

export function read({ file, ...options }: ReadOptions & { file: FileInput }): Promise<Reading> {
  return readDataset(readInput(file), options);
}

export function readPerKFile({
  file,
  role,
  k,
  model,
}: {
  file: FileInput;
  role: PerKColumn['role'];
  k: Float64Array;
  model?: string;
}): Promise<PerKColumn[]> {
  return readPerK(readInput(file), role, k, model?.trim() ? parseModel(model) : undefined);
}

export async function readBatchX({
  file,
  points,
}: {
  file: FileInput;
  points: number;
}): Promise<Float64Array> {
  const source = readInput(file);
  const { values, rows, columns } = await readMatrix(source);
  if (values.length === points && (rows === 1 || columns === 1) && values.every(Number.isFinite))
    return values.slice();
  throw new InputError(`x must be one row or one column of ${points} numbers.`, { file: source.path });
}

export function previewStart({ dataset, setup }: OneCurve): Preview {
  return preview(dataset, setup);
}

export function run(
  { dataset, setup, wanted }: { dataset: Dataset; setup: Setup; wanted: Wanted },
  report: OnProgress,
): Outcome {
  if (dataset.kind === 'curve') return runCurve(dataset, setup, wanted, report);
  return dataset.kind === 'series' ? runSeries(dataset, setup, report) : runBatch(dataset, setup, report);
}

export function analyse(
  { dataset, setup, values, wanted }: OneCurve & { values: number[]; wanted: Wanted },
  report: OnProgress,
): ReturnType<typeof analyseCurve> {
  return analyseCurve(dataset, setup, values, wanted, report);
}

export function problem({ dataset, setup }: OneCurve): ReturnType<typeof asProblem> {
  return asProblem(dataset, setup);
}

export async function exportStudy({
  study,
  format,
}: {
  study: Study;
  format: StudyFormat;
}): Promise<string | Uint8Array> {
  return (await import('./export.ts')).contentOf(study, format);
}
