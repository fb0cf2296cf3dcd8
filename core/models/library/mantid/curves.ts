/** Mantid's backgrounds, decays and muon functions. */
import { InputError } from '../../../errors.ts';
import { requireIncreasing, splineFormula, splineSummary } from '../b-spline.ts';
import { HIGHEST_DEGREE, polynomial } from '../curves.ts';
import {
  allAt,
  type BuiltInModel,
  type Curve,
  entriesOf,
  type Guess,
  type ModelOptions,
  numbered,
  type Recipe,
} from '../entry.ts';
import { decayTime, spanOf } from '../guesses.ts';
import { waveOf } from '../periodogram.ts';
import { dynamicKuboToyabe } from './kubo-toyabe.ts';

const entry = entriesOf('mantid');

const OSCILLATION = 'cos(2*pi*Frequency*x + Phi)';

const lifetimeOf = (curve: Curve): number => decayTime(curve, curve.y[0], 0);

function oscillationGuess(curve: Curve, rateName: string): Guess {
  const { frequency, phase } = waveOf(curve);
  return { Frequency: frequency, Phi: phase - Math.PI / 2, [rateName]: 2 / spanOf(curve.x) };
}

function bSpline({ Uniform, Order, NBreak, StartX, EndX, BreakPoints }: ModelOptions): Recipe {
  const [order, count, start, end] = [Order, NBreak, StartX, EndX].map(Number);
  if (Uniform && start >= end) throw new InputError("A BSpline's EndX must lie above its StartX.");
  const breaks = Uniform
    ? Array.from({ length: count }, (_, k) =>
        k === count - 1 ? end : start + (k * (end - start)) / (count - 1),
      )
    : (BreakPoints as readonly number[]);
  requireIncreasing(breaks, "A BSpline's BreakPoints", 2);
  const names = numbered('A', breaks.length + order - 2);
  return {
    parameters: allAt(names, 0),
    formula: splineSummary(names),
    computed: `x < ${breaks[0]} || x > ${breaks.at(-1)} ? 0 : ${splineFormula(breaks, order, names)}`,
    solveFor: names,
  };
}

