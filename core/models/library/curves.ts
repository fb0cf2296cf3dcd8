/** Backgrounds, decays, waves and steps, with the parameters, defaults and guesses of lmfit's models. */
import { requireIncreasing, splineFormula, splineSummary } from './b-spline.ts';
import {
  allAt,
  type BuiltInModel,
  type Curve,
  entriesOf,
  type Guess,
  type ModelOption,
  numbered,
  type Recipe,
} from './entry.ts';
import { powerTerms } from './formula-text.ts';
import { exponentialOf, highest, mean, polynomialFit, spanOf } from './guesses.ts';
import { strongestFrequency } from './periodogram.ts';

const entry = entriesOf('general');

export const HIGHEST_DEGREE = 30;
const SINE_SHIFTS = 11;
/** A little over 2π, so that a whole turn is not on the bound. */
const LARGEST_SHIFT = 2 * Math.PI + 1e-5;

/** Steps from 0 to 1, centred on z = 0. */
const STEPS: Record<string, (z: string) => string> = {
  linear: (z) => `min(1, max(0, ${z} + 0.5))`,
  atan: (z) => `(0.5 + atan(${z})/pi)`,
  erf: (z) => `erfc(-${z})/2`,
  // Unlike 1/(1 + exp(-z)), its derivatives stay finite far from the step.
  logistic: (z) => `(1 + tanh(${z}/2))/2`,
};
const STEP_FORM: ModelOption = {
  name: 'form',
  label: 'Form',
  type: 'choice',
  default: 'linear',
  choices: Object.keys(STEPS),
};
const THERMAL_OFFSETS: Record<string, string> = { bose: ' - 1', maxwell: '', fermi: ' + 1' };
const THERMAL = { amplitude: 1, center: 0, kt: 1 };

/** `coefficients` names them from the constant up; `highestFirst` lists them the other way. */
export function polynomial(coefficients: readonly string[], highestFirst = false): Recipe {
  const ordered = (items: readonly string[]): readonly string[] =>
    highestFirst ? items.toReversed() : items;
  return {
    parameters: allAt(ordered(coefficients), 0),
    formula: ordered(powerTerms(coefficients)).join(' + '),
    guess({ x, y }) {
      const fitted = polynomialFit(x, y, coefficients.length - 1);
      return Object.fromEntries(coefficients.map((name, k) => [name, fitted[k]]));
    },
  };
}

/** Points that are evenly spaced but for the rounding of a file, put back on their grid. */
function withoutRounding(x: readonly number[]): readonly number[] {
  const gap = spanOf(x) / (x.length - 1);
  const even = x.map((_, i) => x[0] + i * gap);
  return even.every((at, i) => Math.abs(at - x[i]) < 1e-3 * gap) ? even : x;
}

/** The strongest Fourier bin, then the best of some even shifts. */
function sineGuess(curve: Curve): Guess {
  const [x, y] = [withoutRounding(curve.x), curve.y];
  const level = mean(y);
  const overlap = (wave: (at: number) => number): number => mean(x.map((at, i) => (y[i] - level) * wave(at)));
  const binWidth = (x.length - 1) / (x.length * spanOf(x));
  const place = strongestFrequency({ x, y }) / binWidth;
  const [{ amplitude, frequency }] = [Math.floor(place) || 1, Math.ceil(place)]
    .map((bin) => {
      const frequency = 2 * Math.PI * bin * binWidth;
      const parts = [Math.sin, Math.cos].map((wave) => overlap((at) => wave(frequency * at)));
      return { frequency, amplitude: 2 * Math.hypot(...parts) };
    })
    .sort((a, b) => b.amplitude - a.amplitude);
  const misfit = (shift: number): number =>
    mean(x.map((at, i) => (amplitude * Math.sin(frequency * at + shift) - y[i] + level) ** 2));
  const shifts = Array.from({ length: SINE_SHIFTS }, (_, k) => (2 * Math.PI * k) / SINE_SHIFTS);
  const misfits = shifts.map(misfit);
  return { amplitude, frequency, shift: shifts[misfits.indexOf(Math.min(...misfits))] };
}

function stepGuess({ x, y }: Curve): Guess {
  const fifth = Math.ceil(y.length / 5);
  const falls = mean(y.slice(0, fifth)) > mean(y.slice(-fifth));
  return {
    amplitude: spanOf(y),
    center: x[0] + spanOf(x) / 2,
    sigma: (spanOf(x) / 10 || 1) * (falls ? -1 : 1),
  };
}

function rectangleGuess({ x, y }: Curve): Guess {
  const span = spanOf(x) || 1;
  const [center1, center2] = [x[0] + span / 4, x[0] + (3 * span) / 4];
  return { amplitude: spanOf(y), center1, sigma1: span / 10, center2, sigma2: span / 10 };
}

function thermalGuess({ x, y }: Curve): Guess {
  const [center, kt] = [mean(x), spanOf(x) / 10 || 1];
  return { amplitude: highest(y) * Math.exp((x[0] - center) / kt), center, kt };
}

