/**
 * Whether a point is a minimum. A short step or a flat simplex does not show that: in a narrow valley both
 * happen far from one. The residuals' linear model does, whatever the units, so it judges every general method.
 */
import type { Objective } from '../../cost/objective.ts';
import { Axis } from '../../derivatives/axis.ts';
import { Differences, largestFinite } from '../../derivatives/differences.ts';
import { jacobianByColumns } from '../../derivatives/numerical.ts';
import type { Bounds } from '../../problem/problem.ts';
import { descend } from '../least-squares/descend.ts';
import { LevenbergMarquardt } from '../least-squares/lm.ts';
import { type Residuals, Search } from '../least-squares/search.ts';
import { STOP_REASONS, type StopReason } from '../stop-reasons.ts';
import type { Point } from './box.ts';

/** At a minimum, no step lowers the cost by this share. That leaves 1e-4 √(m - n) standard errors to go. */
const NOTABLE_DROP = 1e-8;
/** Residuals below this share of the model's size are as good as 0, if the cost fell to this share of the first. */
const EXACT_FIT = 1e-11;
const EXACT_DROP = 1e-18;
/** A unit column this near to the span of the others marks a valley that may have no end. */
const WEAK = [1e-5, 1e-7, 1e-9];
/** A valley is level where the cost rises by less than this share. */
const LEVEL = 1e-3;
const WEAKENING = 30;
/** Doubling a parameter should move the residuals by this share of their length, or it may be on a plateau. */
const FELT = 1e-3;
/** Shares of a parameter's start. */
const VANISHED = 1e-5;
const RUNAWAY_GROWTH = 50;
const VAST_GROWTH = 1e30;
/** Enough for Gauss-Newton steps to settle where residuals are large. */
const MOST_TEST_STEPS = 200;

/** A lower point nearby, or the reason why the search ends here. */
export type Finding = Float64Array | StopReason | 'minimum' | 'degenerate-minimum';

export class Audit {
  /** Whether Levenberg-Marquardt steps have led to a lower point, which is then not the method's own doing. */
  hasLentSteps = false;
  readonly #search: Search;
  readonly #start: Float64Array;
  readonly #startCost: number;

  constructor(squares: Objective, start: Point, bounds: Bounds | undefined, usesJacobian: boolean) {
    this.#search = new Search(usesJacobian ? squares : differenced(squares, bounds), bounds);
    this.#start = start.params;
    this.#startCost = start.cost;
  }

  /** Whether the linear model promises nothing notable. It tries no step. */
  isLevel(params: Float64Array): boolean {
    return this.#lineariseAt(params) && this.#search.subproblem.newtonDrop() <= this.#margin();
  }

