/** The local descents of one automatic fit. They share a search, a count of work and the caller's limits. */
import type { Objective } from '../../cost/objective.ts';
import { descend, type StepRule } from '../least-squares/descend.ts';
import { Geodesic } from '../least-squares/geodesic.ts';
import type { Projection } from '../least-squares/projection.ts';
import { Search } from '../least-squares/search.ts';
import { WEAK } from '../least-squares/subproblem.ts';
import { VariableProjection } from '../least-squares/varpro.ts';
import type { Task } from '../minimizer.ts';
import type { StopReason } from '../stop-reasons.ts';
import type { Finding } from './findings.ts';
import { MeteredResiduals } from './metered.ts';
import { looksLikeNoise } from './noise.ts';

export interface Course {
  method: 'geodesic' | 'projected';
  /** The descent is cut short at this many iterations, or once the fit as a whole has done this much work. */
  iterations: number;
  workLimit: number;
  /** The best fit so far. A descent that is too slow to catch up with it is given up. */
  rival?: Finding;
}

/** A descent's pace is measured over this many iterations, and extended over `PATIENCE` such stretches. */
const STRETCH = 6;
const PATIENCE = 10;

export class Descents {
  readonly meter: MeteredResiduals;
  readonly search: Search;
  iterations = 0;
  /** Set once the caller's iteration limit is reached, or the caller has asked to stop. */
  interruption: StopReason | undefined;
  readonly #task: Task;
  readonly #rules: Record<Course['method'], StepRule>;
  readonly #projection: Projection;
  readonly #lowest: { params: Float64Array; cost: number };

  constructor(task: Task, objective: Objective) {
    this.#task = task;
    this.meter = new MeteredResiduals(objective);
    const search = (this.search = new Search(this.meter, task.bounds));
    const projected = new VariableProjection(search);
    this.#rules = { geodesic: new Geodesic(search), projected };
    this.#projection = projected.projection;
    this.#lowest = { params: task.start.slice(), cost: Infinity };
  }

  /** The cost at a point once its linear parameters are solved for. */
  screen(point: Float64Array): number {
    this.search.trial.set(point);
    return this.#projection.settleTrial();
  }

  run(from: Float64Array, course: Course): Finding {
    const { search } = this;
    const { method, iterations, workLimit, rival } = course;
    const allowed = (this.#task.maxIterations ?? Infinity) - this.iterations;
    const costs: number[] = [];
    search.moveTo(from);
    const { params, stop } = descend(search, this.#rules[method], {
      maxIterations: Math.min(iterations, allowed),
      onIteration: (_params, cost) => {
        costs.push(cost);
        return this.#report() || this.meter.spent > workLimit || (rival && isHopeless(costs, rival));
      },
    });
    if (costs.length >= allowed) this.interruption ??= 'iteration-limit';
    const { cost, subproblem } = search;
    const isCutShort = stop === 'stopped-by-caller' && this.interruption !== stop;
    return {
      params,
      cost,
      lengths: search.model.lengths.slice(),
      margin: cost < Infinity ? 1e-9 * cost + Math.min(search.costNoise, cost) : 0,
      stop: isCutShort ? 'evaluation-limit' : stop,
      isRegular: subproblem.rankAt(WEAK) === search.pressed.filter((held) => !held).length,
      looksLikeNoise: looksLikeNoise(search.r),
    };
  }

  /** Tells the caller of the lowest point so far, and returns whether they want to stop. */
  #report(): boolean {
    const { x, cost } = this.search;
    const lowest = this.#lowest;
    this.iterations++;
    if (cost < lowest.cost) lowest.params.set(x);
    lowest.cost = Math.min(lowest.cost, cost);
    if (!this.#task.onIteration?.(lowest.params, lowest.cost)) return false;
    this.interruption = 'stopped-by-caller';
    return true;
  }
}

/** Costs are compared as ratios, since they often fall by orders of magnitude at a steady pace. */
function isHopeless(costs: readonly number[], rival: Finding): boolean {
  if (costs.length <= STRETCH) return false;
  const cost = costs[costs.length - 1];
  const behind = Math.log(cost / (rival.cost + rival.margin));
  return behind > 1e-3 && PATIENCE * Math.log(costs[costs.length - 1 - STRETCH] / cost) < behind;
}
