/**
 * Gauss-Legendre rules over directions. sasmodels uses 76 points for each variable; at high q that has not
 * converged, so the rule and its variable are part of each model. At low q a shorter rule has converged as well,
 * and gives the same number for less work.
 */
import type { Columns } from '../../../kernel/program.ts';

export const FULL_POINTS = 76;

/**
 * A squared amplitude is a sum of waves cos(q·r), with r up to the particle's extent.
 * Each rule integrates those to 1e-14, over a quarter turn, while q times the extent is below its reach.
 */
const SHORT_RULES = [
  { points: 10, reach: 0.8 },
  { points: 14, reach: 4 },
  { points: 20, reach: 11 },
  { points: 28, reach: 23 },
  { points: 40, reach: 44 },
  { points: 56, reach: 72 },
];

/** u = cos θ and m = sin θ of the polar angle, and the sine and cosine of the azimuth φ. */
export const COORDINATES = ['u', 'm', 'sin_phi', 'cos_phi'] as const;

/** The variables of integration. */
export type Average = 'theta' | 'u' | 'phi' | 'u,phi';

export interface Rule {
  /** One column for each of the COORDINATES. */
  nodes: Columns;
  weights: Float64Array;
}

interface Angle {
  sin: number;
  cos: number;
  weight: number;
}

export function pointsFor(phase: number): number {
  return SHORT_RULES.find(({ reach }) => Math.abs(phase) < reach)?.points ?? FULL_POINTS;
}

/** The nodes on [0, 1], by Newton's method on the Legendre polynomial. */
function gaussLegendre(points: number): { at: number; weight: number }[] {
  return Array.from({ length: points }, (_, i) => {
    let z = Math.cos((Math.PI * (i + 0.75)) / (points + 0.5));
    let slope = 0;
    for (let step = 0; step < 6; step++) {
      let value = 1;
      for (let k = 1, previous = 0; k <= points; k++) {
        const next = ((2 * k - 1) * z * value - (k - 1) * previous) / k;
        slope = (points * (z * next - value)) / (z * z - 1);
        previous = value;
        value = next;
      }
      z -= value / slope;
    }
    return { at: (1 + z) / 2, weight: 1 / ((1 - z * z) * slope * slope) };
  });
}

function quarterTurn(points: number): Angle[] {
  return gaussLegendre(points).map(({ at, weight }) => ({
    sin: Math.sin((at * Math.PI) / 2),
    cos: Math.cos((at * Math.PI) / 2),
    weight,
  }));
}

const UNUSED: Angle[] = [{ sin: NaN, cos: NaN, weight: 1 }];

function polarAngles(average: Average, points: number): Angle[] {
  if (average === 'phi') return UNUSED;
  if (average !== 'theta')
    return gaussLegendre(points).map(({ at, weight }) => ({ sin: Math.sqrt(1 - at * at), cos: at, weight }));
  return quarterTurn(points).map((angle) => ({ ...angle, weight: (angle.weight * angle.sin * Math.PI) / 2 }));
}

export function ruleOf(average: Average, polarPoints: number, azimuthalPoints: number): Rule {
  const polar = polarAngles(average, polarPoints);
  const azimuthal = average.endsWith('phi') ? quarterTurn(azimuthalPoints) : UNUSED;
  const column = (valueOf: (theta: Angle, phi: Angle) => number): Float64Array =>
    Float64Array.from({ length: polar.length * azimuthal.length }, (_, i) =>
      valueOf(polar[Math.floor(i / azimuthal.length)], azimuthal[i % azimuthal.length]),
    );
  return {
    nodes: [
      column((theta) => theta.cos),
      column((theta) => theta.sin),
      column((_, phi) => phi.sin),
      column((_, phi) => phi.cos),
    ],
    weights: column((theta, phi) => theta.weight * phi.weight),
  };
}
