/** What the descents of one fit have found, and how far the best of it can be trusted. */
import { norm } from '../../linalg/vector.ts';
import { STOP_REASONS, type StopReason } from '../stop-reasons.ts';

export interface Finding {
  params: Float64Array;
  cost: number;
  /** The length of each column of the Jacobian. */
  lengths: Float64Array;
  /** How far another cost may be from this one and still be the same. */
  margin: number;
  stop: StopReason;
  /** Whether the Jacobian there has full rank, so that the stop reason is beyond doubt. */
  isRegular: boolean;
  looksLikeNoise: boolean;
}

export const isMinimum = ({ stop }: Finding): boolean => STOP_REASONS[stop].flag === 0;

/** The ends of one endless valley differ by about this share of the cost. */
const SAME_VALLEY = 1e-4;

/** Growth from the start that is believed only of a clear minimum. */
const FAR_GONE = 1e8;

export class Findings {
  /** Where the user's own start led. */
  readonly first: Finding;
  best: Finding;
  /** How many descents have ended at the best cost. */
  visits = 1;
  /** How many have ended since the best cost last fell notably. */
  sinceProgress = 0;
  readonly #all: Finding[];
  readonly #start: Float64Array;
  readonly #nonlinear: readonly number[];

  constructor(first: Finding, start: Float64Array, nonlinear: readonly number[]) {
    this.best = this.first = first;
    this.#all = [first];
    this.#start = start;
    this.#nonlinear = nonlinear;
  }

  /** `isIndependent` is false for a descent that began beside the best point, whose return proves little. */
  add(finding: Finding, isIndependent: boolean): void {
    const { best } = this;
    this.#all.push(finding);
    this.sinceProgress++;
    if (this.#isFarGone(finding) && best.cost < Infinity && !this.#isFarGone(best)) return;
    if (finding.cost < (1 - SAME_VALLEY) * best.cost) [this.visits, this.sinceProgress] = [1, 0];
    else if (isIndependent && finding.cost <= (1 + SAME_VALLEY) * best.cost + best.margin) this.visits++;
    const isLower = finding.cost < best.cost - best.margin;
    if (isLower || (finding.cost <= best.cost + best.margin && this.#winsTie(finding))) this.best = finding;
  }

  /** The best finding. Far down an endless valley a stall can pass for a minimum, so the descents there vote. */
  votedBest(): Finding {
    const { best } = this;
    if (best.isRegular || !isMinimum(best) || best.stop === 'zero-cost') return best;
    const alike = this.#all.filter(({ cost }) => cost <= (1 + SAME_VALLEY) * best.cost);
    const diverged = alike.filter(({ stop }) => stop === 'diverged');
    return diverged.length > alike.filter(isMinimum).length ? { ...best, stop: 'diverged' } : best;
  }

  /** Whether every nonlinear parameter that has a starting size is within a factor of it. */
  isNearStart({ params }: Finding, factor: number): boolean {
    const start = this.#start;
    return this.#nonlinear.every(
      (j) => start[j] === 0 || Math.abs(Math.log(Math.abs(params[j] / start[j]))) <= Math.log(factor),
    );
  }

  /** So far down an endless valley, a low cost is made of rounding errors that happen to match the noise. */
  #isFarGone(finding: Finding): boolean {
    const outgrows = (value: number, j: number): boolean =>
      this.#start[j] !== 0 && Math.abs(value) > FAR_GONE * Math.abs(this.#start[j]);
    const isSound = isMinimum(finding) && finding.stop !== 'small-cost-change';
    return !isSound && finding.params.some(outgrows);
  }

  #winsTie(finding: Finding): boolean {
    const { best } = this;
    if (isMinimum(finding) !== isMinimum(best))
      return isMinimum(finding) && (finding.isRegular || best.stop !== 'plateau');
    return !(best === this.first && isMinimum(best)) && this.#distance(finding) < 0.99 * this.#distance(best);
  }

  /** From the start, with each parameter weighed by its effect. Signs are put right later. */
  #distance({ params, lengths }: Finding): number {
    return norm(this.#start.map((value, j) => lengths[j] * (Math.abs(params[j]) - Math.abs(value))));
  }
}
