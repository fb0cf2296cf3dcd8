/** Fits one row of a series. Whatever is wrong with a row stays in that row. */
import { InputError } from '../../errors.ts';
import { levenbergMarquardt } from '../../minimizers/least-squares/lm.ts';
import type { Minimizer } from '../../minimizers/minimizer.ts';
import { namesInTie } from '../../problem/parameters-ties.ts';
import {
  changeParameter,
  clip,
  freeParameter,
  listChanges,
  type NamedChange,
  type Parameter,
  withinBounds,
} from '../../problem/parameters.ts';
import type { Numbers } from '../data.ts';
import { FitProblem } from '../fit-problem.ts';
import { requireEnoughPoints, verifyJacobian } from '../fit.ts';
import type { FitModel, ModelCore } from '../model/fit-model.ts';
import { solveWithSecondStart } from '../second-start.ts';
import { type Setting, settle, startingParameters, unstartedIn, warnOfUnstarted } from '../setting.ts';
import { type FitState, summarise } from '../summarise.ts';
import { requirePerK, type SeriesData, xOfRow } from './series-data.ts';
import type { SeriesOptions, SeriesRow } from './series.ts';
import { specialised } from './specialise.ts';
import { isSound, startsFor, type Trail } from './trail.ts';

/** Each maps a parameter's name to one entry per k. */
export interface PerKSettings {
  /** Values to hold. A name that only ties read may be given too. */
  fixed?: Readonly<Record<string, Numbers>>;
  /** NaN leaves a row's bound as it is. */
  min?: Readonly<Record<string, Numbers>>;
  max?: Readonly<Record<string, Numbers>>;
  /** Null leaves a row untied. */
  expr?: Readonly<Record<string, readonly (string | null)[]>>;
}

type Warn = (text: string) => void;

/** A start needs no rival if its χ² is within this factor of the neighbour's final one. */
const NEAR_ENOUGH = 4;

/** @internal */
export class RowFitter {
  readonly #model: FitModel;
  readonly #data: SeriesData;
  readonly #options: SeriesOptions;
  readonly #fixed: Map<string, Numbers>;
  readonly #min: Map<string, Numbers>;
  readonly #max: Map<string, Numbers>;
  readonly #expr: Map<string, readonly (string | null)[]>;
  /** As they are before any guess or row. */
  readonly #parameters: Parameter[];
  readonly #core: ModelCore;
  readonly #unstarted: string[];
  #isVerified = false;

