/** Charts of single fits, and of the fits of one problem. */
import { bin } from 'd3';
import type { FitDetail, ProblemRecord } from '../../benchmark/results.ts';
import { type Curve, dataFigure } from '../../charts/data-figure.ts';
import type { Guide } from '../../charts/figure.ts';
import { costFunctions } from '../../cost/index.ts';
import type { Posterior } from '../../minimizers/minimizer.ts';
import { isSampled } from '../quality.ts';
import type { Settings } from '../settings.ts';
import { highest, lowest } from '../statistics.ts';
import type { Fit } from '../study.ts';
import { type Chart, type FitSeries, seriesFor } from './chart.ts';
import { smootherOf } from './smooth-curve.ts';
import { succeedsFromStart } from './start-chart.ts';

export interface DetailedFit {
  fit: Fit;
  detail?: FitDetail;
}

/** A fit whose cost is further than this above the lowest does not set the axes' ranges. */
const WILD_EXCESS = 100;
const HISTOGRAM_BINS = 40;

type FitCurve = Curve & Pick<FitSeries, 'solver'> & { fit?: Fit };

function curvesChart(
  title: string,
  caption: string,
  problem: ProblemRecord,
  cost: string,
  curves: FitCurve[],
): Chart {
  const weighted = costFunctions.find(cost)?.usesErrors;
  const residualLabel = weighted ? '(y − f) / e' : cost === 'nlls' ? 'y − f' : 'Residual';
  const figure = dataFigure(title, weighted ? problem : { ...problem, e: undefined }, curves, residualLabel);
  const smooth = smootherOf(problem);
  const series = figure.series.map(({ fit, ...coarse }: FitSeries & { fit?: Fit }) => {
    const values = coarse.kind === 'line' && curves.find((curve) => curve.fit === fit)?.values;
    const fine = values && smooth(fit?.summary.params ?? problem.start, values);
    // Between the points a model may have a pole, which must not set the range.
    const one = fine ? { ...coarse, ...fine, loose: true } : coarse;
    return { ...one, fits: fit && Array<Fit>(one.x.length).fill(fit) };
  });
  return { ...figure, caption, series, height: figure.lower ? 420 : 340 };
}

/** The data with each fit's curve and residuals. The fits are of one row and one cost. */
export function fitsChart(fits: readonly DetailedFit[]): Chart {
  const { row, column } = fits[0].fit;
  const isWild = ({ excess }: Fit): boolean => excess > WILD_EXCESS;
  const wild = fits.every(({ fit }) => isWild(fit))
    ? []
    : fits.filter(({ fit, detail }) => detail?.curve && isWild(fit));
  const curves = fits.map(({ fit, detail }): FitCurve => {
    const { name, style } = fit.column.solver;
    const look = {
      ...style,
      ...(fits.length === 1 && { dash: 0 }),
      loose: wild.length > 0 && isWild(fit),
    };
    return {
      ...look,
      fit,
      solver: fit.column.solver,
      label: name,
      values: detail?.curve,
      residuals: detail?.residuals,
    };
  });
  const start: FitCurve = {
    label: 'Start',
    colour: 'muted',
    dash: 2,
    size: 1.3,
    loose: true,
    values: row.problem.startCurve,
  };
  const caption = `Fitted with the cost ${column.cost}.${wild.length > 0 ? ' A fit that is far off may lie outside the axes.' : ''}`;
  return curvesChart(`Fit of ${row.problem.name}`, caption, row.problem, column.cost, [start, ...curves]);
}

/** One minimizer's curves from many starts, split into those that succeeded and the rest. */
export function startCurvesChart(fits: readonly DetailedFit[], settings: Settings): Chart {
  const { row, column } = fits[0].fit;
  const curves = fits
    .map(({ fit, detail }): FitCurve => {
      const look: Omit<Curve, 'values'> = succeedsFromStart(fit, settings)
        ? { label: 'Succeeded', colour: 'good' }
        : { label: 'Ended elsewhere', colour: 1, dash: 1, size: 1.2, opacity: 0.7, loose: true };
      return { ...look, fit, values: detail?.curve };
    })
    .sort((a, b) => a.label.localeCompare(b.label));
  const caption = `Where ${column.solver.name} ended from ${fits.length} starts.`;
  return curvesChart(`Fits of ${row.family.name} from each start`, caption, row.problem, column.cost, curves);
}

