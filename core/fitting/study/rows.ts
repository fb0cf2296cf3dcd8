/** One curve of a dataset, and thinner copies of it for drawing. Light enough for the window. */
import { subsetOf, toFloats } from '../data.ts';
import { type SeriesData, xOfRow } from '../series/series-data.ts';
import type { CurveDataset, Dataset, Entry, ManyOutcome, PerKColumn, Setup } from './study.ts';

export function rowCount(dataset: Dataset): number {
  if (dataset.kind === 'curve') return 1;
  return dataset.kind === 'series' ? dataset.series.k.length : dataset.y.length / dataset.x.length;
}

/** `series` stands in for the dataset's own, if that has been converted. */
export function curveAt(dataset: Dataset, row: number, series?: SeriesData): CurveDataset {
  if (dataset.kind === 'curve') return dataset;
  const { name, xNames, labels } = dataset;
  const described = { kind: 'curve' as const, xNames, labels, notes: [] };
  if (dataset.kind === 'batch') {
    const { x, y } = dataset;
    return {
      ...described,
      name: `${name}, curve ${row}`,
      x: [x],
      y: y.slice(row * x.length, (row + 1) * x.length),
    };
  }
  const data = series ?? dataset.series;
  const [x, y] = [xOfRow(data, row), data.y[row]].map(toFloats);
  return { ...described, name: `${name}, k = ${data.k[row]}`, x: [x], y, e: data.e && toFloats(data.e[row]) };
}

/** Evenly spaced points in the range, at most `most` of them. */
export function thinned(curve: CurveDataset, most: number, range?: Setup['range']): CurveDataset {
  const [low, high] = range ?? [-Infinity, Infinity];
  const [along] = curve.x;
  const inside: number[] = [];
  for (let i = 0; i < along.length; i++) if (along[i] >= low && along[i] <= high) inside.push(i);
  const count = Math.min(most, inside.length);
  if (count === along.length) return curve;
  const kept = Array.from(
    { length: count },
    (_, at) => inside[Math.round((at * (inside.length - 1)) / Math.max(1, count - 1))],
  );
  const { x, y, e } = subsetOf(curve, kept);
  return { ...curve, x: [...x], y, e };
}

export function entriesOfRow(perK: readonly PerKColumn[], row: number): Entry[] {
  return perK
    .filter(({ values }) => !Number.isNaN(values[row] ?? NaN))
    .map(({ role, name, values }) =>
      role === 'fixed' ? { name, value: values[row], vary: false } : { name, [role]: values[row] },
    );
}

/** Settings that give one row's fit again, from its answer. A failed row is shown where it stopped. */
export function setupOfRow(setup: Setup, outcome: ManyOutcome, row: number): Setup {
  const found = outcome.parameters
    .filter(({ values }) => Number.isFinite(values[row]))
    .map(({ name, values }) => ({ name, value: values[row] }));
  return {
    ...setup,
    parameters: [...setup.parameters, ...found, ...entriesOfRow(outcome.perK, row)],
    cost: outcome.axis === 'index' ? 'nlls' : (setup.cost ?? (setup.useErrors ? undefined : 'nlls')),
    absoluteSigma: outcome.axis === 'k' ? setup.absoluteSigma : undefined,
    minimizer: 'lm',
    maxIterations: outcome.statuses[outcome.status[row]].success ? undefined : 0,
    starts: undefined,
  };
}
