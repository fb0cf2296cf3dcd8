/** Confidence levels, and the rise in χ² that each allows. */
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import { InputError } from '../../errors.ts';
import { mathFunctions } from '../../expression/functions/index.ts';
import type { FitState } from '../summarise.ts';

interface Level {
  sigma: number;
  probability: number;
}

/** Beyond this the tail's probability is lost in rounding. */
const MOST_SIGMAS = 7;

const tailBeyond = (sigma: number): number => mathFunctions.get('erfc').evaluate(sigma / Math.SQRT2);

/** A level of 1 or more counts standard deviations; a smaller one is a probability. */
export function levelOf(level: number): Level {
  if (!(level > 0 && level <= MOST_SIGMAS)) {
    throw new InputError(
      `A level is a probability below 1, or 1 to ${MOST_SIGMAS} standard deviations, not ${level}.`,
    );
  }
  if (level >= 1) return { sigma: level, probability: 1 - tailBeyond(level) };
  // Newton's method on the tail's logarithm, which is concave, so that it converges from any start.
  let sigma = 1;
  for (let step = 0; step < 30; step++) {
    const tail = tailBeyond(sigma);
    const change =
      (Math.log(tail / (1 - level)) * tail) / (Math.sqrt(2 / Math.PI) * Math.exp(-(sigma ** 2) / 2));
    sigma += change;
    if (Math.abs(change) < 1e-14) break;
  }
  return { sigma, probability: level };
}

/** The half-width of an interval in standard errors: Student's t, or the normal value if the noise is known. */
export function reachOf({ sigma, probability }: Level, { result, uncertainty }: FitState): number {
  return result.absoluteSigma ? sigma : studentQuantile((1 + probability) / 2, uncertainty.dof);
}

/** The confidence with which χ² excludes two held parameters: the F or χ² distribution, closed for two. */
export function probabilityOfPair(chisqr: number, { result, uncertainty }: FitState): number {
  const rise = Math.max(0, chisqr - result.chisqr);
  return -Math.expm1(
    result.absoluteSigma ? -rise / 2 : (-uncertainty.dof / 2) * Math.log1p(rise / result.chisqr),
  );
}
