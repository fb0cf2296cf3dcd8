/** The charts of a fit, for the window and for reports. */
import { bin, contours } from 'd3';
import type { Figure, Series } from '../../charts/figure.ts';
import type { ConfidenceMap } from '../errors/confidence-map.ts';
import type { Profile } from '../errors/profile.ts';
import { percentText } from '../number-text.ts';
import type { FitResult } from '../result.ts';
import type { CurveDataset, CurveOutcome, Drawn, ManyOutcome, Setup } from './study.ts';

/** With more points than this, error bars would only hide the data. */
const MOST_ERROR_BARS = 600;

/** `start` is drawn where there is no outcome. */
export function curveFigure(
  data: CurveDataset,
  range: Setup['range'],
  outcome?: CurveOutcome,
  start?: Drawn,
): Figure {
  const drawn = outcome ? outcome.drawn : start;
  const [x] = data.x;
  // Lags that span decades are unreadable on a linear axis.
  const log = x[0] > 0 && x[x.length >> 1] > 8 * x[0] && x[x.length - 1] > 8 * x[x.length >> 1];
  const error = x.length <= MOST_ERROR_BARS ? data.e : undefined;
  const series: Series[] = [{ label: 'Data', kind: 'points', colour: 'muted', x, y: data.y, error }];
  if (drawn) series.push(...modelSeries(drawn, !!outcome));
  if (outcome)
    series.push({
      label: '',
      kind: 'points',
      colour: 0,
      lower: true,
      x: outcome.residuals.x,
      y: outcome.residuals.values,
    });
  return {
    title: `Fit of ${data.name}`,
    x: { label: data.labels.x, log },
    y: { label: data.labels.y },
    lower: outcome && { label: outcome.result.cost === 'nlls' ? 'Residual' : 'Residual / σ' },
    series,
    guides: [
      ...(outcome ? [{ y: 0, lower: true }] : []),
      ...(range ?? []).filter(Number.isFinite).map((at) => ({ x: at, colour: 1 })),
    ],
  };
}

function modelSeries({ x, curve, components, confidence, prediction }: Drawn, isFit: boolean): Series[] {
  const band = (label: string, widths: Float64Array | undefined, colour: Series['colour']): Series[] => {
    if (!widths?.some(Number.isFinite)) return [];
    const [low, high] = [-1, 1].map((side) => curve.map((value, i) => value + side * widths[i]));
    return [{ label, kind: 'band', colour, loose: true, x, y: curve, low, high }];
  };
  const parts = components.length < 2 ? [] : components;
  return [
    ...band('95% prediction', prediction, 'muted'),
    ...band('95% confidence', confidence, 0),
    ...parts.map(({ label, values }, k): Series => ({
      label,
      kind: 'line',
      colour: k + 2,
      dash: 2,
      size: 1.3,
      loose: true,
      x,
      y: values,
    })),
    {
      label: isFit ? 'Fit' : 'Start',
      kind: 'line',
      colour: isFit ? 0 : 1,
      dash: isFit ? 0 : 1,
      loose: true,
      x,
      y: curve,
    },
  ];
}

export function profileFigure({ name, trace, intervals }: Profile, { chisqr }: FitResult): Figure {
  const limits = intervals.flatMap(({ low, high }) => [low, high]).filter(Number.isFinite);
  const rises = trace.chisqr.map((value) => value - chisqr);
  // The root of the rise is nearly linear between refits, so the line through them is drawn in it.
  const roots = rises.map((rise) => Math.sqrt(Math.max(0, rise)));
  const between = (ends: number[]): number[] =>
    ends.flatMap((end, at) =>
      at === 0
        ? [end]
        : Array.from({ length: 8 }, (_, step) => ends[at - 1] + ((end - ends[at - 1]) * (step + 1)) / 8),
    );
  return {
    title: `Profile of ${name}`,
    x: { label: name },
    y: { label: 'Rise in χ²' },
    series: [
      {
        label: '',
        kind: 'line',
        colour: 0,
        x: between(trace.values),
        y: between(roots).map((root) => root ** 2),
      },
      { label: '', kind: 'points', colour: 0, x: trace.values, y: rises },
    ],
    guides: limits.map((x) => ({ x })),
  };
}

/** Those of 1, 2 and 3 standard deviations. */
const CONTOUR_LEVELS = [0.682689, 0.9545, 0.9973];

