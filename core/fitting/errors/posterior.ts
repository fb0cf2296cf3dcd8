/**
 * A sample of the posterior, with a flat prior inside the bounds. With absolute errors its density is exp(-χ²/2).
 * Otherwise the size of the noise is unknown too, and integrating it out under Jeffreys' prior leaves (χ²)^(-N/2).
 */
import { InputError } from '../../errors.ts';
import { samplePosterior } from '../../minimizers/global/posterior.ts';
import type { OnProgress } from '../result.ts';
import type { FitState } from '../summarise.ts';
import { requireCount } from './counts.ts';
import { spreadOf } from './monte-carlo.ts';

export interface PosteriorOptions {
  /** The moves of each walker, burn-in included. By default the run goes on until the chains agree, up to a limit. */
  steps?: number;
  seed?: number;
  onProgress?: OnProgress;
}

/** Each list follows `names`. */
export interface PosteriorSample {
  /** Every parameter, derived ones included. */
  names: string[];
  samples: Float64Array[];
  /** Standard deviations. Null for a parameter that does not move. */
  errors: (number | null)[];
  /** The median, and the ends of the central 68.27%. */
  quantiles: { low: number; median: number; high: number }[];
  /** If false, the sample should not be trusted. */
  converged: boolean;
  /** The worst over the free parameters. */
  rHat: number;
  effectiveSamples: number;
  acceptance: number;
}

const ONE_SIGMA_TAIL = 0.158655;

/** @internal */
export function posteriorOf(
  { problem, solved, result, uncertainty }: FitState,
  options: PosteriorOptions = {},
): PosteriorSample {
  const { steps, seed = 0, onProgress } = options;
  if (steps !== undefined) requireCount('The number of steps', steps, 10, 1e7);
  if (uncertainty.obstacle || solved.params.length === 0) {
    throw new InputError('MCMC needs a fit that reached a minimum, with free parameters and some scatter.');
  }
  const { constraints, bounds } = problem;
  const sampling = samplePosterior({
    logDensity(params) {
      const chisqr = problem.chisqr(params);
      return result.absoluteSigma ? -chisqr / 2 : (-result.points / 2) * Math.log(chisqr);
    },
    centre: solved.params,
    spread: constraints.free.map((j) => result.parameters[j].stderr ?? NaN),
    bounds,
    seed,
    steps,
    onStep: (done, planned) => void onProgress?.(done / planned),
  });
  const points = Array.from(sampling.samples[0], (_, i) =>
    constraints.expand(solved.params.map((_value, k) => sampling.samples[k][i])),
  );
  const samples = result.parameters.map((_, j) => Float64Array.from(points, (values) => values[j]));
  const quantiles = samples.map((values) => {
    const sorted = values.toSorted();
    const [low, median, high] = [ONE_SIGMA_TAIL, 0.5, 1 - ONE_SIGMA_TAIL].map(
      (share) => sorted[Math.round(share * (sorted.length - 1))],
    );
    return { low, median, high };
  });
  const { converged, acceptance, unconfined } = sampling;
  const loose = unconfined.map((k) => result.varied[k]).join(', ');
  if (!converged) {
    result.warnings.push(
      loose
        ? `MCMC drifted without limit in ${loose}: give bounds.`
        : 'The MCMC chains have not converged: take more steps.',
    );
  }
  return {
    names: result.parameters.map(({ name }) => name),
    samples,
    errors: samples.map(spreadOf),
    quantiles,
    converged,
    rHat: Math.max(...sampling.rHat),
    effectiveSamples: Math.min(...sampling.effectiveSamples),
    acceptance,
  };
}
