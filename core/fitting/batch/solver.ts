/** Fits curves one after another. Nothing carries over between them, so no answer depends on its neighbours. */
import { canCompile } from '../../kernel/index.ts';
import { CarefulFit } from './careful-fit.ts';
import { Curve } from './curve.ts';
import { Estimate } from './estimate.ts';
import { QuickFit } from './quick-fit.ts';
import { emptyResults, type RowResults, type Rows } from './rows.ts';
import { clipToBounds, type Setup } from './setup.ts';
import { StartSearch } from './start-search.ts';
import { STATUS } from './statuses.ts';

/** The code of the fused kernel grows as the cube of this. */
const MOST_FUSED_PARAMETERS = 40;
/** A fit that needs more is in a narrow valley, where QR does better. */
const MOST_QUICK_ITERATIONS = 60;

export class BatchSolver {
  readonly #setup: Setup;
  readonly #curve: Curve;
  readonly #start: Float64Array;
  readonly #estimate: Estimate;
  readonly #careful: CarefulFit;
  readonly #quick: QuickFit | undefined;
  readonly #search: StartSearch | undefined;
  /** For each parameter of the model, its place in the results. */
  readonly #places: Int32Array;

  constructor(setup: Setup) {
    const { model, x, start, lower, unknown, parameterNames } = setup;
    this.#setup = setup;
    this.#curve = new Curve(x[0].length);
    this.#start = start.slice();
    this.#estimate = new Estimate(start.length, lower.length);
    this.#careful = new CarefulFit(setup, this.#curve);
    this.#places = Int32Array.from(model.parameterNames, (name) => parameterNames.indexOf(name));
    if (model.expression && lower.length <= MOST_FUSED_PARAMETERS && canCompile()) {
      this.#quick = new QuickFit(model.expression, setup, this.#curve);
      if (unknown.length) this.#search = new StartSearch(model.expression, setup, this.#curve, this.#quick);
    }
  }

  solve(rows: Rows): RowResults {
    const results = emptyResults(rows.count, this.#places.length);
    const starts = this.#setup.model.parameterNames.map((name) => rows.starts.get(name));
    for (let row = 0; row < rows.count; row++) this.#record(results, row, this.#fit(rows, starts, row));
    return results;
  }

  #fit(rows: Rows, starts: readonly (ArrayLike<number> | undefined)[], row: number): number {
    const setup = this.#setup;
    const start = this.#start;
    const estimate = this.#estimate;
    const n = setup.lower.length;
    estimate.iterations = 0;
    if (!this.#curve.read(rows, row) || this.#curve.used < n) return STATUS['bad-data'];
    for (let j = 0; j < start.length; j++) {
      const own = starts[j];
      const value = own ? own[row] : setup.start[j];
      if (!Number.isFinite(value)) return STATUS['bad-start'];
      start[j] = j < n ? clipToBounds(setup, j, value) : value;
    }
    if (setup.unknown.length) this.#findStart();
    for (let j = 0; j < start.length; j++) estimate.params[j] = start[j];

    const isSettled = this.#quick?.descend(estimate, Math.min(MOST_QUICK_ITERATIONS, setup.maxIterations));
    const status = isSettled ? STATUS.converged : this.#fitCarefully();
    return status === STATUS.converged && estimate.cost <= this.#curve.rounding ** 2
      ? this.#judgeExactFit()
      : status;
  }

  /** A peak fitted to a flat line has a height of mere rounding, and would seem to have a well-known width. */
  #judgeExactFit(): number {
    const estimate = this.#estimate;
    const { params, variances } = estimate;
    let hasChanged = false;
    for (const j of this.#setup.model.linearParameters ?? []) {
      if (j >= variances.length || Math.abs(params[j]) > Math.sqrt(variances[j]) * this.#curve.rounding)
        continue;
      params[j] = clipToBounds(this.#setup, j, 0);
      hasChanged = true;
    }
    return !hasChanged || this.#quick?.descend(estimate, 0)
      ? STATUS.converged
      : this.#careful.judge(estimate);
  }

  #findStart(): void {
    const { guess, x, unknown, model } = this.#setup;
    if (guess) {
      const { y, weights } = this.#curve;
      const used = (values: Float64Array): Float64Array => values.filter((_, i) => weights[i] > 0);
      const guesses = guess(x.map(used), used(y));
      for (const j of unknown) {
        const value = guesses.get(model.parameterNames[j]) ?? NaN;
        if (Number.isFinite(value)) this.#start[j] = clipToBounds(this.#setup, j, value);
      }
    }
    this.#search?.improve(this.#start);
  }

  /** Goes on from where the quick fit stopped. If that fails, the quick fit may have strayed, so it starts over. */
  #fitCarefully(): number {
    const estimate = this.#estimate;
    const hasMoved = estimate.iterations > 0;
    const status = this.#careful.descend(estimate);
    if (status === STATUS.converged || !hasMoved || estimate.iterations >= this.#setup.maxIterations)
      return status;
    const { cost } = estimate;
    const params = estimate.params.slice();
    estimate.params.set(this.#start);
    const second = this.#careful.descend(estimate);
    if (estimate.cost < cost) return second;
    estimate.params.set(params);
    estimate.cost = cost;
    return status;
  }

  #record(results: RowResults, row: number, status: number): void {
    const { lower, upper, absoluteSigma } = this.#setup;
    const { params, variances, cost, iterations } = this.#estimate;
    const places = this.#places;
    const hasBegun = status !== STATUS['bad-data'] && status !== STATUS['bad-start'];
    const freedom = this.#curve.used - lower.length;
    const scatter = absoluteSigma ? 1 : freedom > 0 ? cost / freedom : NaN;
    const scale = status === STATUS.converged ? scatter : NaN;
    let isAtBound = false;
    for (let j = 0; j < places.length; j++) {
      const at = row * places.length + places[j];
      results.values[at] = hasBegun ? params[j] : NaN;
      if (j >= lower.length) continue;
      results.stderr[at] = scale >= 0 ? Math.sqrt(variances[j] * scale) : NaN;
      isAtBound ||= params[j] <= lower[j] || params[j] >= upper[j];
    }
    results.cost[row] = hasBegun ? cost : NaN;
    results.iterations[row] = iterations;
    results.status[row] = isAtBound && status === STATUS.converged ? STATUS['at-bound'] : status;
  }
}
