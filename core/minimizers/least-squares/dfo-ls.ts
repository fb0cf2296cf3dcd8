/**
 * Derivative-free Gauss-Newton. The Jacobian is that of the linear interpolant through n + 1 points, one of which
 * is replaced at each trial. The trust radius Δ stays above a resolution ρ, which is refined only when the points
 * are close and still no step succeeds. Lengths are relative to each parameter's size.
 * Cartis, Fiala, Marteau and Roberts (2019), ACM Transactions on Mathematical Software 45(3), article 32.
 */
import type { Minimizer, Solution, Task } from '../minimizer.ts';
import type { StopReason } from '../stop-reasons.ts';
import { InterpolationSet } from './interpolation-set.ts';
import { Search } from './search.ts';
import { LEAST_SQUARES_TRAITS } from './traits.ts';
import { Verdict } from './verdict.ts';

const FIRST_RESOLUTION = 0.1;
const LAST_RESOLUTION = 1e-9;
/** The spread of the points that judge the end: it balances rounding against curvature. */
const JUDGING_RADIUS = 3e-8;
const POOR_GAIN = 0.1;
const GOOD_GAIN = 0.7;
const ITERATIONS_PER_PARAMETER = 2000;
/** A parameter's unit follows its size down to this share of its starting size. */
const SMALLEST_UNIT = 1e-3;

class DerivativeFree {
  readonly search: Search;
  readonly #set: InterpolationSet;
  readonly #verdict: Verdict;
  readonly #units: Float64Array;
  readonly #smallestUnits: Float64Array;
  readonly #scales: Float64Array;
  #radius = FIRST_RESOLUTION;
  #resolution = FIRST_RESOLUTION;
  #lastTrialFailed = false;

  constructor({ objective, bounds, start }: Task) {
    const { parameterCount, residualCount } = objective;
    this.search = new Search(
      {
        parameterCount,
        residualCount,
        linearParameters: [],
        residuals: (params, out) => objective.residuals(params, out),
        jacobian: (_params, out) => this.#set.slopes(out),
      },
      bounds,
    );
    this.search.moveTo(start);
    this.#units = new Float64Array(parameterCount);
    this.#scales = new Float64Array(parameterCount);
    this.#smallestUnits = this.search.x.map((value) => SMALLEST_UNIT * Math.abs(value) || 1);
    this.#set = new InterpolationSet(this.search, this.#units);
    this.#verdict = new Verdict(this.search);
  }

  restart(): void {
    this.#radius = this.#resolution = FIRST_RESOLUTION;
    this.#lastTrialFailed = false;
    this.#followSizes();
    this.#set.surround(this.#radius);
  }

  /** One trial step, or one move that improves the set. */
  iterate(): StopReason | undefined {
    const { search } = this;
    if (search.cost === 0) return 'zero-cost';
    if (this.#resolution < LAST_RESOLUTION) return this.#judge();
    this.#followSizes();
    if (!search.linearise()) return 'non-finite-derivative';
    this.#verdict.growth.observe();
    const stray = this.#lastTrialFailed ? this.#strayPoint() : undefined;
    this.#lastTrialFailed = false;
    if (stray === undefined) this.#tryStep();
    else if (!this.#set.respread(stray, this.#spread())) this.#set.surround(this.#spread());
    return undefined;
  }

  #spread(): number {
    return Math.max(this.#resolution, 0.1 * this.#radius);
  }

  #strayPoint(): number | undefined {
    return this.#set.strayBeyond(Math.max(2 * this.#radius, 10 * this.#resolution));
  }

  #tryStep(): void {
    const { search } = this;
    do search.subproblem.trustedStep(this.#radius, this.#scales, search.step);
    while (search.holdAtBounds());
    const predicted = search.model.predictedDrop(search.step);
    search.placeTrial();
    const length = this.#set.distanceTo(search.trial);
    const isTrusted = this.#radius <= this.#resolution && this.#strayPoint() === undefined;
    const isWorthTrying = predicted > 0 && length >= 0.5 * this.#resolution;
    const gain = isWorthTrying ? (search.cost - search.evaluateTrial()) / predicted : -Infinity;

    if (gain >= GOOD_GAIN) this.#radius = Math.max(this.#radius, 2 * length);
    else if (gain >= POOR_GAIN) this.#radius = Math.max(0.5 * this.#radius, length);
    else this.#radius = 0.5 * (length < this.#radius ? length : this.#radius);
    // A point far above the others would spoil the interpolant.
    if (isWorthTrying && search.trialCost < 1e4 * search.cost) {
      const replaced = this.#set.leastUseful(Math.max(this.#radius, this.#resolution));
      if (gain > 0) search.accept();
      this.#set.replace(replaced);
    }
    this.#lastTrialFailed = gain < POOR_GAIN;
    if (isTrusted && gain <= 0) {
      this.#radius = 0.5 * this.#resolution;
      this.#resolution *= 0.1;
    }
    if (this.#radius < 1.5 * this.#resolution) this.#radius = this.#resolution;
  }

  #judge(): StopReason | undefined {
    this.#set.surround(JUDGING_RADIUS);
    if (!this.search.linearise()) return 'non-finite-derivative';
    const stop = this.#verdict.judge(false);
    if (!stop) this.restart();
    return stop;
  }

  #followSizes(): void {
    const { x, n, lower, upper } = this.search;
    for (let j = 0; j < n; j++) {
      const size = Math.max(Math.abs(x[j]), this.#smallestUnits[j]);
      this.#units[j] = Math.min(size, upper[j] - lower[j]) || size;
      this.#scales[j] = 1 / this.#units[j];
    }
  }
}

function solve(task: Task): Solution {
  const method = new DerivativeFree(task);
  const { search } = method;
  const { maxIterations = ITERATIONS_PER_PARAMETER * (search.n + 1), onIteration } = task;
  let iterations = 0;
  const end = (stop: StopReason): Solution => ({ params: search.x.slice(), stop, iterations });
  if (search.cost === Infinity) return end('non-finite-start');
  method.restart();
  while (iterations < maxIterations) {
    const stop = method.iterate();
    if (stop) return end(stop);
    iterations++;
    if (onIteration?.(search.x, search.cost)) return end('stopped-by-caller');
  }
  return end('iteration-limit');
}

export const derivativeFreeLeastSquares: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'dfo-ls',
  label: 'Derivative-free least squares',
  advice: 'For a costly or slightly noisy model with no derivatives: it needs about one evaluation a step.',
  types: ['ls', 'deriv_free', 'trust_region'],
  usesJacobian: false,
  solve,
};
