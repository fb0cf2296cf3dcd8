/**
 * Differential dynamic microscopy, with the parameters and limits of fastddm's models; x is the lag.
 * Each decay f gives a structure function A(1 - f) + B and an intermediate scattering function A·f.
 */
import { type BuiltInModel, type Curve, entriesOf, type Guess, type Recipe } from './entry.ts';
import { decayTime, polynomialFit } from './guesses.ts';

const entry = entriesOf('ddm');

interface Decay extends Pick<Recipe, 'parameters' | 'formula' | 'where'> {
  /** ln f, where a formula can give it: 1 - f then keeps its digits at short lags. */
  logarithm?: string;
  guess(rate: number): Guess;
}

const POSITIVE = { value: 1, min: Number.EPSILON };
const FIXED = { value: 1, vary: false };
const FIRST_LAGS = 5;

function exponential(beta: Recipe['parameters'][string]): Decay {
  return {
    parameters: { Gamma: POSITIVE, beta },
    formula: 'exp(-(Gamma*x)^beta)',
    logarithm: '-(Gamma*x)^beta',
    guess: (Gamma) => ({ Gamma }),
  };
}

function florySchulz(sigma: Recipe['parameters'][string]): Decay {
  return {
    parameters: { Gamma: POSITIVE, sigma },
    formula: '(1 + sigma^2*Gamma*x)^(-1/sigma^2)',
    where: { u: 'sigma^2*Gamma*x' },
    // ln(1 + u)/u by its series near 0, so that the limit of one rate, sigma → 0, has sound derivatives.
    logarithm: '-Gamma*x*(abs(u) < 1e-3 ? 1 - u*(1/2 - u*(1/3 - u*(1/4 - u*(1/5 - u/6)))) : log1p(u)/u)',
    guess: (Gamma) => ({ Gamma }),
  };
}

const DOUBLE_EXPONENTIAL: Decay = {
  parameters: {
    Gamma1: POSITIVE,
    beta1: POSITIVE,
    Gamma2: POSITIVE,
    beta2: POSITIVE,
    alpha: { value: 1, min: 0, max: 1 },
  },
  formula: '(alpha*exp(-(Gamma1*x)^beta1) + (1 - alpha)*exp(-(Gamma2*x)^beta2))',
  // Equal rates would be a saddle point.
  guess: (rate) => ({ Gamma1: 3 * rate, Gamma2: rate / 3, alpha: 0.5 }),
};

/** The value at lag 0, from a parabola through the first lags. */
function intercept({ x, y }: Curve): number {
  return polynomialFit(x.slice(0, FIRST_LAGS), y.slice(0, FIRST_LAGS), 2)[0];
}

function pairOf(name: string, label: string, summary: string, decay: Decay): BuiltInModel[] {
  const { parameters, formula, where, logarithm } = decay;
  return [
    entry(name, [label, `Structure function: ${summary}`], {
      parameters: { A: POSITIVE, B: 0, ...parameters },
      formula: `A*(1 - ${formula}) + B`,
      where,
      computed: logarithm && `B - A*expm1(${logarithm})`,
      guess(curve) {
        const B = Math.max(0, intercept(curve));
        return { A: curve.y[curve.y.length - 1] - B, B, ...decay.guess(1 / decayTime(curve, B)) };
      },
    }),
    entry(`${name}_isf`, [`${label} (ISF)`, `Scattering function: ${summary}`], {
      parameters: { A: POSITIVE, ...parameters },
      formula: `A*${formula}`,
      where,
      computed: logarithm && `A*exp(${logarithm})`,
      guess: (curve) => ({ A: curve.y[0], ...decay.guess(1 / decayTime(curve, curve.y[0], 0)) }),
    }),
  ];
}

export const ddmModels: BuiltInModel[] = [
  ...pairOf(
    'generic_exponential',
    'Generic exponential',
    'an exponential with any beta.',
    exponential(POSITIVE),
  ),
  ...pairOf(
    'simple_exponential',
    'Simple exponential',
    'an exponential with beta fixed at 1.',
    exponential(FIXED),
  ),
  ...pairOf(
    'stretched_exponential',
    'Stretched exponential',
    'an exponential with beta ≤ 1.',
    exponential({ ...POSITIVE, max: 1 }),
  ),
  ...pairOf(
    'compressed_exponential',
    'Compressed exponential',
    'an exponential with beta ≥ 1.',
    exponential({ value: 1, min: 1 }),
  ),
  ...pairOf('double_exponential', 'Double exponential', 'two exponentials, mixed.', DOUBLE_EXPONENTIAL),
  ...pairOf(
    'flory_schulz',
    'Flory-Schulz',
    'rates spread by a relative width sigma.',
    florySchulz({ ...POSITIVE, max: 1 }),
  ),
  ...pairOf(
    'exponential_distribution',
    'Exponential distribution',
    'Flory-Schulz with sigma fixed at 1.',
    florySchulz(FIXED),
  ),
];
