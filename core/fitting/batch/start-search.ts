/**
 * Finds a start for a curve from that curve alone. Random values of the nonlinear parameters are ranked by
 * their cost once the linear ones are solved for, and the best few are followed downhill. Rounds of that go on
 * until two descents agree on the lowest cost and its residuals look like noise, or nearly all agree.
 */
import type { Expression } from '../../expression/graph.ts';
import type { Evaluator } from '../../models/model.ts';
import { Candidates } from './candidates.ts';
import type { Curve } from './curve.ts';
import { Estimate } from './estimate.ts';
import { Projection } from './projection.ts';
import type { QuickFit } from './quick-fit.ts';
import type { Setup } from './setup.ts';

const CANDIDATES_PER_PARAMETER = 32;
const DESCENTS_PER_ROUND = 4;
const ITERATIONS_PER_DESCENT = 40;
const MOST_ROUNDS = 16;
/** Early rounds try no feature finer than the sampling can show, so that a frequency is found before its aliases. */
const COARSE_ROUNDS = 3;
/** The 95% point of χ² with two degrees of freedom. */
const NOISE_LIMIT = 6;
const SAME_COST = 1e-6;
/** Residuals within this factor of rounding count as none. */
const EXACT = 300;

interface Candidate {
  params: Float64Array;
  cost: number;
}

export class StartSearch {
  readonly #setup: Setup;
  readonly #curve: Curve;
  readonly #quick: QuickFit;
  readonly #candidates: Candidates;
  readonly #nonlinear: number[];
  readonly #projection: Projection;
  readonly #trial: Estimate;
  readonly #evaluator: Evaluator;
  readonly #values: Float64Array;
  readonly #alongX: number[];

  constructor(expression: Expression, setup: Setup, curve: Curve, quick: QuickFit) {
    const { model, unknown, x, start, lower } = setup;
    this.#setup = setup;
    this.#curve = curve;
    this.#quick = quick;
    this.#candidates = new Candidates(expression, setup, curve);
    const linear = unknown.filter((j) => model.linearParameters?.includes(j));
    this.#nonlinear = unknown.filter((j) => !linear.includes(j));
    this.#projection = new Projection(expression, setup, curve, linear);
    this.#trial = new Estimate(start.length, lower.length);
    this.#evaluator = model.bind(x);
    this.#values = new Float64Array(x[0].length);
    this.#alongX = [...x[0].keys()].sort((i, j) => x[0][i] - x[0][j]);
  }

  /** Replaces the unknown parameters of `start`, whose present values are the first candidate. */
  improve(start: Float64Array): void {
    const given = start.slice();
    this.#projection.load();
    this.#projection.solve(start);
    if (this.#nonlinear.length === 0) return;

    const floor = (EXACT * this.#curve.rounding) ** 2;
    let best: Candidate = { params: start, cost: Infinity };
    let agreeing = 0;
    this.#candidates.restart();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const shortlist = this.#shortlist(given, round < COARSE_ROUNDS ? 2 : 0.3);
      if (round === 0) shortlist.unshift(best);
      for (const { params } of shortlist) {
        const end = this.#descend(params);
        if (end.cost < best.cost * (1 - SAME_COST) - floor) [best, agreeing] = [end, 1];
        else if (end.cost <= best.cost * (1 + SAME_COST) + floor) agreeing++;
      }
      const isOnlyMinimum = round > 0 && agreeing >= 0.75 * DESCENTS_PER_ROUND * (round + 1);
      if (best.cost <= floor || isOnlyMinimum || (agreeing > 1 && this.#leavesNoise(best.params))) break;
    }
    start.set(this.#withPlainSigns(best, floor));
  }

  #shortlist(given: Float64Array, finest: number): Candidate[] {
    const shortlist: Candidate[] = [];
    const params = given.slice();
    this.#projection.load();
    for (let left = CANDIDATES_PER_PARAMETER * this.#nonlinear.length; left > 0; left--) {
      for (const j of this.#nonlinear) params[j] = this.#candidates.draw(j, finest);
      const cost = this.#projection.solve(params);
      if (cost >= (shortlist[DESCENTS_PER_ROUND - 1]?.cost ?? Infinity)) continue;
      const place = shortlist.findLastIndex((other) => other.cost <= cost) + 1;
      shortlist.splice(place, 0, { params: params.slice(), cost });
    }
    return shortlist.slice(0, DESCENTS_PER_ROUND);
  }

  #descend(params: Float64Array): Candidate {
    const trial = this.#trial;
    trial.params.set(params);
    trial.iterations = 0;
    this.#quick.descend(trial, ITERATIONS_PER_DESCENT);
    return { params: trial.params.slice(), cost: trial.cost };
  }

  /** Whether residuals one and two points apart are uncorrelated (Box and Pierce 1970). */
  #leavesNoise(params: Float64Array): boolean {
    const { y, weights, used } = this.#curve;
    this.#evaluator.values(params, this.#values);
    let [previous, beforeThat, squares, near, far] = [0, 0, 0, 0, 0];
    for (const i of this.#alongX) {
      if (weights[i] === 0) continue;
      const residual = weights[i] * (y[i] - this.#values[i]);
      squares += residual * residual;
      near += residual * previous;
      far += residual * beforeThat;
      beforeThat = previous;
      previous = residual;
    }
    // Fitting itself leaves a negative correlation, of about one part in m for each parameter.
    const bias = this.#setup.lower.length / used;
    return used * ((near / squares + bias) ** 2 + (far / squares + bias) ** 2) < NOISE_LIMIT;
  }

  /** Makes positive each parameter whose sign does not matter, such as the width of a Gaussian. */
  #withPlainSigns({ params, cost }: Candidate, floor: number): Float64Array {
    this.#projection.load();
    return this.#nonlinear.reduce((kept, j) => {
      if (!(kept[j] < 0 && -kept[j] <= this.#setup.upper[j])) return kept;
      const flipped = kept.with(j, -kept[j]);
      this.#projection.solve(flipped);
      return this.#projection.costAt(flipped) <= cost * (1 + SAME_COST) + floor ? flipped : kept;
    }, params);
  }
}
