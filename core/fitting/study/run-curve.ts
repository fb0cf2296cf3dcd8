/** Fits one curve, and makes the further estimates that are asked for. */
import { InputError } from '../../errors.ts';
import { compareFits, type Fit, fitOf, prepare } from '../fit.ts';
import { fitsFromManyStarts } from '../multi-start.ts';
import type { FitModel } from '../model/fit-model.ts';
import type { OnProgress } from '../result.ts';
import { solveWithSecondStart } from '../second-start.ts';
import { type FitState, summarise } from '../summarise.ts';
import { gridOver } from './grid.ts';
import { modelFor, optionsOf, warningsAbout } from './models.ts';
import type { Analyses, CurveDataset, CurveOutcome, Drawn, Setup } from './study.ts';

export interface Wanted {
  /** Levels of profile intervals. */
  intervals?: number[];
  map?: { xName: string; yName: string; resolution?: number };
  /** The number of refits. */
  monteCarlo?: number;
  posterior?: { steps?: number };
}

const BAND_LEVEL = 0.95;

/** An estimate that this fit cannot give becomes a warning. */
export function runCurve(
  data: CurveDataset,
  setup: Setup,
  wanted: Wanted,
  onProgress: OnProgress,
): CurveOutcome {
  const model = modelFor(setup.model, data.xNames);
  const { state, starts } = solve(model, data, setup, onProgress);
  const { result, problem } = state;
  const fit = fitOf(model, state);
  result.warnings.unshift(...warningsAbout(model));
  const analyses: Analyses = {};
  for (const [key, value] of Object.entries(wanted)) {
    try {
      Object.assign(analyses, analyse(fit, { [key]: value }, setup.seed, onProgress));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      result.warnings.push(error.message);
    }
  }
  const { x } = problem.setting.points;
  const drawn = x.length === 1 ? drawnOf(fit, gridOver(x[0])) : undefined;
  return {
    kind: 'curve',
    result,
    drawn,
    residuals: { x: x[0], values: fit.residuals() },
    starts,
    ...analyses,
  };
}

/** For a fit that is done: it is taken up again at its answer. */
export function analyseCurve(
  data: CurveDataset,
  setup: Setup,
  values: number[],
  wanted: Wanted,
  onProgress: OnProgress,
): Analyses & { warnings: string[] } {
  const model = modelFor(setup.model, data.xNames);
  const { problem } = prepare(model, data, optionsOf(setup));
  if (values.length !== problem.constraints.free.length)
    throw new InputError('The values are not those of this model.');
  const fit = fitOf(model, summarise(problem, problem.refit(Float64Array.from(values)), []));
  const earlier = fit.warnings.length;
  return { ...analyse(fit, wanted, setup.seed, onProgress), warnings: fit.warnings.slice(earlier) };
}

function analyse(
  fit: Fit,
  { intervals, map, monteCarlo, posterior }: Wanted,
  seed: number | undefined,
  onProgress: OnProgress,
): Analyses {
  return {
    ...(intervals && { profiles: fit.intervals({ levels: intervals, onProgress }) }),
    ...(map && {
      map: fit.confidenceMap(map.xName, map.yName, {
        resolution: map.resolution,
        followValley: true,
        onProgress,
      }),
    }),
    ...(monteCarlo && { monteCarlo: fit.monteCarlo({ samples: monteCarlo, seed, onProgress }) }),
    ...(posterior && { posterior: fit.sample({ ...posterior, seed, onProgress }) }),
  };
}

function solve(
  model: FitModel,
  data: CurveDataset,
  setup: Setup,
  onProgress: OnProgress,
): { state: FitState; starts?: CurveOutcome['starts'] } {
  const options = optionsOf(setup);
  if (!setup.starts || setup.starts === 1) {
    const { problem, unstarted, warnings } = prepare(model, data, options);
    return { state: summarise(problem, solveWithSecondStart(problem, unstarted), warnings) };
  }
  // Only the best is kept whole, since each fit holds arrays as long as the data.
  let best: FitState | undefined;
  const starts = [];
  for (const state of fitsFromManyStarts(model, data, { ...options, starts: setup.starts, onProgress })) {
    starts.push({
      from: [...state.problem.start()],
      to: [...state.solved.params],
      chisqr: state.solved.chisqr,
    });
    if (!best || compareFits(state, best) < 0) best = state;
  }
  const rank = ({ chisqr }: { chisqr: number }): number => (chisqr < Infinity ? chisqr : Number.MAX_VALUE);
  return { state: best as FitState, starts: starts.sort((a, b) => rank(a) - rank(b)) };
}

function drawnOf(fit: Fit, x: Float64Array): Drawn {
  const { curve, confidence, prediction } = fit.bands(x, { level: BAND_LEVEL });
  const hasErrors = fit.parameters.some(({ stderr }) => stderr !== null);
  return { x, curve, components: fit.components(x), ...(hasErrors && { confidence, prediction }) };
}
