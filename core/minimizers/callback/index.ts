/**
 * The seven functions of torchimize 0.0.16, for residuals that are given as callbacks rather than formulas.
 * In a batch, each row behaves as the single solver would, with its own damping and its own stop.
 */
import { gram, multiplyTransposed } from '../../linalg/matrix.ts';
import { STOP_REASONS, type StopReason } from '../stop-reasons.ts';
import {
  type BatchOptions,
  type BatchResiduals,
  type Callback,
  CALLBACK_NAMES,
  type CallbackOptions,
  DAMPING_NAMES,
  type DampingOptions,
  GAUSS_NEWTON_NAMES,
  type GaussNewtonOptions,
  type Jacobian,
  type Settings,
  settingsFrom,
  type Vector,
} from './options.ts';
import { Row } from './row.ts';
import { batchSystem, singleSystem, type System, toArrays } from './system.ts';

export interface SolverOutcome {
  p: number[];
  /** The sum of squared residuals, weighted by `wvec`. */
  cost: number;
  success: boolean;
  stop: StopReason;
  /** Steps tried, rejected ones included. */
  steps: number;
  warnings: string[];
}

export interface SolverResult extends SolverOutcome {
  /** The start, then the point after each step. */
  iterates: number[][];
}

export interface ParallelSolverResult {
  /** The last point of each row. */
  p: number[][];
  /** Indexed [step][row][parameter], without the start. A row that has stopped repeats its last point. */
  iterates: number[][][];
  rows: SolverOutcome[];
}

export interface NewtonTerms {
  p: number[][];
  /** The residuals, without weights. */
  f: number[][][];
  /** Σ w Jᵀf for each row. */
  g: number[][];
  /** Σ w JᵀJ for each row. */
  H: number[][][];
}

type SingleFunction<Args extends unknown[]> = Callback<number[], Vector, Args>;
type SingleOptions<Args extends unknown[]> = CallbackOptions<number[], Jacobian, Args>;
type BatchFunction<Args extends unknown[]> = Callback<number[][], BatchResiduals, Args>;

const SINGULAR = 'JᵀJ was singular, so the shortest of the equally good steps was taken.';

function outcomeOf({ p, cost, steps, wasSingular, stop = 'iteration-limit' }: Row): SolverOutcome {
  const success = STOP_REASONS[stop].flag === 0;
  return { p: Array.from(p), cost, success, stop, steps, warnings: wasSingular ? [SINGULAR] : [] };
}

/** Steps all rows together, so that each step calls the functions once. */
function solveRows(system: System, settings: Settings, isDamped: boolean): ParallelSolverResult {
  const f = system.residuals(system.start);
  const rows = system
    .jacobians(system.start, f)
    .map((J, b) => new Row(system.start[b], f[b], J, settings, isDamped));
  const points = (): Float64Array[] => rows.map(({ p }) => p);
  const iterates: number[][][] = [];
  while (iterates.length < settings.maxIter && rows.some(({ stop }) => !stop)) {
    const trials = rows.map((row) => (row.stop ? row.p : row.propose()));
    const moved = system
      .residuals(trials)
      .map((tried, b) => !rows[b].stop && rows[b].consider(trials[b], tried));
    const jacobians = moved.includes(true)
      ? system.jacobians(
          points(),
          rows.map((row) => row.f),
        )
      : [];
    rows.forEach((row, b) => {
      if (moved[b]) row.linearise(jacobians[b]);
      if (!row.stop) row.checkStop();
    });
    iterates.push(toArrays(points()));
  }
  return { p: toArrays(points()), iterates, rows: rows.map(outcomeOf) };
}

function solveOne(settings: Settings, system: System, isDamped: boolean): SolverResult {
  // The start counts as an iterate.
  const { iterates, rows } = solveRows(system, { ...settings, maxIter: settings.maxIter - 1 }, isDamped);
  return { ...rows[0], iterates: [...toArrays(system.start), ...iterates.map(([p]) => p)] };
}

