/** Thermal radiation against wavelength, as in the IvS function library. */
import {
  type BuiltInModel,
  type Curve,
  entriesOf,
  type ModelOption,
  type ModelOptions,
  numbered,
  type Recipe,
} from './entry.ts';
import { highest } from './guesses.ts';
import { componentCount, copiesOf } from './ivs.ts';

const entry = entriesOf('ivs');

/** Exact in the SI. */
const PLANCK = 6.62607015e-34;
const LIGHT = 299792458;
const BOLTZMANN = 1.380649e-23;
/** hc/λkT at the peak, against wavelength and against frequency. */
const PEAK_PER_WAVELENGTH = 4.965;
const PEAK_PER_FREQUENCY = 2.821;

const METRES: Record<string, number> = { AA: 1e-10, nm: 1e-9, micron: 1e-6, mm: 1e-3, cm: 1e-2, m: 1 };

/** Each unit in W/m²/m, or in W/m²/Hz if it is per frequency. */
const FLUX_UNITS: Record<string, { si: number; perFrequency?: boolean }> = {
  'erg/s/cm2/AA': { si: 1e7 },
  'W/m2/nm': { si: 1e9 },
  'W/m2/micron': { si: 1e6 },
  'W/m3': { si: 1 },
  'erg/s/cm2/Hz': { si: 1e-3, perFrequency: true },
  'W/m2/Hz': { si: 1, perFrequency: true },
  Jy: { si: 1e-26, perFrequency: true },
};

const OPTIONS: ModelOption[] = [
  {
    name: 'wave_units',
    label: 'Wavelength unit',
    type: 'choice',
    default: 'AA',
    choices: Object.keys(METRES),
  },
  {
    name: 'flux_units',
    label: 'Flux unit',
    type: 'choice',
    default: 'erg/s/cm2/AA',
    choices: Object.keys(FLUX_UNITS),
  },
  { name: 'disc_integrated', label: 'Integrate over the disc', type: 'boolean', default: true },
];

/** `occupancy` is a formula in c2/(x*T), which is hc/λkT. */
function radiation(
  occupancy: string,
  options: ModelOptions,
): Recipe & { temperatureOf(curve: Curve): number } {
  const metres = METRES[String(options.wave_units)];
  const { si, perFrequency } = FLUX_UNITS[String(options.flux_units)];
  const [power, radiance] = perFrequency ? [3, 2 * PLANCK * LIGHT] : [5, 2 * PLANCK * LIGHT ** 2];
  const c1 = ((options.disc_integrated ? Math.PI : 1) * radiance) / metres ** power / si;
  const c2 = (PLANCK * LIGHT) / BOLTZMANN / metres;
  const temperatureOf = ({ x, y }: Curve): number =>
    c2 / (perFrequency ? PEAK_PER_FREQUENCY : PEAK_PER_WAVELENGTH) / x[y.indexOf(highest(y))];
  return {
    parameters: { T: 5000, scale: 1 },
    formula: `scale*c1/x^${power}*${occupancy}`,
    where: { c1: c1.toExponential(), c2: c2.toExponential() },
    temperatureOf,
    guess: (curve) => ({ T: temperatureOf(curve) }),
    solveFor: ['scale'],
  };
}

/** 1/(exp(u) - 1), written so that nothing overflows at short wavelengths. */
const PLANCK_OCCUPANCY = 'exp(-c2/(x*T))/(-expm1(-c2/(x*T)))';

function multiBlackbody(options: ModelOptions): Recipe {
  const one = radiation(PLANCK_OCCUPANCY, options);
  const n = Number(options.n);
  return {
    ...copiesOf(one, n),
    where: one.where,
    guess: (curve) =>
      Object.fromEntries(numbered('T_', n).map((name, k) => [name, one.temperatureOf(curve) / 3 ** k])),
    solveFor: numbered('scale_', n),
  };
}

export const radiationModels: BuiltInModel[] = [
  entry(
    'blackbody',
    ['Black body', "Planck's law at T kelvin."],
    (options) => radiation(PLANCK_OCCUPANCY, options),
    OPTIONS,
  ),
  entry(
    'wien',
    ['Wien', "The short-wavelength limit of Planck's law."],
    (options) => radiation('exp(-c2/(x*T))', options),
    OPTIONS,
  ),
  entry(
    'rayleigh_jeans',
    [
      'Rayleigh-Jeans',
      "The long-wavelength limit of Planck's law. Only the product of T and scale has an effect.",
    ],
    (options) => radiation('x*T/c2', options),
    OPTIONS,
  ),
  entry(
    'multi_blackbody',
    ['Sum of black bodies', 'Several temperatures, each with its scale.'],
    multiBlackbody,
    [componentCount(3), ...OPTIONS],
  ),
];
