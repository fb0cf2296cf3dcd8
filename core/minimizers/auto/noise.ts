/**
 * Whether neighbouring residuals are as unlike as noise would make them. A fit that has missed a feature of the
 * data leaves runs of one sign, which this lag-one autocorrelation shows.
 * Durbin and Watson (1950), Biometrika 37, 409-428.
 */
import { dot, dotAt } from '../../linalg/vector.ts';

/** In standard deviations of the autocorrelation of pure noise, which is 1/√m. */
const LIMIT = 2.5;
/** Fewer points than this cannot show a pattern. */
const FEWEST_POINTS = 16;

export function looksLikeNoise(r: Float64Array): boolean {
  const m = r.length;
  return m >= FEWEST_POINTS && Math.abs(dotAt(r, 0, r, 1, m - 1) / dot(r, r)) < LIMIT / Math.sqrt(m);
}
