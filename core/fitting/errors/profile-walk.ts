/** One side of one parameter's profile, walked outward from the best fit. τ is defined in profile.ts. */
import { clip } from '../../problem/parameters.ts';
import type { FitProblem } from '../fit-problem.ts';
import type { FitState } from '../summarise.ts';

interface Probe {
  value: number;
  /** From the best value. */
  distance: number;
  chisqr: number;
  /** Infinity outside the model's domain. */
  tau: number;
  /** The other free parameters. */
  others: Float64Array;
}

/** τ is within this share of its target before a last interpolation, which about squares the error. */
const TOLERANCE = 2e-3;
const LARGEST_GROWTH = 4;
/** A level that is not reached this many first steps away is taken never to be. */
const FARTHEST = 1e9;

export class Walk {
  /** Nearest first, starting with the best fit. */
  readonly probes: Probe[];
  readonly #state: FitState;
  readonly #held: FitProblem;
  readonly #position: number;
  readonly #side: number;
  readonly #best: number;
  /** The distance to the bound. */
  readonly #room: number;
  readonly #unit: number;
  /** How the others move with the distance, to first order. */
  readonly #drift: Float64Array;

  /** `held` is the problem with the parameter at `position` fixed. `side` is -1 or 1. */
  constructor(state: FitState, held: FitProblem, position: number, side: number) {
    const { value, stderr, min, max } = state.result.parameters[position];
    const k = state.problem.constraints.free.indexOf(position);
    const row = state.uncertainty.covarianceWith(k);
    const others = held.start();
    this.#state = state;
    this.#held = held;
    this.#position = position;
    this.#side = side;
    this.#best = value;
    this.#room = side < 0 ? value - min : max - value;
    // A huge error means a flat start, and says nothing of where χ² begins to rise.
    const isGuide = stderr !== null && stderr < 1e3 * Math.abs(value);
    this.#unit = isGuide ? stderr : Math.min(stderr ?? Infinity, 0.01 * Math.max(Math.abs(value), 1));
    this.#drift = others.map((_, j) =>
      stderr === this.#unit ? (side * row[j < k ? j : j + 1]) / row[k] : 0,
    );
    this.probes = [{ value, distance: 0, chisqr: state.solved.chisqr, tau: 0, others }];
  }

  limitAt(target: number, maxIterations: number): number {
    const { probes } = this;
    for (let iteration = 0; iteration <= maxIterations; iteration++) {
      const beyond = probes.findIndex(({ tau }) => tau >= target);
      const near = probes[(beyond < 0 ? probes.length : beyond) - 1];
      const far = beyond < 0 ? undefined : probes[beyond];
      const estimate = this.#interpolate(target);
      const isInside =
        estimate >= near.distance &&
        estimate <= (far?.distance ?? Math.min(this.#room, 1.01 * near.distance));
      const miss = Math.min(target - near.tau, (far?.tau ?? Infinity) - target);
      if (isInside && miss < TOLERANCE * target) return this.#best + this.#side * estimate;
      if (!far) {
        if (near.distance >= Math.min(this.#room, FARTHEST * this.#unit)) return this.#side * Infinity;
        const farthest = near.distance ? LARGEST_GROWTH * near.distance : target * this.#unit;
        // Where τ levels off below the target, interpolation would creep.
        const trusts = iteration < 4 && estimate > near.distance;
        this.#probe(Math.min(trusts ? estimate : Infinity, farthest, this.#room));
      } else if (far.distance - near.distance > 1e-9 * far.distance) {
        // Every other late step halves the bracket, so that a jump or a wall cannot stall the search.
        const halves = !isInside || (iteration > 3 && iteration % 2 === 0);
        this.#probe(halves ? (near.distance + far.distance) / 2 : estimate);
      } else if (!this.#mend(near, far)) return far.tau === Infinity ? this.#side * Infinity : far.value;
    }
    return NaN;
  }

  /** The distance at which τ is the target, by a polynomial through the three probes nearest to it. */
  #interpolate(target: number): number {
    const nearest = this.probes
      .filter(({ tau }) => tau < Infinity)
      .sort((a, b) => Math.abs(a.tau - target) - Math.abs(b.tau - target))
      .slice(0, 3);
    if (nearest.length < 2) return NaN;
    let distance = 0;
    for (const probe of nearest) {
      let weight = 1;
      for (const other of nearest)
        if (other !== probe) weight *= (target - other.tau) / (probe.tau - other.tau);
      distance += weight * probe.distance;
    }
    return distance;
  }

  #probe(distance: number): void {
    const { probes } = this;
    const after = probes.findIndex((probe) => probe.distance > distance);
    const at = after < 0 ? probes.length : after;
    const near = probes[at - 1];
    const other = after >= 0 && probes[at].tau < Infinity ? probes[at] : at > 1 ? probes[at - 2] : undefined;
    const slope = (j: number): number =>
      other ? (other.others[j] - near.others[j]) / (other.distance - near.distance) : this.#drift[j];
    const predicted = near.others.map((value, j) => value + (distance - near.distance) * slope(j));
    probes.splice(at, 0, this.#refit(distance, predicted, near.others));
  }

  #refit(distance: number, start: Float64Array, fallback: Float64Array): Probe {
    const { solved, uncertainty, result } = this.#state;
    const value = clip(this.#best + this.#side * distance, result.parameters[this.#position]);
    this.#held.constraints.values[this.#position] = value;
    let refit = this.#held.refit(start);
    if (!refit.success && fallback !== start) {
      const second = this.#held.refit(fallback);
      if (!(refit.chisqr <= second.chisqr)) refit = second;
    }
    const { chisqr, params } = refit;
    const rise = Number.isFinite(chisqr) ? Math.max(0, chisqr - solved.chisqr) : Infinity;
    return { value, distance, chisqr, tau: Math.sqrt(rise / uncertainty.variance), others: params };
  }

  /** A jump in τ is mostly a refit that strayed into another valley. Returns whether this one was. */
  #mend(near: Probe, far: Probe): boolean {
    const again = this.#refit(far.distance, near.others, near.others);
    if (!(again.tau < far.tau * (1 - TOLERANCE))) return false;
    this.probes.splice(this.probes.indexOf(far), Infinity, again);
    return true;
  }
}
