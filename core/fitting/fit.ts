/** One fit, and all that can be asked of it afterwards. */
import { InputError } from '../errors.ts';
import { evaluateModel } from '../models/model.ts';
import { positionOf } from '../problem/parameters.ts';
import { refuseUnknownKeys } from '../registry.ts';
import type { FitData, Predictors } from './data.ts';
import { type BandOptions, type Bands, bands } from './errors/bands.ts';
import { type ConfidenceMap, confidenceMap, type MapOptions } from './errors/confidence-map.ts';
import { type MonteCarlo, monteCarlo, type MonteCarloOptions } from './errors/monte-carlo.ts';
import { posteriorOf, type PosteriorOptions, type PosteriorSample } from './errors/posterior.ts';
import { type IntervalOptions, type Profile, profiles } from './errors/profile.ts';
import { FitProblem } from './fit-problem.ts';
import { checkFitKeys } from './known-keys.ts';
import { FitModel } from './model/fit-model.ts';
import { componentsOf } from './model/members.ts';
import { parseModel } from './model/model-text.ts';
import type { FitOptions } from './options.ts';
import type { FitResult, FittedParameter } from './result.ts';
import { solveWithSecondStart } from './second-start.ts';
import { settle, startingParameters, unstartedIn, warnOfUnstarted } from './setting.ts';
import { type FitState, summarise } from './summarise.ts';
import * as tables from './tables.ts';

export interface Fit extends FitResult {
  /** The best values by name, derived ones included. */
  values: Record<string, number>;
  /** By name, or by index from 0. */
  parameter(key: string | number): FittedParameter;
  /** The fitted curve, by default at the points that were fitted. */
  evaluate(x?: Predictors): Float64Array;
  /** The curve of each member of a combined model. */
  components(x?: Predictors): { label: string; values: Float64Array }[];
  /** At the fitted points, in units of their errors. Their squares add up to `chisqr`. */
  residuals(): Float64Array;
  bands(x?: Predictors, options?: BandOptions): Bands;
  /** Profile intervals. They are also kept in each parameter's `ci`. */
  intervals(options?: IntervalOptions): Profile[];
  confidenceMap(xName: string, yName: string, options?: MapOptions): ConfidenceMap;
  /** The errors are also kept in each parameter's `mcerr`. */
  monteCarlo(options?: MonteCarloOptions): MonteCarlo;
  /** Samples the posterior by MCMC. */
  sample(options?: PosteriorOptions): PosteriorSample;
  /** Errors that the table needs are computed if they have not been. */
  formatParameters(options?: tables.TableOptions): string;
  formatCorrelations(options?: tables.CorrelationOptions): string;
  formatIntervals(options?: { decimals?: number }): string;
  /** Statistics, parameters, correlations, any intervals, and the warnings. */
  report(options?: tables.TableOptions): string;
}

/** Fits a model, or the text of one, to data. The model is left as it is unless `updateModel` is set. */
export function fit(
  model: FitModel | string,
  data: FitData,
  options: FitOptions & { updateModel?: boolean } = {},
): Fit {
  checkFitKeys(data, options, ['updateModel']);
  const parsed = modelOf(model);
  const { problem, unstarted, warnings } = prepare(parsed, data, options);
  const solved = solveWithSecondStart(problem, unstarted);
  // A derivative that vanishes at the start can only be judged here.
  if (Number.isFinite(solved.chisqr)) verifyJacobian(problem, solved.params);
  const found = fitOf(parsed, summarise(problem, solved, warnings));
  if (options.updateModel && Number.isFinite(found.chisqr)) {
    const known = found.varied.filter((name) =>
      parsed.parameters.some((parameter) => parameter.name === name),
    );
    parsed.setParameters(known.map((name) => ({ name, value: found.parameter(name).value })));
  }
  return found;
}

/** @internal */
export function modelOf(model: FitModel | string): FitModel {
  if (typeof model === 'string') return parseModel(model);
  if (model instanceof FitModel) return model;
  throw new InputError('The model must be text or a model. Wrap a function with callbackModel.');
}

/** @internal */
export function prepare(
  model: FitModel,
  data: FitData,
  options: FitOptions,
): { problem: FitProblem; unstarted: string[]; warnings: string[] } {
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(text);
  const setting = settle(model, data, options, warn);
  const problem = new FitProblem(setting, startingParameters(model, setting.points, options, warn));
  requireEnoughPoints(problem);
  verifyJacobian(problem, problem.start());
  const unstarted = unstartedIn(model, options);
  warnOfUnstarted(model, problem.constraints.parameters, unstarted, warn);
  return { problem, unstarted, warnings };
}

