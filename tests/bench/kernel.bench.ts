/** The SIMD kernel beside the JavaScript engine's own functions, and its cost in the smallest and largest cases. */
import { formulaModel } from '../../core/models/formula.ts';
import { fastestOf, type Measurement } from './measurement.ts';

const grid = (m: number) => Float64Array.from({ length: m }, (_, i) => 0.5 + (9 * i) / m);

/** Nanoseconds for one call. */
async function timeOf(calls: number, work: () => void) {
  const many = () => {
    for (let call = 0; call < calls; call++) work();
  };
  return (1e9 * (await fastestOf(15, many))) / calls;
}

function jacobianOf(formula: string, m: number) {
  const model = formulaModel(formula);
  const params = Float64Array.from(model.parameterNames, (_, j) => 1 + j / 11);
  const [evaluator, out] = [model.bind([grid(m)]), new Float64Array(m * params.length)];
  return () => evaluator.jacobian!(params, out);
}

export default async function measure() {
  const measurements: Measurement[] = [];
  const [x, out, params] = [grid(1024), new Float64Array(1024), Float64Array.of(1.1)];
  const scalars: Record<string, () => void> = {
    'exp(a*x)': () => x.forEach((value, i) => (out[i] = Math.exp(1.1 * value))),
    'log(a*x)': () => x.forEach((value, i) => (out[i] = Math.log(1.1 * value))),
    'sin(a*x)': () => x.forEach((value, i) => (out[i] = Math.sin(1.1 * value))),
    '(a*x)^a': () => x.forEach((value, i) => (out[i] = (1.1 * value) ** 1.1)),
  };
  for (const [formula, scalar] of Object.entries(scalars)) {
    const evaluator = formulaModel(formula).bind([x]);
    const simd = await timeOf(1000, () => evaluator.values(params, out));
    measurements.push(
      { name: formula, value: simd / x.length, unit: 'ns a point' },
      { name: '  speed over a JavaScript loop', value: (await timeOf(200, scalar)) / simd, unit: 'x' },
    );
  }

  const decay = 'a*(1-exp(-b*x))';
  const model = formulaModel(decay);
  const [few, start] = [[grid(14)], Float64Array.of(1, 1)];
  const lorentzians = Array.from({ length: 33 }, (_, k) => `h${k}/(1+((x-m${k})/w${k})^2)`).join('+');
  const [large, small] = [await timeOf(1, jacobianOf(decay, 1e6)), await timeOf(10, jacobianOf(decay, 1e5))];
  return [
    ...measurements,
    {
      name: `Jacobian of ${decay} at 14 points`,
      value: await timeOf(50_000, jacobianOf(decay, 14)),
      unit: 'ns',
    },
    {
      name: '  binding 14 points and evaluating once',
      value: await timeOf(10_000, () => model.bind(few).values(start, out)),
      unit: 'ns',
    },
    { name: '  time at 1,000,000 points over 100,000', value: large / small, unit: 'x' },
    {
      name: 'Jacobian of 33 Lorentzians at 4,643 points',
      value: (await timeOf(20, jacobianOf(lorentzians, 4643))) / 1000,
      unit: 'µs',
    },
  ];
}
