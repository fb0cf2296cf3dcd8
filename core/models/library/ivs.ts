/** The function library of the IvS (Leuven) astronomy package, with its parameter names and their order. */
import { HIGHEST_DEGREE, polynomial } from './curves.ts';
import {
  type BuiltInModel,
  type Curve,
  entriesOf,
  type Guess,
  type ModelOption,
  numbered,
  type Recipe,
} from './entry.ts';
import { shiftedX, substitute } from './formula-text.ts';
import { highest, lowest, mean, peakOf, spanOf } from './guesses.ts';
import { strongestFrequency, waveOf } from './periodogram.ts';
import { bell, FWHM_PER_SIGMA, voigt, VOIGT_FWHM } from './shapes.ts';

const entry = entriesOf('ivs');

/** The speed of light in astronomical units per day. */
const LIGHT_SPEED = 173.144632674;
const EPOCH: ModelOption = { name: 't0', label: 'Epoch', type: 'number', default: 0 };
const WAVE = { ampl: 1, freq: 1, phase: 0, const: 0 };
const SIGMA_PER_HALF_WIDTH = 1 / Math.sqrt(2 * Math.LN2);

export function componentCount(usual: number): ModelOption {
  return { name: 'n', label: 'Components', type: 'integer', default: usual, min: 1, max: 100 };
}

/** The sum of n copies of a formula, whose parameters get the suffixes _0, _1, … */
export function copiesOf({ parameters, formula }: Recipe, n: number): Recipe {
  const suffixes = numbered('_', n);
  const renamed = (suffix: string): Map<string, string> =>
    new Map(Object.keys(parameters).map((name) => [name, name + suffix]));
  return {
    parameters: Object.fromEntries(
      suffixes.flatMap((suffix) => Object.entries(parameters).map(([name, given]) => [name + suffix, given])),
    ),
    formula: suffixes.map((suffix) => substitute(formula, renamed(suffix))).join(' + '),
  };
}

function waveGuess({ x, y }: Pick<Curve, 'x' | 'y'>, epoch = 0): Guess {
  const wave = waveOf({ x: x.map((at) => at - epoch), y });
  return {
    ampl: wave.amplitude,
    freq: wave.frequency,
    phase: wave.phase / (2 * Math.PI),
    const: wave.offset,
  };
}

/** A wave that has made `cycles` turns at x. */
function sine(cycles: string, parameters: Recipe['parameters'] = {}, epoch = 0): Recipe {
  return {
    parameters: { ...WAVE, ...parameters },
    formula: `ampl*sin(2*pi*(${cycles} + phase)) + const`,
    guess: (curve) => waveGuess(curve, epoch),
  };
}

function multiSine(n: number): Recipe {
  const sum = copiesOf(sine('freq*x'), n);
  // Only the sum of the constants has an effect.
  const laterConstants = numbered('const_', n)
    .slice(1)
    .map((name) => [name, { vary: false }]);
  return {
    ...sum,
    parameters: { ...sum.parameters, ...Object.fromEntries(laterConstants) },
    guess({ x, y }) {
      const guess: Guess = { const_0: 0 };
      for (const suffix of numbered('_', n)) {
        const { const: offset, ...wave } = waveGuess({ x, y });
        y = y.map(
          (value, i) => value - offset - wave.ampl * Math.sin(2 * Math.PI * (wave.freq * x[i] + wave.phase)),
        );
        guess.const_0 += offset;
        for (const [name, value] of Object.entries(wave)) guess[name + suffix] = value;
      }
      return guess;
    },
  };
}

/** A circular orbit's period and epoch, with a little eccentricity so that omega has an effect. */
function orbitGuess(points: Pick<Curve, 'x' | 'y'>): Guess {
  const { amplitude, frequency, phase, offset } = waveOf(points);
  const maximum = (0.25 - phase / (2 * Math.PI)) / frequency;
  const t0 = maximum + Math.round((mean(points.x) - maximum) * frequency) / frequency;
  return { p: 1 / frequency, t0, e: 0.1, omega: 0, k: amplitude, v0: offset };
}

