/** Formulas that several families share. Each takes names, numbers or bracketed formulas. */

/** A Gaussian of height 1. */
export const bell = (center: string, sigma: string): string => `exp(-((x - ${center})/${sigma})^2/2)`;

/** A Lorentzian of area 1. */
export const lorentzian = (center: string, halfWidth: string): string =>
  `${halfWidth}/(pi*((x - ${center})^2 + ${halfWidth}^2))`;

/** A Gaussian and a Lorentzian of one width, mixed to an area of 1. */
export const pseudoVoigt = (
  center: string,
  halfWidth: string,
  shares: [gaussian: string, lorentzian: string],
): string =>
  `(${shares[0]}*sqrt(log(2)/pi)/${halfWidth}*exp(-log(2)*((x - ${center})/${halfWidth})^2)` +
  ` + ${shares[1]}*${lorentzian(center, halfWidth)})`;

/** A Voigt profile of area 1, `offset` from its centre, with parameters sigma and gamma. */
export const voigt = (offset: string): string =>
  `rew(${offset}/(sigma*sqrt(2)), gamma/(sigma*sqrt(2)))/(sigma*sqrt(2*pi))`;

/** Olivero and Longbothum's approximation, good to 0.02%, with lmfit's constants. */
export const VOIGT_FWHM = '1.0692*gamma + sqrt(0.8664*gamma^2 + 5.545083*sigma^2)';
export const FWHM_PER_SIGMA = '2*sqrt(2*log(2))';

/** Twice an exponential decay that starts at offset 0, blurred by a Gaussian of deviation `sigma`. */
export const tail = (rate: string, offset: string, sigma: string): string =>
  `exp(${rate}*(${rate}*${sigma}^2/2 - ${offset}))*erfc(${tailArgument(rate, offset, sigma)})`;

/** The same. Written directly it is ∞·0 ahead of the peak, where erfcx takes over. */
export function stableTail(rate: string, offset: string, sigma: string): string {
  const argument = tailArgument(rate, offset, sigma);
  // erfc(y) = 2 - exp(-y²) erfcx(-y), so one call serves both sides.
  const scaled = `exp(-(${offset}/${sigma})^2/2)*erfcx(${argument} > 0 ? ${argument} : -(${argument}))`;
  return `(${argument} > 0 ? ${scaled} : 2*exp(${rate}*(${rate}*${sigma}^2/2 - ${offset})) - ${scaled})`;
}

function tailArgument(rate: string, offset: string, sigma: string): string {
  return `(${rate}*${sigma}^2 - ${offset})/(sqrt(2)*abs(${sigma}))`;
}
