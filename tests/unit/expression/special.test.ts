import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { differentiate } from '../../../core/expression/differentiate.ts';
import { specialFunctions } from '../../../core/expression/functions/special.ts';
import { expandCall } from '../../../core/expression/functions/special/expansions.ts';
import { Graph } from '../../../core/expression/graph.ts';
import { pointEvaluator } from '../../../core/kernel/plain.ts';
import { expectClose } from '../../support/close.ts';

/** The value and its first two derivatives by the last argument, from mpmath at 60 digits. */
const REFERENCE: [name: string, args: number[], values: number[]][] = [
  ['erfcx', [-3], [16205.9888539996, -97237.0615031646, 615834.346726987]],
  ['erfcx', [2.5], [0.210806364061144, -0.0743473467897947, 0.0498759941733138]],
  ['erfcx', [21], [0.026835813158648, -0.00127501443229839, 0.000121020160763326]],
  ['erfcx', [1000000.0], [5.64189583547474e-7, -5.6418958354691e-13, 1.12837916709213e-18]],
  ['rew', [0.3, 0.2], [0.752894790136879, -0.689429359631319, 1.01409246853573]],
  ['rew', [-6, 1e-5], [1.63753405569612e-7, 0.0163753405336647, -3.03866276935696e-8]],
  ['rew', [2, 7], [0.0740288504470582, -0.00890427925553892, 0.00192992629985383]],
  ['rew', [3000, 400], [2.4637103658742e-5, 5.94410462311725e-8, -1.57620015954735e-11]],
  ['rew', [1, -1.5], [-7.16795461617009, 22.6161981405606, -60.2348255667794]],
  ['imw', [-1.2, 0.4], [-0.386412299308873, 0.371134514845312, -0.41408066031769]],
  ['imw', [25, 3], [0.0222638068856109, -0.00021151500484319, -6.64734206153538e-5]],
  ['ree1x', [0.5, 0.25], [0.843073898827628, -0.560069301877852, -1.16307389882763]],
  ['ree1x', [4, -3], [0.147144972068357, 0.0276862097863746, 0.00165502793164311]],
  ['ime1x', [-20, 0.5], [-0.00139790831482947, -0.00279182503688321, 2.38451804908077e-5]],
  ['ime1x', [-30, 20], [-0.0161391193990372, -0.00028472381500181, 4.44448428241487e-5]],
  ['ime1x', [-2500, 1.5], [-2.40192144230893e-7, -1.60127980769322e-7, 2.30769101909236e-13]],
  ['ime1x', [60, 2], [-0.000537327287454936, -0.000268085636953503, 8.6576548095485e-7]],
  ['gamma', [4.3], [8.85534336045403, 11.8471458396984, 18.1669518283727]],
  ['gamma', [-1.5], [2.36327180120735, 1.6617502606686, 23.3341798435546]],
  ['lgamma', [300], [1409.20206747041, 5.70211488206464, 0.00333889506171468]],
  ['digamma', [0.2], [-5.28903989659219, 26.2673772054238, -251.478036114436]],
  ['repolygamma', [2, 0.5, 1.5], [0.514420255039231, -0.802217302461206, 1.9184124637055]],
  ['absgamma', [1.8, 0.45], [0.865445873416429, -0.278000611779527, -0.490435278147263]],
  ['betafn', [1.3, 0.5], [1.70791615798581, -3.84025197361926, 15.8043505441387]],
  ['betafn', [400, 2.5], [4.13479374896631e-7, -2.18866859957944e-6, 1.17869943629244e-5]],
  ['j0', [7], [0.300079270519556, 0.00468282348234583, -0.300748245302748]],
  ['j1', [0.0001], [4.99999999375e-5, 0.499999998125, -3.74999999479167e-5]],
  ['j1', [30], [-0.118751062616623, -0.0824096148271528, 0.121366104152398]],
  ['sinc', [1e-5], [0.999999999983333, -3.3333333333e-6, -0.333333333323333]],
  ['sinc', [4], [-0.189200623826982, -0.116110749259157, 0.247255998456561]],
  ['bessel_lambda', [1, 2.2], [0.505420954380967, -0.359144261326176, -0.0156787798452731]],
  ['bessel_lambda', [1, 50], [-0.00390047312500701, 0.00238851203177035, 0.00375716240310078]],
  ['bessel_lambda', [1.5, 0.01], [0.999990000035714, -0.0019999857143254, -0.199995714305556]],
  ['bessel_lambda', [1.5, 9], [0.0354415260996043, 0.0034498055683451, -0.0369747730188688]],
  ['exprel', [1, 1e-7], [1.00000005, 0.500000033333335, 0.333333358333334]],
  ['exprel', [2, -30], [0.0644444444444447, 0.0020740740740743, 0.00013333333333357]],
  ['exprel', [4, 3], [2.09941834761116, 0.633527217462946, 0.277454637561756]],
  ['kepler', [0.05, 0.99], [0.645891456950412, 2.87414977600041, -1.58588932926286]],
  ['kepler', [-40, 0.35], [-40.207192592083, -0.461731805375983, 0.61496874682554]],
  ['kepler', [2, -0.4], [1.60017258044426, 1.01145190667084, 0.353777099519266]],
  ['restack', [0, 5, -0.1, 6.3], [8.22219771151721, -0.630352670093483, -37.4566887983512]],
];