function keplerOrbit(type: string): Recipe {
  const elements = { p: 1, t0: 0, e: 0, omega: 0 };
  const where = {
    E: 'kepler(2*pi*(x - t0)/p, e)',
    theta: '2*atan2(sqrt(1 + e)*sin(E/2), sqrt(1 - e)*cos(E/2))',
    v: 'e*cos(omega) + cos(theta + omega)',
  };
  if (type === 'single')
    return { parameters: { ...elements, k: 1, v0: 0 }, formula: 'v0 + k*v', where, guess: orbitGuess };
  return {
    parameters: { ...elements, k1: 1, v01: 0, k2: 1, v02: 0 },
    predictors: ['x', 'star'],
    // The companion's periastron lies opposite, at omega + π.
    formula: 'star == 1 ? v01 + k1*v : star == 2 ? v02 - k2*v : 0/0',
    where,
    guess({ x, y, others: [star] }) {
      const ofFirst = (values: readonly number[]): number[] =>
        values.filter((_, i) => !star || star[i] === 1);
      return orbitGuess({ x: ofFirst(x), y: ofFirst(y) });
    },
    solveFor: ['k1', 'v01', 'k2', 'v02'],
  };
}

function transitGuess({ x, y }: Curve, epoch: number): Guess {
  const freq = strongestFrequency({ x, y });
  const half = (highest(y) + lowest(y)) / 2;
  const phases = x
    .filter((_, i) => y[i] < half)
    .map((at) => (at - epoch) * freq - Math.floor((at - epoch) * freq));
  const cont = mean(y.filter((value) => value >= half));
  return {
    cont,
    freq,
    ingress: lowest(phases),
    egress: highest(phases),
    depth: cont - mean(y.filter((value) => value < half)),
  };
}

