/** Mantid's peak functions. None is cut off at a peak radius, and a peak of no width is 0. */
import { type BuiltInModel, type Curve, entriesOf, type Guess, type Recipe } from '../entry.ts';
import { peakOf } from '../guesses.ts';
import { bell, FWHM_PER_SIGMA, lorentzian, pseudoVoigt, stableTail, tail } from '../shapes.ts';

const entry = entriesOf('mantid');

/** The Voigt function as four generalised Lorentzians (a, b, c, d): Martin and Puerta (1981). */
const VOIGT_TERMS = [
  [-1.215, 1.2359, -0.3085, 0.021],
  [-1.3509, 0.3786, 0.5906, -1.1858],
  [-1.215, -1.2359, -0.3085, -0.021],
  [-1.3509, -0.3786, 0.5906, 1.1858],
];

const plus = (value: number): string => `${value < 0 ? '-' : '+'} ${Math.abs(value)}`;

/** Starts the centre at the peak, and other parameters from its half width. */
function placed(centre: string, byWidth: (halfWidth: number) => Guess): (curve: Curve) => Guess {
  return (curve) => {
    const { center, width } = peakOf(curve);
    return { [centre]: center, ...byWidth(width) };
  };
}

function backToBack(): Recipe {
  const sum = (term: typeof tail): string => `I*N*(${term('A', '(-d)', 'S')} + ${term('B', 'd', 'S')})`;
  return {
    parameters: { I: 0, A: 1, B: 0.05, X0: 0, S: 1 },
    where: { d: 'x - X0', N: 'A*B == 0 ? 1 : A*B/(2*(A + B))', w: 'log(2)*(A*B == 0 ? 1 : (A + B)/(A*B))' },
    formula: sum(tail),
    computed: `abs(d) >= 100*max(S, w) ? 0 : ${sum(stableTail)}`,
    guess: placed('X0', (width) => ({ A: 4 / width, B: 2 / width, S: width / 2 })),
    solveFor: ['I'],
  };
}

/** With no instrument, the wavelength is 1 at every point. */
function ikedaCarpenter(): Recipe {
  const defaults = {
    I: 0,
    Alpha0: 1.6,
    Alpha1: 1.5,
    Beta0: 31.9,
    Kappa: 46,
    SigmaSquared: 1,
    Gamma: 1,
    X0: 0,
  };
  const terms = [
    ['alpha_m', '(1 - R*alpha_m/(alpha_m - beta))'],
    ['alpha_p', '(1 - R*alpha_p/(alpha_p - beta))'],
    ['alpha', '(-2)*(1 - R*alpha/(alpha - beta))'],
    ['beta', '2*R*alpha^2*beta*k^2/((alpha_m - beta)*(alpha - beta)*(alpha_p - beta))'],
  ];
  const profile = (term: typeof tail): string => {
    const sum = (shape: (rate: string) => string): string =>
      terms.map(([rate], j) => `n${j + 1}*${shape(rate)}`).join(' + ');
    const lorentzPart = sum((rate) => `ime1x(-${rate}*d, ${rate}*H/2)`);
    return `I*alpha*(1 - k^2)/(4*k^2)*((1 - eta)*(${sum((rate) => term(rate, 'd', 's'))}) - 2*eta/pi*(${lorentzPart}))`;
  };
  return {
    parameters: Object.fromEntries(
      Object.entries(defaults).map(([name, value]) => [name, { value, min: 0 }]),
    ),
    where: {
      d: 'x - X0',
      k: '0.05',
      alpha: '1/(Alpha0 + Alpha1)',
      alpha_m: 'alpha*(1 - k)',
      alpha_p: 'alpha*(1 + k)',
      beta: '1/Beta0',
      R: 'exp(-81.799/Kappa)',
      G: 'sqrt(8*log(2)*SigmaSquared)',
      // Thompson, Cox and Hastings' width and mixing of the pseudo-Voigt.
      H: '(G^5 + 2.69269*G^4*Gamma + 2.42843*G^3*Gamma^2 + 4.47163*G^2*Gamma^3 + 0.07842*G*Gamma^4 + Gamma^5)^0.2',
      eta: '1.36603*Gamma/H - 0.47719*(Gamma/H)^2 + 0.11116*(Gamma/H)^3',
      s: 'H/sqrt(8*log(2))',
      ...Object.fromEntries(terms.map(([, weight], j) => [`n${j + 1}`, weight])),
    },
    formula: profile(tail),
    computed: `H == 0 ? 0 : ${profile(stableTail)}`,
    guess: placed('X0', (width) => ({ SigmaSquared: width ** 2 / 2, Gamma: width / 5 })),
    solveFor: ['I'],
  };
}

