import type { Objective } from '../../cost/objective.ts';
import { allFinite } from '../../linalg/vector.ts';
import type { Task } from '../minimizer.ts';

export interface Point {
  readonly params: Float64Array;
  readonly cost: number;
}

/** An objective with its bounds, whose costs can be compared: outside the model's domain they are Infinity. */
export class Box {
  readonly objective: Objective;
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  constructor({ objective, start, bounds }: Task) {
    this.objective = objective;
    this.lower = start.map((_, j) => bounds?.lower[j] ?? -Infinity);
    this.upper = start.map((_, j) => bounds?.upper[j] ?? Infinity);
  }

  clamp(j: number, value: number): number {
    return Math.min(Math.max(value, this.lower[j]), this.upper[j]);
  }

  cost(params: Float64Array): number {
    const cost = allFinite(params) ? this.objective.cost(params) : NaN;
    return Number.isFinite(cost) ? cost : Infinity;
  }

  /** The nearest point within the bounds. */
  pointAt(wanted: Float64Array): Point {
    const params = wanted.map((value, j) => this.clamp(j, value));
    return { params, cost: this.cost(params) };
  }
}
