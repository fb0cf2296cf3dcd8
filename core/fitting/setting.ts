/** A fit's options, checked and with their defaults filled in. */
import type { CostFunction } from '../cost/cost-function.ts';
import { costFunctions } from '../cost/index.ts';
import { InputError } from '../errors.ts';
import { minimizers } from '../minimizers/index.ts';
import type { Minimizer } from '../minimizers/minimizer.ts';
import {
  applyChanges,
  clip,
  isFree,
  listChanges,
  type Parameter,
  withinBounds,
} from '../problem/parameters.ts';
import { namesInTie } from '../problem/parameters-ties.ts';
import { didYouMean } from '../registry.ts';
import { type FitData, type Points, preparePoints } from './data.ts';
import type { FitModel, ModelCore, ResidualFunction } from './model/fit-model.ts';
import type { FitOptions } from './options.ts';
import { simpleStarts } from './series/simple-estimate.ts';

type Warn = (text: string) => void;

/** The costs for counts, whose variance is the model's value, and what turns each into a χ². */
const COUNT_FACTORS = new Map([
  ['poisson', 2],
  ['hellinger_nlls', 4],
]);

export interface Setting extends Pick<FitOptions, 'maxIterations' | 'onIteration'> {
  core: ModelCore;
  points: Points;
  cost: CostFunction;
  /** χ² is this times the cost. */
  chiFactor: number;
  ofCounts: boolean;
  absoluteSigma: boolean;
  minimizer: Minimizer;
  residual?: ResidualFunction;
  seed: number;
}

export function settle(model: FitModel, data: FitData, options: FitOptions, warn: Warn): Setting {
  const hasErrors = data.e != null || data.weights != null;
  const cost = costFunctions.get(options.cost ?? (hasErrors ? 'weighted_nlls' : 'nlls'));
  const { residual = model.core.residual, absoluteSigma = cost.id === 'poisson', seed = 0 } = options;
  const ofCounts = COUNT_FACTORS.has(cost.id);
  if (residual && ofCounts)
    throw new InputError(`A residual function cannot be used with the cost ${cost.id}.`);
  if (absoluteSigma && !cost.usesErrors && !ofCounts && !residual) {
    warn('Absolute errors were asked for, but the fit uses no errors of the data: each is taken as 1.');
  }
  const points = preparePoints(data, options, cost.usesErrors, warn);
  model.columnsOf(points.x);
  return {
    core: model.core,
    points,
    cost,
    chiFactor: COUNT_FACTORS.get(cost.id) ?? 1,
    ofCounts,
    absoluteSigma,
    minimizer: minimizers.get(options.minimizer ?? 'auto'),
    residual,
    seed,
    maxIterations: options.maxIterations,
    onIteration: options.onIteration,
  };
}

/** The model's parameters, overridden by a guess and then by the options, with starts inside their bounds. */
export function startingParameters(
  model: FitModel,
  { x, y }: Pick<Points, 'x' | 'y'>,
  { parameters: settings, guess = true }: Pick<FitOptions, 'parameters' | 'guess'>,
  warn: Warn,
): Parameter[] {
  const changes = listChanges(settings);
  const changed = applyChanges(model.parameters, changes);
  if (changes.length > 0) refuseSettingsOfDerived(model, changed);
  const given = new Set(changes.flatMap(({ name, value }) => (value === undefined ? [] : [name])));
  const isOpen = ({ name }: Parameter): boolean =>
    !given.has(name) && (guess === 'simple' || !model.isChosen(name));
  let guesses = new Map<string, number>();
  if (guess === 'simple') guesses = simpleStarts(changed, x[0], y);
  else if (guess && model.core.guess && changed.some((parameter) => isOpen(parameter) && isFree(parameter))) {
    guesses = model.core.guess(
      x,
      y,
      (name) =>
        changed.find((p) => p.name === name && p.expr === undefined && !(isOpen(p) && isFree(p)))?.value,
    );
  }
  for (const added of changed.slice(model.parameters.length)) warnOfTypo(added, changed, model, warn);
  const started = changed.map((parameter) => {
    if (!isOpen(parameter) || !parameter.vary) return parameter;
    const guessed = guesses.get(parameter.name) ?? NaN;
    return { ...parameter, value: clip(Number.isFinite(guessed) ? guessed : parameter.value, parameter) };
  });
  return withinBounds(started, warn);
}

/** The parameters that the user gave no value. */
export function unstartedIn(model: FitModel, { parameters }: Pick<FitOptions, 'parameters'>): string[] {
  const changes = listChanges(parameters);
  const names = new Set([...model.parameters, ...changes].map(({ name }) => name));
  for (const { name, value } of changes) if (value !== undefined) names.delete(name);
  return [...names].filter((name) => !model.isChosen(name));
}

/** Warns of what a missing value usually means: a forgotten one for a held parameter, or Euler's number. */
export function warnOfUnstarted(
  model: FitModel,
  parameters: readonly Parameter[],
  unstarted: readonly string[],
  warn: Warn,
): void {
  for (const parameter of parameters) {
    const { name, value, vary, expr } = parameter;
    if (!unstarted.includes(name) || expr !== undefined) continue;
    const isHeldByModel = model.parameters.some((own) => own.name === name && !own.vary);
    if (!vary && !isHeldByModel) warn(`${name} was given no value, and is held at ${value}.`);
    if (name === 'e' && isFree(parameter) && /(^|[^\p{L}\p{N}_.])e *(\^|\*\*)/u.test(model.name))
      warn("e is fitted as a parameter. For a power of Euler's number, write exp(…).");
  }
}

/** A start or bound for a width that is only reported would seem to act on the fit, and would not. */
function refuseSettingsOfDerived(model: FitModel, changed: readonly Parameter[]): void {
  const count = model.core.model.parameterNames.length;
  const read = new Set(changed.slice(0, count).flatMap(namesInTie));
  for (const name of read)
    for (const next of changed.filter((other) => other.name === name).flatMap(namesInTie)) read.add(next);
  changed.forEach(({ name, expr, min, max }, j) => {
    const formula = expr ?? model.parameters[j]?.expr;
    if (j < count || formula === undefined || read.has(name)) return;
    if (expr !== undefined && min === -Infinity && max === Infinity) return;
    throw new InputError(
      `${name} is derived, as ${formula}, so it cannot be set or bounded. Set a parameter of that formula instead.`,
    );
  });
}

/** A tie under a mistyped name would quietly become a derived value, and leave the parameter free. */
function warnOfTypo({ name, expr }: Parameter, all: readonly Parameter[], model: FitModel, warn: Warn): void {
  const own = all.slice(0, model.core.model.parameterNames.length).filter(isFree);
  const hint =
    name.length > 2 &&
    didYouMean(
      name,
      own.map((parameter) => parameter.name),
    );
  if (expr !== undefined && hint)
    warn(`${name} is no parameter of the model, so it is only reported.${hint}`);
}
