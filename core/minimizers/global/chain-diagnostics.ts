/**
 * Whether chains have converged, and how many independent samples they are worth.
 * Gelman et al. (2013), Bayesian Data Analysis, 3rd edition, sections 11.4 and 11.5.
 */
import { dotAt } from '../../linalg/vector.ts';

export interface Diagnosis {
  /** Split R-hat: the spread of all the samples over that within half a chain. It falls to 1. */
  rHat: number;
  effectiveSamples: number;
}

const meanOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** `samples` holds `chainCount` chains of one parameter, interleaved. Chains that never move give NaN. */
export function diagnose(samples: Float64Array, chainCount: number): Diagnosis {
  const length = Math.floor(samples.length / chainCount / 2);
  const count = 2 * chainCount;
  const centred = new Float64Array(count * length);
  const means = Float64Array.from({ length: count }, (_, c) => {
    const half = centred.subarray(c * length, (c + 1) * length);
    const first = (c % 2) * length * chainCount + (c >> 1);
    for (let t = 0; t < length; t++) half[t] = samples[first + t * chainCount] - samples[0];
    const mean = meanOf(half);
    for (let t = 0; t < length; t++) half[t] -= mean;
    return mean;
  });
  const covarianceAt = (lag: number): number => {
    let sum = 0;
    for (let c = 0; c < count; c++)
      sum += dotAt(centred, c * length, centred, c * length + lag, length - lag);
    return sum / (count * (length - 1));
  };
  const overall = meanOf(means);
  const within = covarianceAt(0);
  const between = means.reduce((sum, mean) => sum + (mean - overall) ** 2, 0) / (count - 1);
  const variance = ((length - 1) / length) * within + between;
  const correlationAt = (lag: number): number => 1 - (within - covarianceAt(lag)) / variance;

  // Geyer's rule: beyond the first pair of lags whose sum is negative there is only noise.
  let time = -1;
  for (let lag = 0; lag + 1 < length; lag += 2) {
    const pair = correlationAt(lag) + correlationAt(lag + 1);
    if (!(pair > 0)) break;
    time += 2 * pair;
  }
  return {
    rHat: Math.sqrt(variance / within),
    effectiveSamples: variance > 0 ? (count * length) / Math.max(time, 1) : NaN,
  };
}