function zeroIf(condition: string, formula: string): Pick<Recipe, 'formula' | 'computed'> {
  return { formula, computed: `${condition} ? 0 : ${formula}` };
}

export const mantidPeaks: BuiltInModel[] = [
  entry('Gaussian', ['Gaussian (Mantid)', 'A Gaussian given by its height.'], {
    parameters: { Height: 0, PeakCentre: 0, Sigma: 0 },
    ...zeroIf('Sigma == 0', `Height*${bell('PeakCentre', 'Sigma')}`),
    derived: { fwhm: `${FWHM_PER_SIGMA}*abs(Sigma)`, area: 'Height*abs(Sigma)*sqrt(2*pi)' },
    guess: placed('PeakCentre', (width) => ({ Sigma: width / Math.sqrt(2 * Math.LN2) })),
    solveFor: ['Height'],
  }),
  entry('Lorentzian', ['Lorentzian (Mantid)', 'A Lorentzian given by its area and full width.'], {
    parameters: { Amplitude: 1, PeakCentre: 0, FWHM: 0 },
    ...zeroIf('FWHM == 0', `Amplitude*${lorentzian('PeakCentre', '(FWHM/2)')}`),
    derived: { height: '2*Amplitude/(pi*FWHM)' },
    guess: placed('PeakCentre', (width) => ({ FWHM: 2 * width })),
    solveFor: ['Amplitude'],
  }),
  entry(
    'PseudoVoigt',
    ['Pseudo-Voigt (Mantid)', "A Gaussian and a Lorentzian; Mixing is the Gaussian's share."],
    {
      parameters: {
        Mixing: { value: 0.5, min: 0, max: 1 },
        Intensity: 1,
        PeakCentre: 0,
        FWHM: { value: 1, min: 1e-20 },
      },
      formula: `Intensity*${pseudoVoigt('PeakCentre', '(FWHM/2)', ['Mixing', '(1 - Mixing)'])}`,
      guess: placed('PeakCentre', (width) => ({ FWHM: 2 * width })),
      solveFor: ['Intensity'],
    },
  ),
  entry('Voigt', ['Voigt (Mantid)', 'A rational approximation to the Voigt profile.'], {
    parameters: { LorentzAmp: 0, LorentzPos: 0, LorentzFWHM: 0, GaussianFWHM: 0 },
    where: { X: '2*sqrt(log(2))*(x - LorentzPos)/GaussianFWHM', Y: 'sqrt(log(2))*LorentzFWHM/GaussianFWHM' },
    ...zeroIf(
      'GaussianFWHM == 0',
      `LorentzAmp*sqrt(pi)*Y*(${VOIGT_TERMS.map(
        ([a, b, c, d]) =>
          `(${c}*(Y ${plus(-a)}) ${plus(d)}*(X ${plus(-b)}))/((Y ${plus(-a)})^2 + (X ${plus(-b)})^2)`,
      ).join(' + ')})`,
    ),
    guess: placed('LorentzPos', (width) => ({ LorentzFWHM: 1.2 * width, GaussianFWHM: 1.2 * width })),
    solveFor: ['LorentzAmp'],
  }),
  entry(
    'BackToBackExponential',
    ['Back-to-back exponential', 'A time-of-flight peak: a rise at rate A and a fall at rate B, blurred.'],
    backToBack(),
  ),
  entry(
    'IkedaCarpenterPV',
    ['Ikeda-Carpenter', "A moderator's pulse convolved with a pseudo-Voigt."],
    ikedaCarpenter(),
  ),
];