/** @internal */
export function verifyJacobian(
  { setting: { core, points }, constraints }: FitProblem,
  params: Float64Array,
): void {
  core.verify?.(points.x, constraints.expand(params).slice(0, core.model.parameterNames.length));
}

/** @internal Lower χ² first. Of two that agree, one that converged comes first. */
export function compareFits({ solved: a }: FitState, { solved: b }: FitState): number {
  const [first, second] = [a, b].map(({ chisqr, success }) =>
    Number.isFinite(chisqr) ? chisqr * (success ? 1 : 1 + 1e-9) : Number.MAX_VALUE,
  );
  return first - second;
}

/** @internal */
export function requireEnoughPoints({ objective: { residualCount, parameterCount } }: FitProblem): void {
  if (residualCount >= parameterCount) return;
  throw new InputError(
    `${parameterCount} free parameters need at least as many points, not ${residualCount}.`,
  );
}

/** @internal */
export function fitOf(model: FitModel, state: FitState): Fit {
  const { problem, solved, result } = state;
  const { parameters } = result;
  const columns = (x?: Predictors): readonly Float64Array[] =>
    x ? model.columnsOf(x) : problem.setting.points.x;
  const parameter = (key: string | number): FittedParameter => parameters[positionOf(parameters, key)];
  const self: Fit = {
    ...result,
    values: Object.fromEntries(parameters.map(({ name, value }) => [name, value])),
    parameter,
    evaluate: (x) => evaluateModel(problem.model, columns(x), solved.params),
    components: (x) => componentsOf(model, columns(x), parameters),
    residuals: () => residualsOf(state),
    bands: (x, options) => bands(state, columns(x), known(options, 'level', 'errors')),
    intervals(options) {
      const found = profiles(state, known(options, 'parameters', 'levels', 'maxIterations', 'onProgress'));
      for (const { name, intervals } of found) {
        const kept = parameter(name).ci?.filter(({ sigma }) =>
          intervals.every((level) => level.sigma !== sigma),
        );
        parameter(name).ci = [...(kept ?? []), ...intervals].sort((a, b) => a.sigma - b.sigma);
      }
      return found;
    },
    confidenceMap: (xName, yName, options) =>
      confidenceMap(
        state,
        xName,
        yName,
        known(options, 'resolution', 'limits', 'followValley', 'onProgress'),
      ),
    monteCarlo(options) {
      const found = monteCarlo(
        state,
        known(options, 'samples', 'errors', 'distribution', 'seed', 'onProgress'),
      );
      found.errors.forEach((error, j) => (parameters[j].mcerr = error));
      if (found.failed)
        result.warnings.push(`${found.failed} Monte Carlo refits did not converge, and were left out.`);
      return found;
    },
    sample: (options) => posteriorOf(state, known(options, 'steps', 'seed', 'onProgress')),
    formatParameters(options) {
      computeErrors(options);
      return tables.formatParameters(parameters, options);
    },
    formatCorrelations: (options) => tables.formatCorrelations(result, options),
    formatIntervals(options) {
      if (!parameters.some(({ ci }) => ci)) self.intervals();
      return tables.formatIntervals(result, options);
    },
    report(options) {
      computeErrors(options);
      const warnings = result.warnings.map((warning) => `\nWarning: ${warning}`).join('');
      return tables.formatReport(model.name, result, options) + (warnings && `\n${warnings}`);
    },
  };
  function computeErrors({ error }: tables.TableOptions = {}): void {
    const level = tables.probabilityIn(error);
    if (error === 'mcerr' && parameters[0]?.mcerr === undefined) self.monteCarlo();
    if (level === undefined || state.uncertainty.obstacle) return;
    const missing = result.varied.filter(
      (name) => !parameter(name).ci?.some(({ probability }) => probability === level),
    );
    self.intervals({ parameters: missing, levels: [level] });
  }
  return self;
}

function known<Options extends object>(
  options: Options | undefined,
  ...keys: (keyof Options & string)[]
): Options | undefined {
  refuseUnknownKeys('option', options ?? {}, keys);
  return options;
}

function residualsOf({ problem, solved }: FitState): Float64Array {
  const { objective, setting } = problem;
  const residuals = new Float64Array(objective.residualCount);
  objective.asLeastSquares()?.residuals(solved.params, residuals);
  // A residual function's values were fitted to zeros, which turned their sign.
  const factor = setting.residual ? -1 : Math.sqrt(setting.chiFactor);
  return residuals.map((residual) => factor * residual);
}