  /**
   * Whether the residuals and all the parameters have shrunk to nothing together. Beside such a root, a step can
   * always lower the cost by a notable share, and the model has no size of its own to measure the residuals by.
   */
  hasVanished(params: Float64Array): boolean {
    const start = this.#start;
    const hasShrunk = params.every((value, j) => Math.abs(value) <= VANISHED * (Math.abs(start[j]) || 1));
    if (!hasShrunk || !this.#lineariseAt(params)) return false;
    const { model, cost } = this.#search;
    const firstSize = start.reduce((sum, value, j) => sum + Math.abs(value) * model.lengths[j], 0);
    return this.#isWeak() && cost <= (EXACT_FIT * firstSize) ** 2;
  }

  examine(params: Float64Array): Finding {
    const search = this.#search;
    if (!this.#lineariseAt(params)) return 'non-finite-derivative';
    if (this.#isExactFit()) return 'zero-cost';
    const margin = this.#margin();
    if (this.#findsGentleDrop(margin)) return search.trial.slice();
    if (this.#isPlainMinimum(margin)) return 'minimum';

    // Saddles, plateaus and curved valleys need the closer look that the least-squares methods take.
    const weakness = this.#weakness(1);
    const goal = search.cost - margin;
    const stop = this.#descendTo(goal);
    if (search.cost < goal) return this.#lend();
    if (stop === 'iteration-limit') return 'no-progress';
    if (STOP_REASONS[stop].flag !== 0) return stop;
    if (this.#hasRunAway(params, weakness)) return 'diverged';
    if (weakness[0] > 0 && this.#findsWayOutOfValley(params, goal)) return this.#lend();
    return weakness[1] > 0 ? 'degenerate-minimum' : 'minimum';
  }

  #lend(): Float64Array {
    this.hasLentSteps = true;
    return this.#search.x.slice();
  }

  #descendTo(goal: number): StopReason {
    const limits = {
      maxIterations: MOST_TEST_STEPS,
      onIteration: (_: Float64Array, cost: number) => cost < goal,
    };
    return descend(this.#search, new LevenbergMarquardt(this.#search), limits).stop;
  }

  /**
   * A level valley may lead downhill further on. Where two decays have merged, only the sum of their amplitudes
   * matters; once one of those changes sign, the rates can part again.
   */
  #findsWayOutOfValley(params: Float64Array, goal: number): boolean {
    const search = this.#search;
    const { subproblem, step } = search;
    this.#lineariseAt(params);
    const rank = subproblem.rankAt(WEAK[0]);
    const level = (1 + LEVEL) * search.cost;
    const exits: Float64Array[] = [];
    for (let k = rank; k < subproblem.count; k++) {
      subproblem.valleyDirection(k, rank, step.fill(0));
      // Where the two parameters that change fastest pass through 0.
      const [first, second] = Array.from(params, (value, j) => -value / step[j])
        .filter(Number.isFinite)
        .sort((a, b) => Math.abs(a) - Math.abs(b));
      for (const share of [(first + second) / 2, 2 * first - second]) {
        if (search.placeTrial(share) && search.evaluateTrial() < level) exits.push(search.trial.slice());
      }
    }
    return exits.some((exit) => {
      search.moveTo(exit);
      this.#descendTo(goal);
      return search.cost < goal;
    });
  }

  #lineariseAt(params: Float64Array): boolean {
    this.#search.moveTo(params);
    return this.#search.linearise();
  }

  #margin(): number {
    const { cost, costNoise } = this.#search;
    return NOTABLE_DROP * cost + Math.min(4 * costNoise, 1e-3 * cost);
  }

  /** Beside a pole the slopes are huge too, but there a small change does not make the fit far worse on both sides. */
  #isExactFit(): boolean {
    const search = this.#search;
    const { x, step, model, cost, pressed } = search;
    if (cost > Math.min((EXACT_FIT * search.modelSize) ** 2, EXACT_DROP * this.#startCost)) return false;
    if (search.missesData()) return false;
    const effects = x.map((value, j) => (pressed[j] ? 0 : Math.abs(value) * model.lengths[j]));
    const strongest = effects.indexOf(Math.max(...effects));
    step.fill(0)[strongest] = 1e4 * EXACT_FIT * x[strongest];
    return [1, -1].every((side) => !search.placeTrial(side) || search.evaluateTrial() > 1e4 * cost);
  }

  /** Tries a step just long enough to prove the point, so that the audit does not do the method's work. */
  #findsGentleDrop(margin: number): boolean {
    const search = this.#search;
    const { subproblem, model, step } = search;
    if (subproblem.newtonDrop() <= margin) return false;
    for (let damping = 1e10; damping > 1e-24; damping /= 10) {
      subproblem.dampedStep(damping, model.lengths, step);
      if (model.predictedDrop(step) < 2 * margin) continue;
      return search.placeTrial() && search.evaluateTrial() < search.cost - margin;
    }
    return false;
  }

  /** Whether the linear model promises nothing, and sees every parameter well enough to be believed. */
  #isPlainMinimum(margin: number): boolean {
    const { x, model, cost, subproblem } = this.#search;
    const isFelt = x.every((value, j) => Math.abs(value) * model.lengths[j] > FELT * Math.sqrt(cost));
    return isFelt && !this.#isWeak() && subproblem.newtonDrop() <= margin;
  }

  #isWeak(): boolean {
    return this.#weakness(1)[0] > 0;
  }

  /** How many directions the data all but fail to determine, at each level of `WEAK` times a factor. */
  #weakness(factor: number): number[] {
    const { subproblem } = this.#search;
    return WEAK.map((tolerance) => subproblem.count - subproblem.rankAt(factor * tolerance));
  }

  /** A redundant or badly conditioned model is as weak at its start; one that ran down an endless valley was not. */
  #hasRunAway(params: Float64Array, weakness: number[]): boolean {
    const growth = largestFinite(params.map((value, j) => value / (this.#start[j] || 1)));
    if (weakness[0] === 0 || growth < RUNAWAY_GROWTH) return false;
    if (growth > VAST_GROWTH || !this.#lineariseAt(this.#start)) return true;
    return this.#weakness(WEAKENING).some((before, level) => before < weakness[level]);
  }
}

/** The residuals with a Jacobian by differences, so that a method that needs no derivatives asks for none. */
function differenced(squares: Objective, bounds: Bounds | undefined): Residuals {
  const { parameterCount: n, residualCount: m } = squares;
  // Residuals carry the rounding error of the model's far larger values. Adding that size makes the steps suit it.
  let modelSize = 0;
  const raised = (params: Float64Array, out: Float64Array): void => {
    squares.residuals(params, out);
    for (let i = 0; i < m; i++) out[i] += modelSize;
  };
  const axis = new Axis(raised, m, n, bounds);
  const differences = new Differences(axis, 0);
  const byColumns = jacobianByColumns(axis, (out) => differences.adapt(out));
  return {
    parameterCount: n,
    residualCount: m,
    linearParameters: [],
    residuals: (params, out) => squares.residuals(params, out),
    jacobian(params, out) {
      for (let pass = 0; pass < 2; pass++) {
        byColumns(params, out);
        const size = largestFinite(params.map((p, j) => p * largestFinite(out.subarray(j * m, (j + 1) * m))));
        const wasFair = size <= 10 * modelSize && modelSize <= 10 * size;
        modelSize = size;
        if (wasFair) return;
      }
    },
  };
}
