import { expect, it } from 'vitest';
import { modelObjective } from '../../../core/cost/model-objective.ts';
import { nlls } from '../../../core/cost/nlls.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { parseBuiltIn } from '../../../core/models/library/index.ts';
import { evaluateModel } from '../../../core/models/model.ts';
import { expectClose } from '../../support/close.ts';

/** A model, the range of x, and true values far from the defaults. */
const CASES: [string, number, number, Record<string, number>][] = [
  ['gaussian', 500, 600, { amplitude: -40, center: 530, sigma: 4 }],
  ['voigt', 500, 600, { amplitude: 40, center: 530, sigma: 3, gamma: 2 }],
  ['lognormal', 1, 900, { amplitude: 7, center: 5, sigma: 0.4 }],
  ['exponential', 0, 5e-6, { amplitude: -3e4, decay: 2e-6 }],
  ['power_law', 0, 50, { amplitude: 3, exponent: 1.7 }],
  ['step(form=erf)', -30, 10, { amplitude: 9, center: -14, sigma: -2 }],
  [
    'rectangle(form=logistic)',
    100,
    110,
    { amplitude: 5, center1: 103, sigma1: 0.2, center2: 108, sigma2: 0.4 },
  ],
  ['sine', 0, 30, { amplitude: 4, frequency: 2.3, shift: 1 }],
  ['ivs.gauss', 0, 90, { a: -2, mu: 31, sigma: 3, c: 10 }],
  ['ivs.lorentz', 0, 90, { ampl: 20, mu: 31, gamma: 3, const: 10 }],
  ['ivs.voigt', 0, 90, { ampl: 20, mu: 31, sigma: 2, gamma: 3, const: 10 }],
  ['ivs.sine', 100, 140, { ampl: 0.2, freq: 0.63, phase: 0.3, const: 12 }],
  [
    'ivs.multi_sine(n=2)',
    0,
    40,
    { ampl_0: 2, freq_0: 0.31, ampl_1: 0.5, freq_1: 0.83, phase_1: 0.2, const_0: 3 },
  ],
  ['ivs.power_law', 1, 300, { ampl: 50, b: 0.02, c: 4, const: 1 }],
  ['ivs.soft_parabola', -40, 40, { ta: 3, vlsr: 7, vinf: 15, gamma: 3 }],
  ['ivs.kepler_orbit', 0, 60, { p: 11.3, t0: 2, e: 0.3, omega: 0.8, k: 25, v0: -8 }],
  ['ivs.blackbody', 1000, 9000, { T: 12000, scale: 1e-20 }],
  ['ddm.generic_exponential', 0.01, 40, { A: 900, B: 30, Gamma: 0.2, beta: 0.8 }],
  ['ddm.double_exponential_isf', 0.01, 400, { A: 0.9, Gamma1: 0.3, Gamma2: 0.01, alpha: 0.4 }],
  ['mantid.Gaussian', 0, 90, { Height: 20, PeakCentre: 31, Sigma: 3 }],
  ['mantid.Voigt', 0, 90, { LorentzAmp: 20, LorentzPos: 31, LorentzFWHM: 3, GaussianFWHM: 5 }],
  ['mantid.BackToBackExponential', 29800, 30200, { I: 15000, A: 0.08, B: 0.03, X0: 29950, S: 12 }],
  ['mantid.ExpDecayOsc', 0, 16, { A: 0.23, Lambda: 0.3, Frequency: 1.36, Phi: 2 }],
  ['mantid.StaticKuboToyabe', 0, 4, { A: 25, Delta: 1.5 }],
  ['sasview.sphere', 0.001, 0.1, { scale: 0.02, radius: 210 }],
  ['sasview.lorentz', 0.0001, 0.02, { scale: 80, cor_length: 900 }],
];

it.each(CASES)('a local fit of %s succeeds from its guess', (text, from, to, truth) => {
  const { parameters, build, guess } = parseBuiltIn(text)!;
  const x = Float64Array.from({ length: 200 }, (_, i) => from + ((to - from) * i) / 199);
  const y = evaluateModel(
    build(),
    [x],
    parameters.map(({ name, value }) => truth[name] ?? value),
  );
  const start = Float64Array.from(Object.values(guess(x, y)));
  const objective = modelObjective({ model: build(), x: [x], y, cost: nlls });
  const { params } = minimizers.get('lm').solve({ objective, start, seed: 1 });
  expect(objective.cost(params)).toBeLessThan(1e-14 * y.reduce((sum, value) => sum + value ** 2, 0));
});

it('finds a frequency in unevenly spaced, unsorted points', () => {
  const x = Array.from({ length: 150 }, (_, i) => 90 * ((i * i * Math.SQRT2) % 1));
  const y = x.map((at) => 3 * Math.sin(2 * Math.PI * 1.21 * at) + 5);
  const { freq, ampl } = parseBuiltIn('ivs.sine')!.guess(x, y);
  expectClose(freq, 1.21, 1e-3);
  expectClose(ampl, 3, 0.05);
});

it('takes the direction of a peak from the hint', () => {
  const [x, y] = [
    [0, 1, 2, 3, 4],
    [0, 0, 5, -1, 0],
  ];
  expect(parseBuiltIn('gaussian')!.guess(x, y).amplitude).toBeGreaterThan(0);
  expect(parseBuiltIn('gaussian')!.guess(x, y, { negative: true }).amplitude).toBeLessThan(0);
});
