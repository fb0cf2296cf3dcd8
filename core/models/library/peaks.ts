/** Peaks, with the parameters, defaults and guesses of lmfit's models of the same names. */
import { type BuiltInModel, type Curve, entriesOf, type Guess, type Recipe } from './entry.ts';
import { peakOf } from './guesses.ts';
import {
  bell,
  FWHM_PER_SIGMA,
  lorentzian,
  pseudoVoigt,
  stableTail,
  tail,
  voigt,
  VOIGT_FWHM,
} from './shapes.ts';

const entry = entriesOf('general');

const POSITIVE = { value: 1, min: 0 };
const PEAK = { amplitude: 1, center: 0, sigma: POSITIVE };
const TIED_TO_SIGMA = { value: 1, expr: 'sigma' };
const z = '(x - center)/sigma';
const GAUSSIAN = `amplitude/(sigma*sqrt(2*pi))*${bell('center', 'sigma')}`;

/** `widths` names the parameters that start as sigma does. */
function peakGuess(amplitudeScale = 1, widthScale = 1, widths = ['sigma']): (curve: Curve) => Guess {
  return (curve) => {
    const { center, width, height } = peakOf(curve);
    return {
      amplitude: 3 * height * width * amplitudeScale,
      center,
      ...Object.fromEntries(widths.map((name) => [name, width * widthScale])),
    };
  };
}

/** lmfit always starts with a narrow peak at x = 1. That is kept only if the data's peak is within its reach. */
function lognormalGuess(curve: Curve): Guess {
  const sigma = 0.25;
  const { center, width, height } = peakOf(curve);
  if (!(Math.abs(Math.log(center)) > 5 * sigma)) return { sigma };
  return { amplitude: 2 * height * width, center: Math.log(center), sigma: width / center };
}

function peak(recipe: Recipe): Recipe {
  return { guess: peakGuess(), ...recipe, where: { z, ...recipe.where } };
}

/** 1 + erf(u) as erfc(-u), which keeps its digits on the side that falls off. */
const skewed = (skew: string): string => `erfc(-${skew}*z/sqrt(2))`;
const powerWidth = (power: string): string => `sigma*sqrt(2^(1/${power}) - 1)`;

