/** What all the fits of a batch have in common, checked and put in the order that the solvers want. */
import { InputError } from '../../errors.ts';
import type { Columns } from '../../kernel/program.ts';
import { composeModel } from '../../models/compose.ts';
import type { Model } from '../../models/model.ts';
import { tiesWrittenOut } from '../../problem/parameters-ties.ts';
import { isFree, type Parameter, positionOf, withinBounds } from '../../problem/parameters.ts';
import type { Bounds } from '../../problem/problem.ts';
import type { FitModel } from '../model/fit-model.ts';
import type { Rows } from './rows.ts';

export interface BatchSettings {
  /** Takes the errors at their word. Otherwise standard errors are scaled by the scatter about each fit. */
  absoluteSigma?: boolean;
  /** For each fit. The default is 300. */
  maxIterations?: number;
}

export interface Setup extends Required<BatchSettings> {
  /** Of the free parameters, then the fixed ones. Ties are part of it. */
  readonly model: Model;
  readonly x: Columns;
  readonly weighted: boolean;
  /** These two are in the model's order. */
  readonly parameters: readonly Parameter[];
  readonly start: Float64Array;
  /** Of the free parameters. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The same, if any is finite. */
  readonly bounds?: Bounds;
  /** The free parameters that were given no start. */
  readonly unknown: readonly number[];
  /** Starts that a built-in model reads from a curve. */
  readonly guess?: (x: Columns, y: Float64Array) => Map<string, number>;
  /** As the user knows them, which is the order of the results. */
  readonly parameterNames: string[];
  readonly warnings: string[];
}

/** @internal */
type Source = Pick<FitModel, 'core' | 'parameters' | 'isChosen'>;

function checkPoints({ core }: Source, x: Columns, points: number, freeCount: number): void {
  if (x.length !== core.predictors.length) {
    throw new InputError(`The model needs ${core.predictors.length} columns of x, not ${x.length}.`);
  }
  if (x[0].length !== points) {
    throw new InputError(`There are ${x[0].length} values of x, but each curve has ${points} points.`);
  }
  for (const column of x) {
    const bad = column.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new InputError(`Value ${bad + 1} of x is not a finite number.`);
  }
  if (freeCount === 0) throw new InputError('The model has no free parameter, so there is nothing to fit.');
  if (points < freeCount) {
    throw new InputError(
      `Curves of ${points} points cannot determine ${freeCount} parameters. Each row must be one curve.`,
    );
  }
}

/** @internal */
export function prepareSetup(source: Source, x: Columns, rows: Rows, settings: BatchSettings): Setup {
  const { core, parameters } = source;
  const { absoluteSigma = false, maxIterations = 300 } = settings;
  if (!(maxIterations >= 1)) throw new InputError('The limit on iterations must be at least 1.');
  if (core.residual) throw new InputError('A batch cannot use a residual function.');
  for (const name of rows.starts.keys()) {
    const { expr } = parameters[positionOf(parameters, name)];
    if (expr !== undefined) throw new InputError(`${name} is tied to ${expr}, so it takes no start.`);
  }

  const warnings: string[] = [];
  const hasValue = ({ name }: Parameter): boolean => source.isChosen(name) || rows.starts.has(name);
  const untied = parameters
    .filter(({ expr }) => expr === undefined)
    .flatMap((parameter) =>
      withinBounds(
        [parameter],
        (text) => (source.isChosen(parameter.name) || !parameter.vary) && warnings.push(text),
      ),
    );
  const [free, fixed] = [untied.filter(isFree), untied.filter((parameter) => !isFree(parameter))];
  checkPoints(source, x, rows.points, free.length);
  for (const parameter of fixed) {
    if (hasValue(parameter) || parameter.vary || core.guess) continue;
    warnings.push(`${parameter.name} was given no value, and is held at ${parameter.value}.`);
  }

  const ordered = [...free, ...fixed];
  const names = ordered.map(({ name }) => name);
  const lower = Float64Array.from(free, ({ min }) => min);
  const upper = Float64Array.from(free, ({ max }) => max);
  const ties = tiesWrittenOut(parameters);
  const member = {
    name: 'ǂ',
    model: core.model,
    arguments: core.model.parameterNames.map((name) => ties.get(name) ?? name),
  };
  return {
    model: composeModel(names, [member], member.name, core.predictors),
    x,
    weighted: !!(rows.errors ?? rows.weights),
    parameters: ordered,
    start: Float64Array.from(ordered, ({ value }) => value),
    lower,
    upper,
    bounds: [...lower, ...upper].some(Number.isFinite) ? { lower, upper } : undefined,
    unknown: free.flatMap((parameter, j) => (hasValue(parameter) ? [] : [j])),
    guess: core.guess,
    parameterNames: untied.map(({ name }) => name),
    warnings,
    absoluteSigma,
    maxIterations,
  };
}

export function clipToBounds({ lower, upper }: Setup, j: number, value: number): number {
  return value < lower[j] ? lower[j] : value > upper[j] ? upper[j] : value;
}
