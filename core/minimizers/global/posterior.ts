/** Samples a density with an ensemble of walkers, for as long as it takes them to agree. */
import { allFinite } from '../../linalg/vector.ts';
import type { Bounds } from '../../problem/problem.ts';
import { Random } from '../../random.ts';
import { diagnose } from './chain-diagnostics.ts';
import { stretchAll, type Walker } from './ensemble.ts';

export interface SamplerSetup {
  /** Up to a constant. NaN and -Infinity both mean impossible. It is never asked outside the bounds. */
  logDensity: (params: Float64Array) => number;
  /** A point of high density, such as the best fit. */
  centre: Float64Array;
  /** Rough standard deviations. They only shorten the burn-in. */
  spread?: ArrayLike<number>;
  bounds?: Bounds;
  seed: number;
  /** The moves of each walker, burn-in included. By default the run is lengthened until it has converged. */
  steps?: number;
  /** Told of the steps made and now planned. Returning true stops the run. */
  onStep?: (done: number, planned: number) => boolean | undefined;
}

export interface Sampling {
  /** One array per parameter, burn-in removed and thinned. Sample i is of walker i modulo `walkers`. */
  samples: Float64Array[];
  rHat: number[];
  effectiveSamples: number[];
  converged: boolean;
  /** The parameters that drifted off without limit: the density does not confine them, and needs bounds. */
  unconfined: number[];
  /** The point of highest density that was visited. */
  best: Walker;
  walkers: number;
  steps: number;
  /** The share of moves that were accepted. */
  acceptance: number;
}

/** FitBenchmarking's chain length. */
const FIRST_EVALUATIONS = 100_000;
const MOST_DOUBLINGS = 3;
const FEWEST_WALKERS = 32;
const KEPT_SAMPLES = 10_000;
const BURN_IN_SHARE = 0.25;
const GREATEST_R_HAT = 1.05;
const FEWEST_EFFECTIVE_SAMPLES = 400;
const MOST_PLACEMENTS = 60;
/** A walker this many first widths from the centre has escaped. */
const ESCAPE = 1e20;

function firstWidth({ centre, spread }: SamplerSetup, j: number): number {
  const given = spread?.[j] ?? NaN;
  return given > 0 && given < Infinity ? given : 0.01 * Math.abs(centre[j]) || 0.01;
}

/** Walkers start near the centre, none so far down that it might be stranded there. */
function placeWalkers(setup: SamplerSetup, centre: Walker, free: number[], random: Random): Walker[] {
  const { logDensity, bounds } = setup;
  return Array.from({ length: Math.max(FEWEST_WALKERS, 4 * free.length) }, () => {
    const params = centre.params.slice();
    for (let attempt = 0; attempt < MOST_PLACEMENTS; attempt++) {
      for (const j of free) {
        const [lower, upper] = [bounds?.lower[j] ?? -Infinity, bounds?.upper[j] ?? Infinity];
        const offset = Math.min(firstWidth(setup, j), upper - lower) * 0.6 ** attempt * random.normal();
        const value = centre.params[j] + offset;
        params[j] = lower <= value && value <= upper ? value : centre.params[j] - offset;
      }
      const walker = { params, logDensity: logDensity(params) };
      if (walker.logDensity > centre.logDensity - free.length - 2) return walker;
    }
    return { ...centre, params: centre.params.slice() };
  });
}

function guarded({ logDensity, bounds }: SamplerSetup): SamplerSetup['logDensity'] {
  return (params) => {
    for (let j = 0; bounds && j < params.length; j++) {
      if (params[j] < bounds.lower[j] || params[j] > bounds.upper[j]) return -Infinity;
    }
    const value = allFinite(params) ? logDensity(params) : NaN;
    return Number.isFinite(value) ? value : -Infinity;
  };
}

/** Each snapshot holds the parameters of every walker at one step. */
function summarise(
  snapshots: Float64Array[][],
  free: number[],
): Pick<Sampling, 'samples' | 'rHat' | 'effectiveSamples' | 'converged'> {
  const points = snapshots.slice(Math.floor(BURN_IN_SHARE * snapshots.length)).flat();
  const samples = Array.from(points[0], (_, j) => Float64Array.from(points, (params) => params[j]));
  const diagnoses = samples.map((values, j) =>
    free.includes(j) ? diagnose(values, snapshots[0].length) : { rHat: 1, effectiveSamples: values.length },
  );
  return {
    samples,
    rHat: diagnoses.map(({ rHat }) => rHat),
    effectiveSamples: diagnoses.map(({ effectiveSamples }) => effectiveSamples),
    converged: free.every(
      (j) => diagnoses[j].rHat < GREATEST_R_HAT && diagnoses[j].effectiveSamples >= FEWEST_EFFECTIVE_SAMPLES,
    ),
  };
}

export function samplePosterior(setup: SamplerSetup): Sampling {
  const { centre, bounds, onStep } = setup;
  const random = new Random(setup.seed);
  const logDensity = guarded(setup);
  const free = Array.from(centre.keys()).filter((j) => !bounds || bounds.lower[j] < bounds.upper[j]);
  const best = { params: centre.slice(), logDensity: logDensity(centre) };
  const walkers = placeWalkers({ ...setup, logDensity }, best, free, random);
  const snapshot = (): Float64Array[] => walkers.map(({ params }) => params.slice());

  // Left to drift, walkers would fill the range of the doubles, and there seem to have converged.
  const hasEscaped = (j: number): boolean => {
    const limit = Math.min(ESCAPE * (Math.abs(centre[j]) + firstWidth(setup, j)), 1e150);
    return walkers.some(({ params }) => Math.abs(params[j]) > limit);
  };

  let planned = setup.steps ?? Math.ceil(FIRST_EVALUATIONS / walkers.length);
  let thinning = Math.ceil(((1 - BURN_IN_SHARE) * planned * walkers.length) / KEPT_SAMPLES);
  let snapshots = [snapshot()];
  let [steps, accepted, isStopped] = [0, 0, false];
  for (let doublings = 0; ; doublings++) {
    while (steps < planned && !isStopped) {
      accepted += stretchAll(walkers, logDensity, free.length, random);
      for (const walker of walkers) {
        if (walker.logDensity <= best.logDensity) continue;
        best.params.set(walker.params);
        best.logDensity = walker.logDensity;
      }
      if (++steps % thinning === 0) snapshots.push(snapshot());
      isStopped = onStep?.(steps, planned) ?? false;
    }
    const summary = summarise(snapshots, free);
    const unconfined = free.filter(hasEscaped);
    const isLast =
      isStopped || unconfined.length > 0 || setup.steps !== undefined || doublings === MOST_DOUBLINGS;
    if (summary.converged || isLast) {
      const converged = summary.converged && unconfined.length === 0;
      const acceptance = accepted / (steps * walkers.length);
      return { ...summary, converged, unconfined, best, steps, acceptance, walkers: walkers.length };
    }
    planned *= 2;
    thinning *= 2;
    snapshots = snapshots.filter((_, k) => k % 2 === 0);
  }
}