/** Arguments before these are whole orders or counts, which have no derivative. */
const FIRST_CONTINUOUS: Record<string, number> = { bessel_lambda: 1, exprel: 1, repolygamma: 1, restack: 2 };

function callOf(name: string, count: number) {
  const graph = new Graph();
  const leaves = Array.from({ length: count }, (_, j) => graph.parameter(j));
  return { graph, leaves, root: graph.call(name, ...leaves) };
}

describe('special functions', () => {
  it.each(REFERENCE)('%s(%j) and two derivatives', (name, args, values) => {
    const { graph, leaves, root } = callOf(name, args.length);
    const [first] = differentiate(graph, [root], leaves.at(-1)!);
    const [second] = differentiate(graph, [first], leaves.at(-1)!);
    const [value, ...slopes] = pointEvaluator(graph, [root, first, second])(args);
    expectClose(value, values[0], 1e-12);
    expectClose(slopes, values.slice(1), 1e-9);
  });

  it.each(REFERENCE.filter(([, args]) => args.length > 1))('%s(%j) by its other arguments', (name, args) => {
    const { graph, leaves, root } = callOf(name, args.length);
    for (let j = FIRST_CONTINUOUS[name] ?? 0; j < args.length - 1; j++) {
      const at = pointEvaluator(graph, [root, ...differentiate(graph, [root], leaves[j])]);
      const step = 1e-6 * Math.abs(args[j]);
      const [above, below] = [step, -step].map((shift) => at(args.with(j, args[j] + shift))[0]);
      expectClose(at(args)[1], (above - below) / (2 * step), 1e-6);
    }
  });

  it.each(specialFunctions)('$id returns for any arguments, and passes NaN on', ({ arity, evaluate }) => {
    const edge = fc.oneof(fc.double(), fc.constantFrom(0, 0.5, 1, 2, -1, Infinity, -Infinity));
    const anyArguments = fc.array(edge, { minLength: arity, maxLength: arity });
    fc.assert(
      fc.property(
        anyArguments,
        (args) => typeof evaluate(...args) === 'number' && Number.isNaN(evaluate(...args.map(() => NaN))),
      ),
      { seed: 1, numRuns: 200 },
    );
  });

  it.each([
    ['erfcx'],
    ['sinc'],
    ['j0'],
    ['j1'],
    ...[0.5, 1, 1.5, 2, 2.5, 3, 4].map((order) => ['bessel_lambda', order]),
  ] as [string, number?][])('the vectorised form of %s %s equals the scalar one', (name, order?: number) => {
    const graph = new Graph();
    const args = [...(order ? [graph.constant(order)] : []), graph.parameter(0)];
    const both = pointEvaluator(graph, [expandCall(graph, name, args)!, graph.call(name, ...args)]);
    const pairs = Array.from({ length: 600 }, (_, i) => both([Math.sinh((i - 180) / 60)]));
    expectClose(
      pairs.map(([expanded]) => expanded),
      pairs.map(([, scalar]) => scalar),
      4e-15,
      name === 'erfcx' ? 0 : 2e-15,
    );
  });

  it.each(['rew', 'imw'])('the vectorised form of %s equals the scalar one in every quadrant', (name) => {
    const { graph, leaves, root } = callOf(name, 2);
    const both = pointEvaluator(graph, [expandCall(graph, name, leaves)!, root]);
    const sizes = [0, 1e-9, 0.1, 0.26, 0.51, 1.3, 3.7, 6.1, 6.2, 15, 30, 1e4, 1e10, 1e200, Infinity, NaN];
    const pairs = sizes.flatMap((a) => [...sizes, -0.2, -2.9].flatMap((b) => [both([a, b]), both([-a, b])]));
    expectClose(
      pairs.map(([expanded]) => expanded),
      pairs.map(([, scalar]) => scalar),
      1e-13,
      1e-300,
    );
  });

  it('leaves an order that is no constant to the scalar function', () => {
    const { graph, leaves } = callOf('bessel_lambda', 2);
    expect(expandCall(graph, 'bessel_lambda', leaves)).toBeUndefined();
  });
});