export const ivsModels: BuiltInModel[] = [
  entry('gauss', ['Gaussian on a constant', 'A Gaussian of height a.'], {
    parameters: { a: 1, mu: 0, sigma: 1, c: 0 },
    formula: `a*${bell('mu', 'sigma')} + c`,
    derived: { fwhm: `${FWHM_PER_SIGMA}*abs(sigma)` },
    guess(curve) {
      const { height, center, width, base } = peakOf(curve);
      return { a: height, mu: center, sigma: width * SIGMA_PER_HALF_WIDTH, c: base };
    },
  }),
  entry('lorentz', ['Lorentzian on a constant', 'A Lorentzian of half width gamma and height ampl/gamma².'], {
    parameters: { ampl: 1, mu: 0, gamma: 1, const: 0 },
    formula: 'ampl/((x - mu)^2 + gamma^2) + const',
    derived: { fwhm: '2*abs(gamma)', height: 'ampl/gamma^2' },
    guess(curve) {
      const { center, width } = peakOf(curve);
      return { mu: center, gamma: width };
    },
    solveFor: ['ampl', 'const'],
  }),
  entry('voigt', ['Voigt on a constant', 'A Voigt profile of area ampl.'], {
    parameters: { ampl: 1, mu: 0, sigma: 1, gamma: 1, const: 0 },
    formula: `ampl*${voigt('(x - mu)')} + const`,
    derived: { fwhm: VOIGT_FWHM, height: `ampl*${voigt('0')}` },
    guess(curve) {
      const { center, width } = peakOf(curve);
      return { mu: center, sigma: 0.55 * width, gamma: 0.55 * width };
    },
    solveFor: ['ampl', 'const'],
  }),
  entry('sine', ['Sine on a constant', 'A wave; frequency and phase count cycles.'], sine('freq*x')),
  entry(
    'sine_linfreqshift',
    ['Sine, linear drift', 'A wave whose frequency changes by D per unit of x.'],
    ({ t0 }) => ({ ...sine('(freq + D*t/2)*t', { D: 0 }, Number(t0)), where: { t: shiftedX(Number(t0)) } }),
    [EPOCH],
  ),
  entry(
    'sine_expfreqshift',
    ['Sine, exponential drift', 'A wave whose frequency changes by a factor K per unit of x.'],
    ({ t0 }) => ({
      ...sine('freq*(K^t - 1)/log(K)', { K: 1 }, Number(t0)),
      where: { t: shiftedX(Number(t0)) },
      // Finite at K = 1, the steady wave.
      computed: sine('freq*t*exprel(1, t*log(K))').formula,
    }),
    [EPOCH],
  ),
  entry(
    'sine_orbit',
    ['Sine in an orbit', 'A wave delayed by light travel across a circular orbit; x in days, asini in au.'],
    ({ t0 }) => ({
      // A circular orbit has no periastron, so omega has no effect.
      ...sine('freq*(t + delay)', { forb: 1, asini: 0, omega: { vary: false } }, Number(t0)),
      where: {
        t: shiftedX(Number(t0)),
        delay: `asini/${LIGHT_SPEED}*(sin(2*pi*forb*x) - sin(2*pi*forb*(${t0})))`,
      },
    }),
    [EPOCH],
  ),
  entry(
    'multi_sine',
    ['Sum of sines', 'Several waves, guessed one after another from what the earlier ones leave.'],
    ({ n }) => multiSine(Number(n)),
    [componentCount(10)],
  ),
  entry('power_law', ['Harvey profile', 'A plateau that turns into a power law, as in granulation noise.'], {
    parameters: { ampl: 1, b: 1, c: 2, f0: 0, const: 0 },
    formula: 'ampl/(1 + (b*(x - f0))^c) + const',
    guess({ x, y }) {
      const f0 = x[0] > 0 ? 0 : x[0] - spanOf(x) / x.length;
      const half = (highest(y) + lowest(y)) / 2;
      return { b: 1 / (x[y.findLastIndex((value) => value >= half)] - f0), f0 };
    },
    solveFor: ['ampl', 'const'],
  }),
  entry(
    'polynomial',
    ['Polynomial, highest first', 'Coefficients from the highest power down to a0.'],
    ({ d }) => polynomial(numbered('a', Number(d) + 1), true),
    [{ name: 'd', label: 'Degree', type: 'integer', default: 1, min: 0, max: HIGHEST_DEGREE }],
  ),
  entry('soft_parabola', ['Soft parabola', 'The line of an expanding shell; 0 beyond vlsr ± vinf.'], {
    parameters: { ta: 1, vlsr: 0, vinf: 1, gamma: 2 },
    formula: 'abs(u) >= 1 ? 0 : ta*(1 - u^2)^(gamma/2)',
    where: { u: '(x - vlsr)/vinf' },
    guess(curve) {
      const { height, center, width } = peakOf(curve);
      return { ta: height, vlsr: center, vinf: Math.SQRT2 * width };
    },
  }),
  entry(
    'box_transit',
    ['Box transit', 'A periodic dip. Its edges have no slope, so fit them with a global minimizer.'],
    ({ t0 }) => ({
      parameters: { cont: 1, freq: 1, ingress: 0.4, egress: 0.6, depth: 0.1 },
      formula: 'ingress <= phi && phi <= egress ? cont - depth : cont',
      where: { t: shiftedX(Number(t0)), phi: 't*freq - floor(t*freq)' },
      guess: (curve) => transitGuess(curve, Number(t0)),
    }),
    [EPOCH],
  ),
  entry(
    'kepler_orbit',
    ['Kepler orbit', 'Radial velocities of one star, or of two with a second predictor, star, of 1 or 2.'],
    ({ type }) => keplerOrbit(String(type)),
    [{ name: 'type', label: 'Stars', type: 'choice', default: 'single', choices: ['single', 'double'] }],
  ),
];
