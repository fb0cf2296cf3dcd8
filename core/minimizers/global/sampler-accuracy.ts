/**
 * FitBenchmarking's accuracy of a sampler: 1/Π c_j, where c_j is the share of parameter j's samples that lie
 * within two standard errors of a least-squares fit. Lower is better. The errors are scaled by the reduced χ²,
 * as those of SciPy's curve_fit are.
 */
import type { Objective } from '../../cost/objective.ts';
import type { Bounds } from '../../problem/problem.ts';
import type { Posterior } from '../minimizer.ts';
import { STOP_REASONS } from '../stop-reasons.ts';
import { linearErrors } from './linear-errors.ts';
import { fitLocally } from './multistart.ts';

export interface SamplerAccuracy {
  accuracy: number;
  reference?: Posterior['reference'];
  /** False if the reference fit failed, which earns flag 8. The accuracy is then Infinity. */
  hasConfidence: boolean;
}

const BINS = 100;

/** The share of a histogram between the edges nearest to `from` and `to`, or of one bin if they are the same. */
export function histogramMass(samples: Float64Array, from: number, to: number): number {
  const least = samples.reduce((a, b) => Math.min(a, b), Infinity);
  const greatest = samples.reduce((a, b) => Math.max(a, b), -Infinity);
  if (!(to >= least && from <= greatest)) return 0;
  if (least === greatest) return 1;
  const position = (value: number): number => (BINS * (value - least)) / (greatest - least);
  const edgeNear = (value: number): number => Math.min(Math.max(Math.ceil(position(value) - 0.5), 0), BINS);
  const first = Math.min(edgeNear(from), BINS - 1);
  const last = Math.max(edgeNear(to) - 1, first);
  const inside = samples.filter((value) => {
    const bin = Math.min(Math.floor(position(value)), BINS - 1);
    return first <= bin && bin <= last;
  });
  return inside.length / samples.length;
}

/** The reference is fitted from `start`. Give it an objective whose evaluations are not the sampler's. */
export function samplerAccuracy(
  objective: Objective,
  start: Float64Array,
  { samples }: Pick<Posterior, 'samples'>,
  bounds?: Bounds,
): SamplerAccuracy {
  const failure = { accuracy: Infinity, hasConfidence: false };
  const { params, stop } = fitLocally({ objective, start, bounds, seed: 0 });
  if (STOP_REASONS[stop].flag !== 0) return failure;
  const errors = linearErrors(objective, params, bounds);
  const freedom = objective.residualCount - errors.filter((error) => error !== 0).length;
  const scale = Math.sqrt(objective.cost(params) / freedom);
  const standardErrors = errors.map((error) => error * scale);
  if (freedom <= 0 || !standardErrors.every(Number.isFinite)) return failure;
  const confidence = standardErrors.reduce(
    (product, error, j) => product * histogramMass(samples[j], params[j] - 2 * error, params[j] + 2 * error),
    1,
  );
  return {
    accuracy: 1 / confidence,
    reference: { params: [...params], standardErrors },
    hasConfidence: true,
  };
}