/** The lowest cost so far against evaluations, for fits of one row and one cost. */
export function progressChart(fits: readonly Fit[]): Chart | undefined {
  const traced = fits.filter(
    ({ summary, cost, column }) => Number.isFinite(cost) && summary.evaluations && !isSampled(column.cost),
  );
  if (traced.length === 0) return undefined;
  const costs = traced.flatMap((fit) => [...(fit.summary.history?.costs ?? []), fit.cost]);
  // A log axis has no place for a cost of 0.
  const floor = lowest(costs.filter((cost) => cost > 0)) / 10;
  const shown = (cost: number): number => (floor < Infinity ? Math.max(cost, floor) : cost);
  const series = traced.flatMap((fit): FitSeries[] => {
    const { history, evaluations } = fit.summary;
    const last = evaluations ?? 1;
    const end: FitSeries = {
      ...seriesFor(fit.column.solver, [fit]),
      kind: 'points',
      size: 4,
      x: [last],
      y: [shown(fit.cost)],
    };
    if (!history?.costs.length) return [end];
    const x = [...history.evaluations.map((count) => Math.max(1, count)), last];
    const y = [...history.costs, lowest(history.costs)].map(shown);
    return [
      {
        ...seriesFor(
          fit.column.solver,
          x.map(() => fit),
        ),
        kind: 'step',
        x,
        y,
      },
      end,
    ];
  });
  const { row, column, lowestCost } = traced[0];
  return {
    title: `Cost against evaluations, ${row.problem.name}`,
    caption: [
      'The lowest cost so far; a point marks where each fit ended.',
      ...(traced.some(({ summary }) => !summary.history)
        ? ['A point with no line has no record of its progress.']
        : []),
      ...(lowest(costs) <= 0 && floor < Infinity
        ? ['A cost of 0 is drawn a decade below the lowest other.']
        : []),
    ].join(' '),
    x: { label: 'Evaluations', log: true },
    y: { label: `Cost (${column.cost})`, log: floor < Infinity },
    series,
    guides: [{ y: lowestCost, label: 'lowest known' }],
  };
}

export function posteriorChart(fit: Fit, { samples, reference }: Posterior, parameter: number): Chart {
  const name = fit.row.problem.paramNames[parameter] ?? `Parameter ${parameter + 1}`;
  const values = Array.from(samples[parameter]).filter(Number.isFinite);
  const low = lowest(values);
  const width = (highest(values) - low) / HISTOGRAM_BINS || Math.abs(low) * 1e-6 || 1;
  const edges = Array.from({ length: HISTOGRAM_BINS }, (_, k) => low + k * width);
  const bins = bin().domain([low, Infinity]).thresholds(edges.slice(1))(values);
  const [centre, spread] = [reference?.params[parameter], reference?.standardErrors[parameter] ?? NaN];
  const guides: Guide[] =
    centre === undefined
      ? []
      : [{ x: centre, colour: 'ink' }, { x: centre - 2 * spread }, { x: centre + 2 * spread }];
  const density = bins.map(({ length }) => length / values.length / width);
  return {
    title: `Posterior of ${name}`,
    caption: reference
      ? 'The lines mark the least-squares estimate and two standard errors on either side.'
      : '',
    x: { label: name },
    y: { label: 'Density', domain: [0, undefined] },
    height: 220,
    series: [
      {
        label: '',
        colour: fit.column.solver.style.colour,
        kind: 'bars',
        opacity: 0.75,
        x: edges.map((edge) => edge + width / 2),
        y: density,
      },
    ],
    guides,
  };
}