/** Cubic, with one coefficient for each knot: the second and the second-last knot are no breaks. */
function spline(knots: readonly number[]): Recipe {
  requireIncreasing(knots, "A spline's knots", 4);
  const names = numbered('s', knots.length);
  const breaks = knots.filter((_, k) => k !== 1 && k !== knots.length - 2);
  return {
    parameters: allAt(names, 0),
    formula: splineSummary(names),
    computed: splineFormula(breaks, 4, names),
    guess: ({ x, y }) =>
      Object.fromEntries(
        knots.map((knot, k) => {
          const i = x.reduce((best, at, j) => (Math.abs(at - knot) < Math.abs(x[best] - knot) ? j : best), 0);
          return [names[k], ((y[i - 1] ?? y[i]) + 4 * y[i] + (y[i + 1] ?? y[i])) / 6];
        }),
      ),
  };
}

export const curveModels: BuiltInModel[] = [
  entry('constant', ['Constant', 'A flat background.'], polynomial(['c'])),
  entry('linear', ['Linear', 'A straight line.'], {
    ...polynomial(['intercept', 'slope'], true),
    parameters: { slope: 1, intercept: 0 },
  }),
  entry('quadratic', ['Quadratic', 'A parabola.'], polynomial(['c', 'b', 'a'], true)),
  entry(
    'polynomial',
    ['Polynomial', 'Coefficients c0, c1, … from the constant up.'],
    ({ degree }) => polynomial(numbered('c', Number(degree) + 1)),
    [{ name: 'degree', label: 'Degree', type: 'integer', default: 7, min: 0, max: HIGHEST_DEGREE }],
  ),
  entry(
    'spline',
    ['Spline', 'A smooth background: a cubic B-spline with a coefficient for each knot.'],
    ({ xknots }) => spline(xknots as readonly number[]),
    [{ name: 'xknots', label: 'Knots', type: 'numbers', default: [0, 1, 2, 3] }],
  ),
  entry('exponential', ['Exponential', 'A decay, or growth if decay is negative.'], {
    parameters: { amplitude: 1, decay: 1 },
    formula: 'amplitude*exp(-x/decay)',
    guess(curve) {
      const { amplitude, lifetime } = exponentialOf(curve);
      return { amplitude, decay: lifetime };
    },
  }),
  entry('power_law', ['Power law', 'A straight line on log-log axes.'], {
    parameters: { amplitude: 1, exponent: 1 },
    formula: 'amplitude*x^exponent',
    guess(curve) {
      const { amplitude, lifetime } = exponentialOf({ ...curve, x: curve.x.map(Math.log) });
      return { amplitude, exponent: -1 / lifetime };
    },
  }),
  entry('sine', ['Sine', 'A wave; its frequency is in radians per unit of x.'], {
    parameters: {
      amplitude: { value: 1, min: 0 },
      frequency: { value: 1, min: 0 },
      shift: { value: 0, min: -LARGEST_SHIFT, max: LARGEST_SHIFT },
    },
    formula: 'amplitude*sin(frequency*x + shift)',
    guess: sineGuess,
  }),
  entry(
    'step',
    ['Step', 'A rise from 0 to the amplitude, or a fall if sigma is negative.'],
    ({ form }) => ({
      parameters: { amplitude: 1, center: 0, sigma: 1 },
      formula: `amplitude*${STEPS[String(form)]('(x - center)/sigma')}`,
      guess: stepGuess,
    }),
    [STEP_FORM],
  ),
  entry(
    'rectangle',
    ['Rectangle', 'A step up at center1 and a step down at center2.'],
    ({ form }) => {
      // A linear ramp spans ±sigma here, twice that of the step model.
      const edge = (offset: string, sigma: string): string =>
        STEPS[String(form)](`(${offset})/${form === 'linear' ? `(2*${sigma})` : sigma}`);
      return {
        parameters: { amplitude: 1, center1: 0, sigma1: 1, center2: 1, sigma2: 1 },
        formula: `amplitude*(${edge('x - center1', 'sigma1')} + ${edge('center2 - x', 'sigma2')} - 1)`,
        derived: { midpoint: '(center1 + center2)/2' },
        guess: rectangleGuess,
      };
    },
    [STEP_FORM],
  ),
  entry(
    'thermal_distribution',
    ['Thermal distribution', 'Bose-Einstein, Maxwell-Boltzmann or Fermi-Dirac occupancy.'],
    ({ form }) => ({
      parameters: THERMAL,
      formula: `1/(amplitude*exp((x - center)/kt)${THERMAL_OFFSETS[String(form)]})`,
      guess: thermalGuess,
    }),
    [{ name: 'form', label: 'Form', type: 'choice', default: 'bose', choices: Object.keys(THERMAL_OFFSETS) }],
  ),
  entry('bose', ['Bose-Einstein', 'The occupancy of bosons, scaled.'], {
    parameters: THERMAL,
    formula: 'amplitude/expm1((x - center)/kt)',
    guess: thermalGuess,
  }),
  entry('fermi', ['Fermi-Dirac', 'The occupancy of fermions, scaled.'], {
    parameters: THERMAL,
    formula: 'amplitude/(exp((x - center)/kt) + 1)',
    guess: thermalGuess,
  }),
];
