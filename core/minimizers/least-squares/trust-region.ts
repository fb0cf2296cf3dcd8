/**
 * The trust region |D h| ≤ radius, which grows while the linear model predicts the cost well and shrinks when
 * it does not. Moré (1978), Lecture Notes in Mathematics 630, section 7.
 */
import { dot } from '../../linalg/vector.ts';
import type { StepRule } from './descend.ts';
import { Scales } from './scales.ts';
import type { Search } from './search.ts';

/** The gain is the drop in cost over the drop predicted. */
const LEAST_GAIN = 1e-4;
const POOR_GAIN = 0.25;
const GOOD_GAIN = 0.75;
const MOST_REJECTIONS = 100;

export abstract class TrustRegion implements StepRule {
  protected readonly search: Search;
  protected readonly scales: Scales;
  protected radius = 0;

  constructor(search: Search) {
    this.search = search;
    this.scales = new Scales(search);
  }

  /** Sets the search's step, and returns the drop in cost that it predicts. */
  protected abstract propose(): number;

  /** The cost at the trial point, which a method may move first. */
  protected evaluate(): number {
    return this.search.evaluateTrial();
  }

  protected rescale(): void {
    this.scales.update();
  }

  protected stepLength(): number {
    return this.scales.lengthOf(this.search.step);
  }

  reset(afterStall: boolean): void {
    const { x, cost, subproblem } = this.search;
    this.scales.reset(afterStall);
    this.rescale();
    // MINPACK's 100 |D x| often leaps out of the right valley.
    // The length of the residuals has the same units as |D x|, and serves where x is near 0.
    this.radius = Math.max(this.scales.lengthOf(x), Math.sqrt(cost));
    subproblem.damping = 0;
  }

  advance(): boolean {
    const { search } = this;
    this.rescale();
    for (let rejections = 0; rejections < MOST_REJECTIONS; rejections++) {
      search.release();
      const predicted = this.propose();
      if (search.isTooSmall(predicted) || !search.placeTrial()) return false;
      // A step bent by the bounds may climb. A shorter one is nearer to the gradient, and will not.
      const drop = predicted > 0 ? search.cost - this.evaluate() : -Infinity;
      const gain = drop / Math.abs(predicted);
      this.#resize(gain, drop);
      if (gain >= LEAST_GAIN) {
        search.accept();
        return true;
      }
    }
    return false;
  }

  #resize(gain: number, drop: number): void {
    const { model, step, subproblem } = this.search;
    const length = this.stepLength();
    if (gain > POOR_GAIN) {
      if (gain < GOOD_GAIN && length >= 0.9 * this.radius) return;
      this.radius = 2 * length;
      subproblem.damping /= 2;
      return;
    }
    // Where the parabola through the two costs and the first slope has its minimum.
    const slope = dot(model.gradient, step);
    const share = drop >= 0 ? 0.5 : slope / (2 * slope + drop);
    const shrink = share > 0.1 ? Math.min(share, 0.5) : 0.1;
    this.radius = shrink * (length < this.radius ? length : this.radius);
    subproblem.damping /= shrink;
  }
}