export function contourFigure(
  { xName, yName, x, y, percent, shift }: ConfidenceMap,
  { parameters }: FitResult,
): Figure {
  // The radius of a two-dimensional normal distribution grows linearly from the centre, so it interpolates well.
  const radius = (probability: number): number => Math.sqrt(-2 * Math.log(Math.max(1e-16, 1 - probability)));
  const field = percent.flat().map((value) => radius(Number.isNaN(value) ? 1 : value / 100));
  // d3 puts sample i at i + ½, and closes a ring along the border, where it is no contour.
  const along = (axis: number[], at: number): number =>
    at < 0.5 || at > axis.length - 0.5 ? NaN : axis[0] + (at - 0.5) * (axis[1] - axis[0]);
  const lines = CONTOUR_LEVELS.map((level, k): Series => {
    const rings = contours().size([x.length, y.length]).contour(field, radius(level)).coordinates.flat();
    const points = rings.flatMap((ring) => [...ring, [NaN, NaN]]);
    return {
      label: percentText(level),
      kind: 'line',
      colour: k,
      dash: k,
      x: points.map(([at]) => along(x, at)),
      y: points.map(([across, up]) => along(y, up) + along(shift, across)),
    };
  });
  const [bestX, bestY] = [xName, yName].map((name) =>
    parameters.filter((parameter) => parameter.name === name).map(({ value }) => value),
  );
  return {
    title: `Confidence regions of ${xName} and ${yName}`,
    x: { label: xName },
    y: { label: yName },
    series: [
      ...lines,
      { label: 'Best fit', kind: 'points', colour: 'ink', symbol: 'plus', size: 5, x: bestX, y: bestY },
    ],
  };
}

export function histogramFigure(name: string, samples: Float64Array): Figure {
  const sorted = samples.filter(Number.isFinite).sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const count = Math.min(40, Math.ceil(Math.sqrt(sorted.length)));
  const width = (high - low) / count;
  const edges = Array.from({ length: Math.max(0, count - 1) }, (_, k) => low + (k + 1) * width);
  const bins = bin().domain([low, high]).thresholds(edges)(sorted);
  return {
    title: `Samples of ${name}`,
    x: { label: name },
    y: { label: 'Samples', format: 'integer' },
    series: [
      {
        label: '',
        kind: 'bars',
        x: bins.map((_, k) => low + (k + 0.5) * width),
        y: bins.map(({ length }) => length),
      },
    ],
  };
}

/** Lines from each start to its end, for two parameters, coloured by how near the best χ² they came. */
export function startsFigure(
  starts: NonNullable<CurveOutcome['starts']>,
  names: readonly string[],
  across: number,
  up: number,
): Figure {
  const groups = ['Reached the best χ²', 'Within twice the best', 'Worse, or failed'];
  const best = starts[0].chisqr;
  const groupOf = (chisqr: number): number => (chisqr <= best * (1 + 1e-4) ? 0 : chisqr <= 2 * best ? 1 : 2);
  const series = groups.flatMap((label, group): Series[] => {
    const own = starts.filter(({ chisqr }) => groupOf(chisqr) === group);
    const [x, y] = [across, up].map((j) => own.flatMap(({ from, to }) => [from[j], to[j], NaN]));
    const look = { label, colour: [0, 2, 1][group] };
    const ends: Series = {
      ...look,
      kind: 'points',
      size: 4,
      x: own.map(({ to }) => to[across]),
      y: own.map(({ to }) => to[up]),
    };
    return own.length ? [{ ...look, kind: 'line', size: 1, opacity: 0.5, x, y }, ends] : [];
  });
  return {
    title: 'Random starts and where they ended',
    x: { label: names[across] },
    y: { label: names[up] },
    series,
  };
}

/** Both series have a point for every row, so that a point's index is its row. */
export function parameterFigure(outcome: ManyOutcome, position: number, chosenRow?: number): Figure {
  const { k: x, axis, status, statuses } = outcome;
  const { name, values, errors } = outcome.parameters[position];
  const y = values.map((value, row) => (statuses[status[row]].success ? value : NaN));
  // A failed row has no value to stand at, so its mark lies level with the lowest good one.
  const lowest = y.reduce((least, value) => (value < least ? value : least), Infinity);
  const failed = y.map((_, row) => (statuses[status[row]].success ? NaN : lowest < Infinity ? lowest : 0));
  const series: Series[] = [{ label: name, kind: 'points', colour: 0, x, y, error: errors }];
  if (failed.some(Number.isFinite))
    series.push({ label: 'Failed', kind: 'points', colour: 1, symbol: 'cross', size: 4, x, y: failed });
  return {
    title: `${name} against ${axis}`,
    x: axis === 'k' ? { label: 'k' } : { label: 'Curve', format: 'integer' },
    y: { label: name },
    series,
    guides: chosenRow === undefined ? [] : [{ x: x[chosenRow] }],
  };
}