/** Gauss-Newton. Every step is taken, even one that raises the cost. */
export function lsqGna<Args extends unknown[] = []>(
  p: Vector,
  fn: SingleFunction<Args>,
  options: SingleOptions<Args> & GaussNewtonOptions = {},
): SolverResult {
  return solveOne(settingsFrom(options, GAUSS_NEWTON_NAMES), singleSystem(p, fn, options), false);
}

/** Levenberg-Marquardt. */
export function lsqLma<Args extends unknown[] = []>(
  p: Vector,
  fn: SingleFunction<Args>,
  options: SingleOptions<Args> & DampingOptions = {},
): SolverResult {
  return solveOne(settingsFrom(options, DAMPING_NAMES), singleSystem(p, fn, options), true);
}

/** Gauss-Newton on each row of p. */
export function lsqGnaParallel<Args extends unknown[] = []>(
  p: ArrayLike<Vector>,
  fn: BatchFunction<Args>,
  options: BatchOptions<Args> & GaussNewtonOptions = {},
): ParallelSolverResult {
  const settings = settingsFrom(options, [...GAUSS_NEWTON_NAMES, 'wvec']);
  return solveRows(batchSystem(p, fn, options), settings, false);
}

/** Levenberg-Marquardt on each row of p. */
export function lsqLmaParallel<Args extends unknown[] = []>(
  p: ArrayLike<Vector>,
  fn: BatchFunction<Args>,
  options: BatchOptions<Args> & DampingOptions = {},
): ParallelSolverResult {
  const settings = settingsFrom(options, [...DAMPING_NAMES, 'wvec']);
  return solveRows(batchSystem(p, fn, options), settings, true);
}

/** Each row of p after exactly `maxIter` Gauss-Newton steps. A row that stops being finite comes back as NaN. */
export function lsqGnaParallelPlain<Args extends unknown[] = []>(
  p: ArrayLike<Vector>,
  fn: BatchFunction<Args>,
  options: BatchOptions<Args> & Pick<GaussNewtonOptions, 'l' | 'maxIter'> = {},
): number[][] {
  const settings = settingsFrom(options, [...CALLBACK_NAMES, 'wvec', 'l', 'maxIter']);
  const { rows } = solveRows(batchSystem(p, fn, options), { ...settings, ftol: 0, ptol: 0, gtol: 0 }, false);
  return rows.map((row) => (row.stop === 'iteration-limit' ? row.p : row.p.fill(NaN)));
}

/** The terms of the Gauss-Newton equations H h = -g at each row of p. It takes no step. */
export function newtonStepParallel<Args extends unknown[] = []>(
  p: ArrayLike<Vector>,
  fn: BatchFunction<Args>,
  options: BatchOptions<Args> = {},
): NewtonTerms {
  settingsFrom(options, [...CALLBACK_NAMES, 'wvec']);
  const { start, unweighted, residuals, jacobians } = batchSystem(p, fn, options);
  const terms: NewtonTerms = { p: toArrays(start), f: Array.from(unweighted(start), toArrays), g: [], H: [] };
  const weighted = residuals(start);
  const n = start[0].length;
  const [g, H] = [new Float64Array(n), new Float64Array(n * n)];
  jacobians(start, weighted).forEach((J, b) => {
    multiplyTransposed(J, weighted[b], g);
    gram(J, weighted[b].length, n, H);
    terms.g.push(Array.from(g));
    terms.H.push(Array.from(g, (_, j) => Array.from(H.subarray(j * n, (j + 1) * n))));
  });
  return terms;
}

/** Returns true if p, the functions' results and `wvec` fit together, or throws an InputError naming the misfit. */
export function testFunDimsParallel<Args extends unknown[] = []>(
  p: ArrayLike<Vector>,
  fn: BatchFunction<Args>,
  options: BatchOptions<Args> = {},
): true {
  settingsFrom(options, [...CALLBACK_NAMES, 'wvec']);
  const { start, residuals, jacobians } = batchSystem(p, fn, options);
  const f = residuals(start);
  if (options.jacFunction) jacobians(start, f);
  return true;
}