export const peakModels: BuiltInModel[] = [
  entry(
    'gaussian',
    ['Gaussian', 'A normal distribution whose area is the amplitude.'],
    peak({
      parameters: PEAK,
      formula: GAUSSIAN,
      derived: { fwhm: `${FWHM_PER_SIGMA}*sigma`, height: 'amplitude/(sigma*sqrt(2*pi))' },
    }),
  ),
  entry(
    'lorentzian',
    ['Lorentzian', 'A Cauchy distribution; sigma is the half width.'],
    peak({
      parameters: PEAK,
      formula: `amplitude*${lorentzian('center', 'sigma')}`,
      derived: { fwhm: '2*sigma', height: 'amplitude/(pi*sigma)' },
      guess: peakGuess(1.25),
    }),
  ),
  entry(
    'split_lorentzian',
    ['Split Lorentzian', 'A Lorentzian with its own half width on each side.'],
    peak({
      parameters: { ...PEAK, sigma_r: POSITIVE },
      formula: '2*amplitude/(pi*(sigma + sigma_r)*(1 + ((x - center)/s)^2))',
      where: { s: 'x < center ? sigma : sigma_r' },
      derived: { fwhm: 'sigma + sigma_r', height: '2*amplitude/(pi*(sigma + sigma_r))' },
      guess: peakGuess(1.25, 1, ['sigma', 'sigma_r']),
    }),
  ),
  entry(
    'voigt',
    ['Voigt', 'A Gaussian convolved with a Lorentzian; gamma is tied to sigma until freed.'],
    peak({
      parameters: { ...PEAK, gamma: TIED_TO_SIGMA },
      formula: `amplitude*${voigt('(x - center)')}`,
      derived: { fwhm: VOIGT_FWHM, height: `amplitude*${voigt('0')}` },
      guess: peakGuess(1.5, 0.65, ['sigma', 'gamma']),
    }),
  ),
  entry(
    'pseudo_voigt',
    ['Pseudo-Voigt', 'A Gaussian and a Lorentzian of one width, mixed.'],
    peak({
      parameters: { ...PEAK, fraction: { value: 0.5, min: 0, max: 1 } },
      formula: `amplitude*${pseudoVoigt('center', 'sigma', ['(1 - fraction)', 'fraction'])}`,
      derived: { fwhm: '2*sigma', height: 'amplitude/sigma*((1 - fraction)*sqrt(log(2)/pi) + fraction/pi)' },
      guess: peakGuess(1.25),
    }),
  ),
  entry(
    'moffat',
    ['Moffat', 'A Lorentzian raised to a power; the amplitude is its height.'],
    peak({
      parameters: { ...PEAK, beta: 1 },
      formula: 'amplitude*(1 + z^2)^(-beta)',
      derived: { fwhm: `2*${powerWidth('beta')}`, height: 'amplitude' },
      guess: peakGuess(0.5),
    }),
  ),
  entry(
    'pearson4',
    ['Pearson IV', 'A skewed peak with power-law tails. Its fwhm is approximate.'],
    peak({
      parameters: {
        ...PEAK,
        sigma: 1,
        expon: { value: 1.5, min: 0.5, max: 1000 },
        skew: { value: 0, min: -1000, max: 1000 },
      },
      formula: 'N*(absgamma(expon, skew/2)/gamma(expon))^2*(1 + z^2)^(-expon)*exp(-skew*atan(z))',
      where: {
        N: 'amplitude/(sigma*betafn(expon - 0.5, 0.5))',
        // Within the bounds the gamma functions overflow, though their ratio does not.
        logRatio: '2*(repolygamma(-1, expon, skew/2) - lgamma(expon))',
        mode: '-skew/(2*expon)',
      },
      computed: 'N*exp(logRatio - expon*log1p(z^2) - skew*atan(z))',
      derived: {
        fwhm: `${powerWidth('expon')}*pi/atan2(exp(1)*expon, skew)`,
        height: 'N*exp(logRatio - expon*log1p(mode^2) - skew*atan(mode))',
        position: 'center + sigma*mode',
      },
    }),
  ),
  entry(
    'pearson7',
    ['Pearson VII', 'A symmetric peak between a Lorentzian and a Gaussian.'],
    peak({
      parameters: { ...PEAK, sigma: 1, expon: { value: 1.5, max: 100 } },
      formula: 'h*(1 + z^2)^(-expon)',
      where: { h: 'amplitude/(sigma*betafn(expon - 0.5, 0.5))' },
      derived: { fwhm: `2*${powerWidth('expon')}`, height: 'h' },
    }),
  ),
  entry(
    'students_t',
    ["Student's t", 'The t distribution; sigma is its degrees of freedom.'],
    peak({
      parameters: { ...PEAK, sigma: { ...POSITIVE, max: 100 } },
      formula: 'h*(1 + (x - center)^2/sigma)^(-(sigma + 1)/2)',
      where: { h: 'amplitude/(sqrt(sigma)*betafn(sigma/2, 0.5))' },
      derived: { fwhm: '2*sqrt(sigma*(2^(2/(sigma + 1)) - 1))', height: 'h' },
    }),
  ),
  entry(
    'breit_wigner',
    ['Breit-Wigner-Fano', 'An asymmetric resonance.'],
    peak({
      parameters: { ...PEAK, q: 1 },
      formula: 'amplitude*(q*sigma/2 + x - center)^2/((sigma/2)^2 + (x - center)^2)',
    }),
  ),
  entry('lognormal', ['Log-normal', 'A Gaussian in ln x; 0 where x ≤ 0.'], {
    parameters: PEAK,
    formula: 'x <= 0 ? 0 : amplitude/(x*sigma*sqrt(2*pi))*exp(-((log(x) - center)/sigma)^2/2)',
    derived: {
      fwhm: '2*exp(center - sigma^2)*sinh(sigma*sqrt(2*log(2)))',
      height: 'amplitude/(sigma*sqrt(2*pi))*exp(sigma^2/2 - center)',
    },
    guess: lognormalGuess,
  }),
  entry(
    'damped_oscillator',
    ['Damped oscillator', 'The amplitude of a driven oscillator against frequency.'],
    {
      parameters: { amplitude: 1, center: 1, sigma: { value: 0.1, min: 0 } },
      formula: 'amplitude/sqrt((1 - (x/center)^2)^2 + (2*sigma*x/center)^2)',
      derived: { height: 'amplitude/(2*sigma)' },
      guess: peakGuess(0.1, 0.1),
    },
  ),
  entry(
    'damped_harmonic_oscillator',
    ['Damped harmonic oscillator', 'A phonon line with its thermal factor. Its fwhm is approximate.'],
    {
      parameters: { ...PEAK, center: POSITIVE, gamma: { value: 1, min: 1e-19 } },
      formula: 'amplitude*sigma/(pi*(1 - exp(-x/gamma)))*(1/below - 1/above)',
      where: { below: '(x - center)^2 + sigma^2', above: '(x + center)^2 + sigma^2' },
      // Finite at x = 0, where the form above is 0/0.
      computed:
        '4*amplitude*sigma*center*gamma/(pi*below*above)*(x/gamma < -700 ? 0 : 1/exprel(1, -x/gamma))',
      derived: {
        fwhm: '2*sigma',
        height: 'amplitude*sigma/(-pi*expm1(-center/gamma))*(1/sigma^2 - 1/(4*center^2 + sigma^2))',
      },
      guess: peakGuess(0.1, 0.1),
    },
  ),
  entry(
    'exponential_gaussian',
    ['Exponential Gaussian', 'A Gaussian with an exponential tail of rate gamma.'],
    peak({
      parameters: { ...PEAK, gamma: { ...POSITIVE, max: 20 } },
      formula: `amplitude*gamma/2*${tail('gamma', 'd', 'sigma')}`,
      where: { d: 'x - center' },
      computed: `amplitude*gamma/2*${stableTail('gamma', 'd', 'sigma')}`,
    }),
  ),
  entry(
    'skewed_gaussian',
    ['Skewed Gaussian', 'The skew-normal distribution.'],
    peak({
      parameters: { ...PEAK, gamma: 0 },
      formula: `${GAUSSIAN}*${skewed('gamma')}`,
    }),
  ),
  entry(
    'skewed_voigt',
    ['Skewed Voigt', 'A Voigt profile times an error-function step.'],
    peak({
      parameters: { ...PEAK, gamma: TIED_TO_SIGMA, skew: 0 },
      formula: `amplitude*${voigt('(x - center)')}*${skewed('skew')}`,
      guess: peakGuess(1, 1, ['sigma', 'gamma']),
    }),
  ),
  entry(
    'doniach',
    ['Doniach-Šunjić', 'The asymmetric line of photoemission from metals.'],
    peak({
      parameters: { ...PEAK, sigma: 1, gamma: 0 },
      formula: 'amplitude/sigma^(1 - gamma)*cos(pi*gamma/2 + (1 - gamma)*atan(z))/(1 + z^2)^((1 - gamma)/2)',
      derived: { height: 'amplitude/sigma^(1 - gamma)*cos(pi*gamma/2)' },
      guess: peakGuess(0.5),
    }),
  ),
];
