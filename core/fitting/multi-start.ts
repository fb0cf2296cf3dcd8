/** Fits from many random starts, to find the best of several minima. */
import { InputError } from '../errors.ts';
import { positionOf } from '../problem/parameters.ts';
import { deriveSeed, Random } from '../random.ts';
import type { FitData } from './data.ts';
import { requireCount } from './errors/counts.ts';
import { FitProblem } from './fit-problem.ts';
import { compareFits, type Fit, fitOf, modelOf, prepare } from './fit.ts';
import { checkFitKeys } from './known-keys.ts';
import type { FitModel } from './model/fit-model.ts';
import type { FitOptions } from './options.ts';
import type { OnProgress } from './result.ts';
import { type FitState, summarise } from './summarise.ts';

export interface MultiStartOptions extends FitOptions {
  /** How many fits to make. The first is from the given start. The default is 100. */
  starts?: number;
  /** Those to draw, uniformly between their bounds. The default is each free parameter with two finite bounds. */
  randomize?: readonly string[];
  onProgress?: OnProgress;
}

/** All the fits, lowest χ² first. Each parameter's `start` tells where its fit began. The default minimizer is `lm`. */
export function multiStart(model: FitModel | string, data: FitData, options: MultiStartOptions = {}): Fit[] {
  checkFitKeys(data, options, ['starts', 'randomize', 'onProgress']);
  const parsed = modelOf(model);
  const states = [...fitsFromManyStarts(parsed, data, options)];
  return states.sort(compareFits).map((state) => fitOf(parsed, state));
}

/** @internal */
export function* fitsFromManyStarts(
  model: FitModel,
  data: FitData,
  options: MultiStartOptions,
): Generator<FitState> {
  const { starts = 100, randomize, seed = 0, onProgress } = options;
  requireCount('The number of starts', starts, 1, 1e6);
  const { problem, warnings } = prepare(model, data, { ...options, minimizer: options.minimizer ?? 'lm' });
  const { parameters, free } = problem.constraints;
  const canDraw = (j: number): boolean =>
    free.includes(j) && Number.isFinite(parameters[j].max - parameters[j].min);
  const drawn = randomize?.map((name) => positionOf(parameters, name)) ?? free.filter(canDraw);
  const unfit = drawn.find((j) => !canDraw(j));
  if (drawn.length === 0 || unfit !== undefined) {
    const which = unfit === undefined ? 'at least one parameter' : parameters[unfit].name;
    throw new InputError(`Random starts are drawn between bounds, so ${which} must be free and have two.`);
  }
  for (let start = 0; start < starts; start++) {
    const random = new Random(deriveSeed(seed, `start ${start}`));
    const moved = parameters.map((parameter, j) =>
      start > 0 && drawn.includes(j)
        ? { ...parameter, value: random.uniform(parameter.min, parameter.max) }
        : parameter,
    );
    const attempt = new FitProblem(problem.setting, moved);
    yield summarise(attempt, attempt.solve(), warnings);
    onProgress?.((start + 1) / starts);
  }
}