export const mantidCurves: BuiltInModel[] = [
  entry('FlatBackground', ['Flat background', 'A constant.'], polynomial(numbered('A', 1))),
  entry('LinearBackground', ['Linear background', 'A straight line.'], polynomial(numbered('A', 2))),
  entry('Quadratic', ['Quadratic (Mantid)', 'A parabola.'], polynomial(numbered('A', 3))),
  entry(
    'Polynomial',
    ['Polynomial (Mantid)', 'Coefficients A0, A1, … from the constant up.'],
    ({ n }) => polynomial(numbered('A', Number(n) + 1)),
    [{ name: 'n', label: 'Degree', type: 'integer', default: 0, min: 0, max: HIGHEST_DEGREE }],
  ),
  entry(
    'BSpline',
    ['B-spline (Mantid)', 'A spline of degree Order - 1; 0 outside its break points.'],
    bSpline,
    [
      { name: 'Uniform', label: 'Even break points', type: 'boolean', default: true },
      { name: 'Order', label: 'Order', type: 'integer', default: 3, min: 1, max: 10 },
      { name: 'NBreak', label: 'Number of break points', type: 'integer', default: 10, min: 2, max: 1000 },
      { name: 'StartX', label: 'First break point', type: 'number', default: 0 },
      { name: 'EndX', label: 'Last break point', type: 'number', default: 1 },
      { name: 'BreakPoints', label: 'Break points, if not even', type: 'numbers', default: [] },
    ],
  ),
  entry('ExpDecay', ['Exponential decay', 'A decay given by its lifetime.'], {
    parameters: { Height: 1, Lifetime: 1 },
    formula: 'Height*exp(-x/Lifetime)',
    guess: (curve) => ({ Lifetime: lifetimeOf(curve) }),
    solveFor: ['Height'],
  }),
  entry('StretchExp', ['Stretched exponential', 'A stretched decay given by its lifetime, for x ≥ 0.'], {
    parameters: { Height: 1, Lifetime: 1, Stretching: 1 },
    formula: 'Height*exp(-(x/Lifetime)^Stretching)',
    computed: 'x < 0 ? 0/0 : Height*exp(-(x/Lifetime)^Stretching)',
    guess: (curve) => ({ Lifetime: lifetimeOf(curve) }),
    solveFor: ['Height'],
  }),
  entry('StretchExpMuon', ['Stretched exponential (muon)', 'A stretched decay given by its rate.'], {
    parameters: { A: 0.2, Lambda: 0.2, Beta: 0.2 },
    formula: 'A*exp(-(Lambda*x)^Beta)',
    guess: (curve) => ({ Lambda: 1 / lifetimeOf(curve), Beta: 1 }),
    solveFor: ['A'],
  }),
  entry('GausDecay', ['Gaussian decay', 'Relaxation by static Gaussian fields.'], {
    parameters: { A: 10, Sigma: 0.2 },
    formula: 'A*exp(-(Sigma*x)^2)',
    guess: (curve) => ({ Sigma: 1 / lifetimeOf(curve) }),
    solveFor: ['A'],
  }),
  entry('GausOsc', ['Gaussian-damped oscillation', 'Precession under a Gaussian envelope.'], {
    parameters: { A: 0.2, Sigma: 0.2, Frequency: 0.1, Phi: 0 },
    formula: `A*exp(-(Sigma*x)^2)*${OSCILLATION}`,
    guess: (curve) => oscillationGuess(curve, 'Sigma'),
    solveFor: ['A'],
  }),
  entry('ExpDecayOsc', ['Damped oscillation', 'Precession under an exponential envelope.'], {
    parameters: { A: 0.2, Lambda: 0.2, Frequency: 0.1, Phi: 0 },
    formula: `A*exp(-Lambda*x)*${OSCILLATION}`,
    guess: (curve) => oscillationGuess(curve, 'Lambda'),
    solveFor: ['A'],
  }),
  entry('Abragam', ['Abragam', 'Precession in fields that fluctuate with correlation time Tau.'], {
    parameters: { A: 0.2, Omega: 0.5, Phi: 0, Sigma: 1, Tau: 1 },
    formula: 'A*cos(Omega*x + Phi)*exp(-(Sigma*Tau)^2*(expm1(-x/Tau) + x/Tau))',
    // The bracket cancels in the static limit of long Tau.
    computed: 'A*cos(Omega*x + Phi)*exp(-(Sigma*x)^2/2*exprel(2, -x/Tau))',
    guess(curve) {
      const { Frequency, ...rest } = oscillationGuess(curve, 'Sigma');
      return { ...rest, Omega: 2 * Math.PI * Frequency, Tau: spanOf(curve.x) / 2 };
    },
    solveFor: ['A'],
  }),
  entry('StaticKuboToyabe', ['Static Kubo-Toyabe', 'Zero-field relaxation by static, random fields.'], {
    parameters: { A: 0.2, Delta: 0.2 },
    formula: 'A*(1/3 + 2/3*(1 - u)*exp(-u/2))',
    where: { u: '(Delta*x)^2' },
    guess: (curve) => ({ Delta: 1 / lifetimeOf(curve) }),
    solveFor: ['A'],
  }),
  entry(
    'DynamicKuboToyabe',
    ['Dynamic Kubo-Toyabe', 'Relaxation with hops at rate Nu, in a longitudinal field in gauss.'],
    ({ BinWidth }) => ({
      ...dynamicKuboToyabe(Number(BinWidth)),
      guess: (curve) => ({ Delta: 1 / lifetimeOf(curve), Nu: 0.3 / lifetimeOf(curve) }),
      solveFor: ['Asym'],
    }),
    [{ name: 'BinWidth', label: 'Time step, µs', type: 'number', default: 0.05, min: 0.001, max: 0.1 }],
  ),
];
