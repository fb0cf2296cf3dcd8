/**
 * Steps that satisfy the strong Wolfe conditions, by bracketing and interpolation.
 * Nocedal and Wright (2006), Numerical Optimization, algorithms 3.5 and 3.6.
 */
import { addScaled, dot, norm, scaleInto } from '../../linalg/vector.ts';
import type { Landscape } from './landscape.ts';

/** A step length, with the cost and the slope there. The slope is NaN if it was not needed. */
interface Trial {
  step: number;
  cost: number;
  slope: number;
}

const SUFFICIENT_DECREASE = 1e-4;
const MOST_TRIALS = 40;
const EXPANSION = 4;
/** With no curvature known, a step moves the parameters by this share of their scales. */
const BLIND_STEP = 0.1;
/** No first trial moves the parameters by more than this many times their size. */
const BOLDEST_STEP = 1;

export class LineSearch {
  /** At the landscape's point. */
  readonly gradient: Float64Array;
  /** To be set before each `advance`. */
  readonly direction: Float64Array;
  /** What the last step changed z and the gradient by: s and y in the literature. */
  readonly s: Float64Array;
  readonly y: Float64Array;
  /** What the last step lowered the cost by. */
  drop = NaN;
  readonly #land: Landscape;
  readonly #flatness: number;
  readonly #trial: Float64Array;
  readonly #trialGradient: Float64Array;
  readonly #lowGradient: Float64Array;

  /** A step must shrink the slope to the share `flatness`. */
  constructor(land: Landscape, flatness: number) {
    this.#land = land;
    this.#flatness = flatness;
    this.gradient = land.gradientAt(land.z, land.vector());
    this.direction = land.vector();
    this.s = land.vector();
    this.y = land.vector();
    this.#trial = land.vector();
    this.#trialGradient = land.vector();
    this.#lowGradient = land.vector();
  }

  /** The curvature that makes a step against the gradient a modest one. */
  blindCurvature(gradient = this.gradient): number {
    return norm(gradient) / BLIND_STEP;
  }

  aimDownhill(): void {
    scaleInto(this.direction, -1 / this.blindCurvature(), this.gradient);
  }

  /** For a direction of no natural length: the step that would repeat the last drop (equation 3.60). */
  likelyStep(): number {
    return (-2 * this.drop) / dot(this.gradient, this.direction) || BLIND_STEP / norm(this.direction);
  }

  /** Moves the landscape's point along the direction. Returns false if it finds no lower cost. */
  advance(firstStep = 1, longestStep = Infinity): boolean {
    const land = this.#land;
    const slope = dot(this.gradient, this.direction);
    if (!(slope < 0 && slope > -Infinity)) return false;
    const boldest = (BOLDEST_STEP * Math.max(norm(land.z), 1)) / norm(this.direction);
    const found = this.#search(slope, Math.min(firstStep, boldest, longestStep), longestStep);
    if (found.step === 0) return false;
    land.place(found.step, this.direction, this.#trial);
    addScaled(this.s, this.#trial, -1, land.z);
    addScaled(this.y, this.#lowGradient, -1, this.gradient);
    this.gradient.set(this.#lowGradient);
    this.drop = land.cost - found.cost;
    land.moveTo(this.#trial, found.cost);
    return true;
  }

  #search(firstSlope: number, firstStep: number, longestStep: number): Trial {
    const land = this.#land;
    let low: Trial = { step: 0, cost: land.cost, slope: firstSlope };
    let high: Trial | undefined;
    for (let k = 0, step = firstStep; k < MOST_TRIALS; k++) {
      const cost = land.costAt(land.place(step, this.direction, this.#trial));
      const isLower = cost < low.cost && cost <= land.cost + SUFFICIENT_DECREASE * step * firstSlope;
      const slope = isLower ? dot(land.gradientAt(this.#trial, this.#trialGradient), this.direction) : NaN;
      if (Number.isFinite(slope)) {
        if (slope * (step - low.step) >= 0) high = low;
        low = { step, cost, slope };
        this.#lowGradient.set(this.#trialGradient);
        if (Math.abs(slope) <= -this.#flatness * firstSlope) break;
      } else high = { step, cost: isLower ? Infinity : cost, slope: NaN };

      if (high) {
        if (Math.abs((high.step - low.step) * low.slope) <= Number.EPSILON * Math.abs(low.cost)) break;
        step = interpolate(low, high);
      } else if (step < longestStep) step = Math.min(EXPANSION * step, longestStep);
      else break;
    }
    return low;
  }
}

/** The minimum of the cubic through two trials, or of the parabola if one has no slope, kept away from both. */
function interpolate(low: Trial, high: Trial): number {
  const width = high.step - low.step;
  const slope = low.slope * width;
  const bend = high.cost - low.cost - slope;
  const cubic = high.slope * width - slope - 2 * bend || 0;
  const square = bend - cubic;
  const share = -slope / (square + Math.sqrt(square * square - 3 * cubic * slope));
  return low.step + width * Math.min(Math.max(share || 0, 0.1), 0.9);
}
