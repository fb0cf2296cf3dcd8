/** Fits a series or a batch, and gives the answers as columns. */
import { InputError } from '../../errors.ts';
import { BATCH_STATUSES, fitBatch } from '../batch/index.ts';
import type { OnProgress } from '../result.ts';
import { estimateNoise } from '../series/noise.ts';
import { fitSeries } from '../series/series.ts';
import { seriesToFit } from './converted.ts';
import { modelFor, optionsOf, warningsAbout } from './models.ts';
import { rowCount } from './rows.ts';
import type { BatchDataset, ManyOutcome, PerKColumn, SeriesDataset, Setup } from './study.ts';

const BATCH_CHUNKS = 50;

export function runSeries(dataset: SeriesDataset, setup: Setup, onProgress: OnProgress): ManyOutcome {
  const model = modelFor(setup.model, dataset.xNames);
  const perK = [...(setup.perK ?? [])];
  if (setup.noise && !setup.plateau) {
    if (model.parameters.every(({ name }) => name !== 'B'))
      throw new InputError('A noise estimate is for the parameter B, which the model lacks.');
    perK.push({ role: 'fixed', name: 'B', values: estimateNoise(dataset.series, setup.noise).value });
  }
  const listsOf = (wanted: PerKColumn['role']): Record<string, Float64Array> =>
    Object.fromEntries(perK.filter(({ role }) => role === wanted).map(({ name, values }) => [name, values]));
  const { rows, warnings } = fitSeries(model, seriesToFit(dataset.series, setup), {
    ...optionsOf(setup),
    ref: setup.ref ?? 0,
    useErrors: setup.useErrors,
    perK: { fixed: listsOf('fixed'), min: listsOf('min'), max: listsOf('max') },
    onProgress,
  });
  const k = Float64Array.from(rows, (row) => row.k);
  const parameters = rows[0].parameters.map(({ name }, j) => ({
    name,
    values: Float64Array.from(rows, (row) => row.parameters[j].value),
    errors: Float64Array.from(rows, (row) => row.parameters[j].stderr ?? NaN),
  }));
  const isImplicitK =
    parameters.some(({ name }) => name === 'k') &&
    [...model.parameters, ...setup.parameters].every(({ name }) => name !== 'k');
  return {
    kind: 'many',
    axis: 'k',
    k,
    parameters: parameters.filter(({ name }) => !isImplicitK || name !== 'k'),
    chisqr: Float64Array.from(rows, ({ chisqr }) => chisqr),
    status: Uint32Array.from(rows.keys()),
    statuses: rows.map((row) => ({
      success: row.success,
      text: row.warnings.join(' ') || (row.success ? '' : row.message),
    })),
    perK: isImplicitK ? [...perK, { role: 'fixed', name: 'k', values: k }] : perK,
    warnings: [...warningsAbout(model), ...warnings],
  };
}

export function runBatch(dataset: BatchDataset, setup: Setup, onProgress: OnProgress): ManyOutcome {
  const { x, y } = dataset;
  const model = modelFor(setup.model, dataset.xNames);
  const [low, high] = setup.range ?? [-Infinity, Infinity];
  const weights = setup.range && x.map((at) => Number(at >= low && at <= high));
  const count = rowCount(dataset);
  const outcome: ManyOutcome = {
    kind: 'many',
    axis: 'index',
    k: Float64Array.from({ length: count }, (_, row) => row),
    parameters: [],
    chisqr: new Float64Array(count),
    status: new Uint32Array(count),
    statuses: BATCH_STATUSES.map(({ id, converged, text }) => ({
      success: converged,
      text: id === 'converged' ? '' : text,
    })),
    perK: [],
    warnings: [],
  };
  const size = Math.max(256, Math.ceil(count / BATCH_CHUNKS));
  for (let from = 0; from < count; from += size) {
    const rows = y.subarray(from * x.length, (from + size) * x.length);
    const found = fitBatch(
      model,
      { x, y: rows, weights },
      { parameters: setup.parameters, maxIterations: setup.maxIterations },
    );
    const n = found.parameterNames.length;
    found.parameterNames.forEach((name, j) => {
      const { values, errors } = (outcome.parameters[j] ??= {
        name,
        values: new Float64Array(count),
        errors: new Float64Array(count),
      });
      for (let i = 0; i < found.fits; i++) {
        values[from + i] = found.values[i * n + j];
        errors[from + i] = found.stderr[i * n + j] || NaN;
      }
    });
    outcome.chisqr.set(found.cost, from);
    outcome.status.set(found.status, from);
    outcome.warnings = [...warningsAbout(model), ...found.warnings];
    onProgress((from + found.fits) / count);
  }
  return outcome;
}
