/**
 * Rules for u and D in the damped step (JᵀJ + u DᵀD) h = -Jᵀr. The gain is the drop in cost over the drop
 * predicted. Both are described by Nielsen (1999), "Damping parameter in Marquardt's method", IMM-REP-1999-05.
 */
import { maxAbs } from '../../linalg/vector.ts';

export interface DampingSettings {
  /** Sets the first u. */
  tau: number;
  /** Marquardt's rule multiplies u by `beta` at a gain below `rho1`, and divides it by `gamma` above `rho2`. */
  rho1: number;
  rho2: number;
  beta: number;
  gamma: number;
}

export const DAMPING_DEFAULTS: DampingSettings = { tau: 1e-3, rho1: 0.25, rho2: 0.75, beta: 2, gamma: 3 };

export interface Damping {
  u: number;
  readonly scales: Float64Array;
  /** Takes in the lengths of the Jacobian's columns at a new point. */
  rescale?(lengths: Float64Array): void;
  adapt(gain: number): void;
}

/** `lengths` are those of the Jacobian's columns at the start. */
export type DampingClass = new (lengths: Float64Array, settings: DampingSettings) => Damping;

/** Levenberg's D = I, with Nielsen's smooth update of u. */
export class LevenbergDamping implements Damping {
  u: number;
  readonly scales: Float64Array;
  #growth = 2;

  constructor(lengths: Float64Array, { tau }: DampingSettings) {
    this.u = tau * maxAbs(lengths) ** 2;
    this.scales = new Float64Array(lengths.length).fill(1);
  }

  adapt(gain: number): void {
    this.u *= gain > 0 ? Math.max(1 / 3, 1 - (2 * gain - 1) ** 3) : this.#growth;
    this.#growth = gain > 0 ? 2 : 2 * this.#growth;
  }
}

/** Marquardt's rule: D holds the greatest length that each column has had, and u moves by fixed factors. */
export class MarquardtDamping implements Damping {
  u: number;
  readonly scales: Float64Array;
  readonly #settings: DampingSettings;

  constructor(lengths: Float64Array, settings: DampingSettings) {
    this.u = settings.tau;
    this.scales = lengths.slice();
    this.#settings = settings;
  }

  rescale(lengths: Float64Array): void {
    for (let j = 0; j < lengths.length; j++) this.scales[j] = Math.max(this.scales[j], lengths[j]);
  }

  adapt(gain: number): void {
    const { rho1, rho2, beta, gamma } = this.#settings;
    if (gain < rho1) this.u *= beta;
    else if (gain > rho2) this.u /= gamma;
  }
}
