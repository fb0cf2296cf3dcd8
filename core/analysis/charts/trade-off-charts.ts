/** Accuracy against runtime, on a grid of one cost. */
import type { Grid } from '../grid.ts';
import { groupBy } from '../groups.ts';
import { languageNote } from '../languages.ts';
import { paretoFront } from '../pareto.ts';
import { ratiosOf } from '../profiles.ts';
import { isUsable } from '../quality.ts';
import { sortedByText } from '../rows.ts';
import { runtimeMetricLabel, runtimeOf } from '../runtime.ts';
import type { Settings } from '../settings.ts';
import { isSolved } from '../solved.ts';
import { highest, lowest, mean } from '../statistics.ts';
import { type Fit, fitsIn } from '../study.ts';
import { formatTolerance } from '../wording.ts';
import { type Chart, type FitSeries, seriesFor } from './chart.ts';

interface Point {
  fit: Fit;
  x: number;
  y: number;
}

/** Cost ratios beyond this are drawn at it, or one wild fit would flatten the rest. */
const WORST_RATIO = 1e8;

function pointSeries(points: readonly Point[], look: Partial<FitSeries>): FitSeries[] {
  return sortedByText(
    groupBy(points, ({ fit }) => fit.column.solver),
    ([solver]) => solver.key,
  ).map(([solver, own]) => ({
    ...seriesFor(
      solver,
      own.map(({ fit }) => fit),
    ),
    ...{ kind: 'points', x: own.map(({ x }) => x), y: own.map(({ y }) => y) },
    ...look,
  }));
}

/** The front as a staircase, with a ring around each of its points. */
function frontSeries(front: readonly Point[], all: readonly Point[]): FitSeries[] {
  const [x, y, fits] = [
    front.map((point) => point.x),
    front.map((point) => point.y),
    front.map(({ fit }) => fit),
  ];
  const common = {
    label: 'Pareto front',
    colour: 'muted',
    fits,
    names: fits.map(({ column }) => column.solver.name),
  } as const;
  return [
    {
      ...common,
      kind: 'step',
      dash: 1,
      size: 1.2,
      x: [...x, highest(all.map((point) => point.x))],
      y: [...y, ...y.slice(-1)],
    },
    { ...common, kind: 'points', hollow: true, size: 9, x, y },
  ];
}

/** A point per minimizer, which leads to its fit of most typical speed. */
export function paretoChart(grid: Grid, settings: Settings): Chart | undefined {
  const { tolerance } = settings;
  const bySolver = groupBy(ratiosOf(grid, 'runtime', settings), ({ fit }) => fit.column.solver);
  const points = [...bySolver.values()].flatMap((scores): Point[] => {
    const timed = scores.filter(({ value }) => Number.isFinite(value)).sort((a, b) => a.value - b.value);
    if (timed.length === 0) return [];
    const x = Math.exp(mean(timed.map(({ value }) => Math.log(value))));
    return [
      {
        fit: timed[timed.length >> 1].fit,
        x,
        y: mean(scores.map(({ fit }) => Number(isSolved(fit, tolerance)))),
      },
    ];
  });
  if (points.length === 0) return undefined;
  const front = paretoFront(points.map((point) => ({ point, x: point.x, y: -point.y }))).map(
    ({ point }) => point,
  );
  const least = Math.min(0.9, lowest(points.map(({ y }) => y)));
  return {
    title: 'Accuracy against runtime',
    caption: `Each minimizer's share of fits solved to ${formatTolerance(tolerance)} (${grid.columns[0].cost}), against its runtime (${runtimeMetricLabel(settings.runtimeMetric)} of the repeats) as a ratio to the fastest, averaged geometrically over the fits. Nothing is both faster and more reliable than a minimizer on the Pareto front.${languageNote(grid)}`,
    x: { label: 'Runtime relative to the fastest', log: true },
    y: {
      label: 'Share of fits solved',
      format: 'share',
      domain: [least - 0.08 * (1 - least), 1 + 0.08 * (1 - least)],
    },
    series: [...pointSeries(points, { size: 5, names: undefined }), ...frontSeries(front, points)],
  };
}

/** A point per fit. */
export function scatterChart(grid: Grid, settings: Settings): Chart | undefined {
  const accuracies = ratiosOf(grid, 'accuracy', settings);
  const points = ratiosOf(grid, 'runtime', settings)
    .map(({ fit, value }, k) => ({ fit, x: value, y: accuracies[k].value }))
    .filter(({ x, y }) => Number.isFinite(x + y));
  if (points.length === 0) return undefined;
  const worst = highest(points.map(({ y }) => y));
  const capped =
    worst > WORST_RATIO ? ` Cost ratios above 1e${Math.log10(WORST_RATIO)} are drawn at that height.` : '';
  return {
    title: 'Cost and runtime of every fit',
    caption: `Each fit's final cost (${grid.columns[0].cost}) and runtime, as ratios to the best on its problem. The lower left is best. Fits that failed or left their bounds are not shown.${capped}${languageNote(grid)}`,
    x: { label: 'Runtime relative to the fastest', log: true },
    y: { label: 'Cost relative to the lowest', log: true, domain: worst < 2 ? [0.95, 2] : undefined },
    series: pointSeries(
      points.map(({ fit, x, y }) => ({ fit, x, y: Math.min(y, WORST_RATIO) })),
      { opacity: 0.8, size: points.length > 1500 ? 2 : 3.3 },
    ),
  };
}

/** The fits of one row, with their own front. */
export function rowParetoChart(grid: Grid, { runtimeMetric }: Settings): Chart | undefined {
  const points = fitsIn(grid.cells)
    .filter(({ summary }) => isUsable(summary))
    // Costs that agree to six digits are equal, or rounding would put slow fits on the front.
    .map((fit) => ({
      fit,
      x: runtimeOf(fit.summary.runtimes, runtimeMetric),
      y: Number(fit.summary.accuracy.toPrecision(6)),
    }))
    .filter(({ x }) => Number.isFinite(x));
  if (points.length < 2) return undefined;
  return {
    title: 'Cost against runtime',
    caption: `No fit is both faster and more accurate than one on the Pareto front.${languageNote(grid)}`,
    x: { label: `Runtime, ${runtimeMetricLabel(runtimeMetric)} (s)`, log: points.every(({ x }) => x > 0) },
    y: { label: `Final cost (${grid.columns[0].cost})`, log: points.every(({ y }) => y > 0) },
    series: [...pointSeries(points, { size: 5 }), ...frontSeries(paretoFront(points), points)],
  };
}
