/**
 * Whether neighbouring residuals are as unlike as noise would make them. A fit that has missed a feature of the
 * data leaves a pattern, which shows in the autocorrelation of the residuals or, if a few outliers dwarf the rest,
 * in that of their signs. Durbin and Watson (1950), Biometrika 37; Wald and Wolfowitz (1940), Ann. Math. Stat. 11.
 */
import { dot, dotAt } from '../../linalg/vector.ts';

/** In standard deviations of the autocorrelation of pure noise, which is 1/√m. */
const LIMIT = 2.8;
const LAGS = [1, 2, 3];
/** Fewer points than this cannot show a pattern. */
export const FEWEST_POINTS = 16;

export function looksLikeNoise(r: Float64Array): boolean {
  const m = r.length;
  if (m < FEWEST_POINTS) return false;
  const limit = LIMIT * Math.sqrt(m);
  let signAgreement = 0;
  for (let i = 1; i < m; i++) signAgreement += Math.sign(r[i - 1]) * Math.sign(r[i]);
  const variance = dot(r, r) / m;
  return (
    signAgreement < limit && LAGS.every((lag) => Math.abs(dotAt(r, 0, r, lag, m - lag)) < limit * variance)
  );
}
