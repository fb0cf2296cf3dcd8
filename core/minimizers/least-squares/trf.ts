/**
 * The trust-region reflective method. Iterates keep off the bounds: the trust region narrows towards the bound
 * that the gradient g points at, the model gains a curvature C = |g| / distance there, and a step that meets a
 * bound competes with its reflection and with the steepest descent. Without bounds it is Levenberg-Marquardt.
 * Branch, Coleman and Li (1999), SIAM Journal on Scientific Computing 21(1), 1-23.
 */
import { addScaled, dot, scaleInto } from '../../linalg/vector.ts';
import type { Minimizer } from '../minimizer.ts';
import { solverOf } from './descend.ts';
import { LinearModel } from './linear-model.ts';
import { Scales } from './scales.ts';
import { Subproblem } from './subproblem.ts';
import { LEAST_SQUARES_TRAITS } from './traits.ts';
import { TrustRegion } from './trust-region.ts';

/** A step goes this share of the way to a bound. */
const STEP_BACK = 0.995;
/** A parameter is put on its bound once the rest of the way is worth less than this share of the cost. */
const ARRIVED = 1e-8;

class Reflective extends TrustRegion {
  /** The model with the rows √C added, and the scales of the narrowed region. */
  readonly #model = new LinearModel(this.search.n);
  readonly #subproblem = new Subproblem(this.#model);
  readonly #narrowed = new Scales(this.search);
  readonly #rows = new Float64Array(2 * this.search.n ** 2);
  readonly #targets = new Float64Array(2 * this.search.n);

  override advance(): boolean {
    return this.#settleOnBounds() || super.advance();
  }

  protected override rescale(): void {
    super.rescale();
    const { n, model, pressed, cost } = this.search;
    for (let j = 0; j < n; j++) {
      const distance = pressed[j] ? Infinity : this.#distanceDownhill(j);
      const scale = this.scales.values[j];
      this.#narrowed.values[j] =
        scale && scale / Math.sqrt(Math.min(1, (distance * scale) / Math.sqrt(cost)));
      for (let i = 0; i <= j; i++) this.#rows[2 * n * j + i] = model.triangle[(n + 1) * j + i];
      this.#rows[2 * n * j + n + j] = Math.sqrt(Math.abs(model.gradient[j]) / distance);
      this.#targets[j] = model.triangle[(n + 1) * n + j];
    }
    this.#model.set(this.#rows, this.#targets);
    this.#subproblem.select(pressed);
  }

  protected override stepLength(): number {
    return this.#narrowed.lengthOf(this.search.step);
  }

  protected propose(): number {
    const { step, n, model } = this.search;
    this.#subproblem.trustedStep(this.radius, this.#narrowed.values, step);
    const origin = new Float64Array(n);
    const [share, blocked] = this.#shareToBound(origin, step);
    if (share < 1) {
      const atBound = step.map((value) => share * value);
      const reflected = step.map((value, j) => (j === blocked ? -value : value));
      const downhill = new Float64Array(n);
      this.#subproblem.cauchyStep(this.#narrowed.values, downhill);
      scaleInto(step, STEP_BACK, atBound);
      for (const rival of [this.#lowestOnRay(atBound, reflected), this.#lowestOnRay(origin, downhill)]) {
        if (this.#model.predictedDrop(rival) > this.#model.predictedDrop(step)) step.set(rival);
      }
    }
    return model.predictedDrop(step);
  }

  /** The model's lowest point on a ray, inside the trust region and off the bounds. */
  #lowestOnRay(from: Float64Array, direction: Float64Array): Float64Array {
    const model = this.#model;
    const slope = dot(model.gradient, direction) + model.curvature(from, direction);
    const furthest = Math.min(
      this.#narrowed.reach(from, direction, this.radius),
      STEP_BACK * this.#shareToBound(from, direction)[0],
    );
    const lowest = -slope / model.curvature(direction, direction);
    const point = new Float64Array(from.length);
    if (lowest > 0) addScaled(point, from, Math.min(lowest, furthest), direction);
    return point;
  }

  /** How far x + from can go in a direction, and which parameter then meets its bound. */
  #shareToBound(from: Float64Array, direction: Float64Array): [number, number] {
    const { x, lower, upper } = this.search;
    let first: [number, number] = [Infinity, -1];
    direction.forEach((change, j) => {
      const share = Math.abs(((change < 0 ? lower[j] : upper[j]) - x[j] - from[j]) / change);
      if (share < first[0]) first = [share, j];
    });
    return first;
  }

  #distanceDownhill(j: number): number {
    const { x, lower, upper, model } = this.search;
    return model.gradient[j] > 0 ? x[j] - lower[j] : upper[j] - x[j];
  }

  /** Interior steps only ever approach a minimum on a bound. This takes the last step. */
  #settleOnBounds(): boolean {
    const { search } = this;
    const { step, model, cost } = search;
    search.release();
    for (let j = 0; j < search.n; j++) {
      const distance = this.#distanceDownhill(j);
      const slope = Math.abs(model.gradient[j]);
      const isPressing = distance * model.lengths[j] ** 2 < slope;
      if (isPressing && distance * slope < ARRIVED * cost)
        step[j] = model.gradient[j] > 0 ? -Infinity : Infinity;
    }
    if (!search.placeTrial() || search.evaluateTrial() > cost) return false;
    search.accept();
    return true;
  }
}

export const trustRegionReflective: Minimizer = {
  ...LEAST_SQUARES_TRAITS,
  id: 'trf',
  label: 'Trust-region reflective',
  advice: 'For bounded fits in which a parameter should not touch its bound on the way, as a width at 0.',
  types: ['ls', 'trust_region'],
  solve: solverOf(Reflective),
};