  constructor(model: FitModel, data: SeriesData, options: SeriesOptions, warn: Warn) {
    const { fixed = {}, min = {}, max = {}, expr = {} } = options.perK ?? {};
    this.#model = model;
    this.#data = data;
    [this.#fixed, this.#min, this.#max] = [fixed, min, max].map((lists) => new Map(Object.entries(lists)));
    this.#expr = new Map(Object.entries(expr));
    const changes: NamedChange[] = [...listChanges(options.parameters)];
    for (const [name, list] of [...this.#fixed, ...this.#min, ...this.#max, ...this.#expr]) {
      requirePerK(`The list for ${name}`, list, data);
      changes.push({ name });
    }
    const ties = [...this.#expr].map(([name, list]) => ({ name, expr: list.findLast(Boolean) }));
    const isNamed = [...model.parameters, ...changes].some(({ name }) => name === 'k');
    const reads = ({ name, expr: text }: NamedChange): string[] =>
      namesInTie({ ...freeParameter(name), expr: text || undefined });
    if (!isNamed && [...changes, ...ties].flatMap(reads).includes('k')) {
      this.#fixed.set('k', data.k);
      changes.push({ name: 'k' });
    }
    this.#options = { ...options, nanPolicy: options.nanPolicy ?? 'omit', parameters: [...changes, ...ties] };
    const noPoints = { x: [], y: new Float64Array() };
    this.#parameters = startingParameters(model, noPoints, { ...this.#options, guess: false }, warn);
    this.#unstarted = unstartedIn(model, options).filter((name) => !this.#fixed.has(name));
    warnOfUnstarted(model, this.#parameters, this.#unstarted, warn);
    const constants = this.#parameters.map(({ name, value, vary, expr: tie }) =>
      vary || tie !== undefined || this.#fixed.has(name) || this.#expr.has(name) ? undefined : value,
    );
    this.#core = { ...model.core, model: specialised(model.core.model, constants) };
  }

  /** Starts from whichever earlier answer suits the row best, or afresh. Returns the reason if there is no fit. */
  fit(row: number, trail: Trail): FitState | string {
    const starts = startsFor(trail, row);
    const { useErrors, weights } = this.#options;
    const e = useErrors ? this.#data.e?.[row] : undefined;
    const data = { x: xOfRow(this.#data, row), y: this.#data.y[row], e, weights: e ? undefined : weights };
    const warnings: string[] = [];
    let problem: FitProblem;
    try {
      const setting = settle(this.#model, data, this.#options, (text) => warnings.push(text));
      setting.core = this.#core;
      const parameters = this.#forRow(this.#parameters, row, starts[0]);
      problem = new FitProblem(
        setting,
        withinBounds(parameters, (text) => warnings.push(text)),
      );
      requireEnoughPoints(problem);
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
    const from = (start: Float64Array, minimizer?: Minimizer): FitState =>
      summarise(problem, problem.solve(start, minimizer), warnings);
    // From a neighbour's answer, auto's restarts could only swap like parameters between rows.
    const local = problem.setting.minimizer.id === 'auto' ? levenbergMarquardt : undefined;
    let best =
      starts.length > 0
        ? from(bestStart(problem, starts, NEAR_ENOUGH * trail.sound[0].chisqr), local)
        : undefined;
    if (best && isSound(best)) return best;
    const fresh = problem.constraints.pick(this.#freshStart(problem.setting, row));
    if (!this.#isVerified) verifyJacobian(problem, fresh);
    this.#isVerified = true;
    if (trail.doubtful) best = better(best, from(bestStart(problem, [trail.doubtful]), local));
    // Only the first sound row needs a search of the data: the others have it to start from.
    const afresh = best ? problem.solve(fresh) : solveWithSecondStart(problem, this.#unstarted, fresh);
    return better(best, summarise(problem, afresh, warnings));
  }

  failedRow(row: number, message: string): SeriesRow {
    const noError = { reason: 'not-converged', text: 'the row could not be fitted' } as const;
    const own = this.#model.core.model.parameterNames.length;
    const parameters = this.#parameters.map((parameter, j) => {
      const isHeld = !parameter.vary || this.#fixed.has(parameter.name);
      const role = parameter.expr ? (j < own ? 'tied' : 'derived') : isHeld ? 'fixed' : 'free';
      return { ...parameter, role, value: NaN, start: NaN, stderr: null, noError } as const;
    });
    return {
      k: this.#data.k[row],
      success: false,
      message,
      points: 0,
      chisqr: NaN,
      redchi: NaN,
      parameters,
      warnings: [],
    };
  }

  #freshStart({ points }: Setting, row: number): number[] {
    const guessed = startingParameters(this.#model, points, this.#options, () => undefined);
    return this.#forRow(guessed, row).map(({ value }) => value);
  }

  #forRow(parameters: readonly Parameter[], row: number, start?: Float64Array): Parameter[] {
    const known = (value: number | undefined): number | undefined =>
      Number.isNaN(value ?? NaN) ? undefined : value;
    return parameters.map((parameter, j) => {
      const { name } = parameter;
      const held = this.#fixed.get(name);
      if (held && !Number.isFinite(held[row]))
        throw new InputError(`There is no value to hold ${name} at for this k.`);
      const changed = changeParameter(parameter, {
        value: held?.[row],
        vary: held && false,
        min: known(this.#min.get(name)?.[row]),
        max: known(this.#max.get(name)?.[row]),
        expr: this.#expr.has(name) ? (this.#expr.get(name)?.[row] ?? null) : undefined,
      });
      return changed.vary ? { ...changed, value: clip(start?.[j] ?? changed.value, changed) } : changed;
    });
  }
}

/** The search ends at the first start whose χ² is below `enough`. */
function bestStart(problem: FitProblem, starts: readonly Float64Array[], enough = 0): Float64Array {
  const { constraints } = problem;
  let [best, lowest] = [problem.start(), Infinity];
  for (const all of starts) {
    const start = constraints.pick(all);
    constraints.free.forEach((j, k) => (start[k] = clip(start[k], constraints.parameters[j])));
    const chisqr = problem.chisqr(start);
    if (chisqr < enough) return start;
    if (chisqr < lowest) [best, lowest] = [start, chisqr];
  }
  return best;
}

/** The first stays unless the second is really lower, so that rounding cannot swap like parameters. */
function better(first: FitState | undefined, second: FitState): FitState {
  if (!first || !Number.isFinite(first.solved.chisqr)) return second;
  const margin = second.solved.success && !first.solved.success ? 1e-6 : -1e-6;
  return second.solved.chisqr < first.solved.chisqr * (1 + margin) ? second : first;
}
