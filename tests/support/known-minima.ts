/** Fits whose answers follow from mathematics or from the literature, for every minimizer to be tried on. */
import { costFunctions } from '../../core/cost/index.ts';
import { modelObjective } from '../../core/cost/model-objective.ts';
import { addScaled, dot } from '../../core/linalg/vector.ts';
import { formulaModel } from '../../core/models/formula.ts';
import { evaluateModel, type Model } from '../../core/models/model.ts';
import type { Bounds } from '../../core/problem/problem.ts';

/** The parameters are a, b, c and d, as many as the start has. */
export interface Fit {
  name: string;
  formula: string;
  x: number[];
  y: number[];
  e?: number[];
  cost?: string;
  start: number[];
  bounds?: Bounds;
}

export interface KnownMinimum extends Fit {
  /** Where the minimum is one point. */
  params?: number[];
  /** The costs of its minima, where `params` does not give the only one. */
  costs?: number[];
  /** Minimizers that are known to be too weak for it. They must still not claim a wrong answer. */
  beyond?: string[];
}

const modelOf = (formula: string, params: number[]) =>
  formulaModel(formula, [...'abcd'].slice(0, params.length));

export function objectiveOf(fit: Fit, wrap = (model: Model) => model) {
  const { formula, x, y, e, cost = 'nlls', start, bounds } = fit;
  return modelObjective({
    model: wrap(modelOf(formula, start)),
    x: [Float64Array.from(x)],
    y: Float64Array.from(y),
    e: e && Float64Array.from(e),
    cost: costFunctions.get(cost),
    derivatives: { bounds },
  });
}

export const range = (count: number, from = 0, step = 1) =>
  Array.from({ length: count }, (_, i) => from + i * step);

/** Data whose least-squares fit is exactly `params`: the noise is made orthogonal to every derivative. */
export function dataAround(formula: string, params: number[], x: number[], noise: number) {
  const model = modelOf(formula, params);
  const columns = [Float64Array.from(x)];
  const J = new Float64Array(x.length * params.length);
  model.bind(columns).jacobian!(Float64Array.from(params), J);
  const scatter = Float64Array.from(x, (_, i) => noise * Math.sin(i * i + 1));
  const basis = params.map((_, j) => J.subarray(j * x.length, (j + 1) * x.length));
  basis.forEach((column, j) => {
    for (const later of [...basis.slice(j + 1), scatter]) {
      addScaled(later, later, -dot(later, column) / dot(column, column), column);
    }
  });
  return {
    formula,
    params,
    x,
    y: Array.from(evaluateModel(model, columns, params), (f, i) => f + scatter[i]),
  };
}

/** Residuals that are given one by one. */
export function residuals(...terms: string[]) {
  const formula = terms.reduceRight((rest, term, i) => `x == ${i} ? ${term} : (${rest})`);
  return { formula, x: range(terms.length), y: terms.map(() => 0) };
}

export const decay = dataAround('a*exp(-b*x)', [5, 0.7], range(12, 0, 0.4), 0.05);
export const rosenbrock = { ...residuals('10*(b - a^2)', '1 - a'), start: [-1.2, 1] };
const line = { formula: 'a + b*x', x: [-1, 0, 1], y: [1, 4, 4] };
const counts = { cost: 'poisson', x: [0, 0, 0, 0, 1, 1, 1, 1], y: [3, 0, 5, 4, 0, 1, 2, 0] };
const CRAWLERS = ['steepest-descent'];
const UNDAMPED = ['gauss-newton'];

export const KNOWN_MINIMA: KnownMinimum[] = [
  { name: 'one parameter', formula: 'a', x: [0, 1, 2], y: [1, 2, 6], start: [1], params: [3] },
  { name: 'a line from zeros', ...line, start: [0, 0], params: [3, 1.5] },
  { name: 'a line from nearly zeros', ...line, start: [1e-12, -1e-15], params: [3, 1.5] },
  { name: 'an answer of 0', ...line, y: [2, 5, 2], start: [1, 1], params: [3, 0] },
  { name: 'a decay', ...decay, start: [2, 1.5] },
  { name: 'a start at the minimum', ...decay, start: decay.params },
  { name: 'a start with no amplitude', ...decay, start: [0, 1] },
  {
    name: 'exact data',
    ...dataAround('a*exp(-b*x) + c', [5, 0.7, 0], range(12, 0, 0.7), 0),
    start: [3, 1, 1],
  },
  {
    name: 'a peak',
    ...dataAround('a*exp(-(x - b)^2/c) + d', [4, 1, 2, 0.5], range(21, -4, 0.5), 0.1),
    start: [3, 0.5, 3, 1],
  },
  {
    name: 'tiny and huge units',
    ...dataAround('a*exp(-b*x)', [5e-16, 7e11], range(12, 0, 4e-13), 5e-18),
    start: [2e-16, 1.5e12],
  },
  {
    name: 'a domain that ends nearby',
    ...dataAround('a*log(x - b)', [2, 0.9], range(10, 1, 0.5), 0.02),
    start: [1, -2],
  },
  {
    name: 'a parabola far from 0',
    ...dataAround('a + b*x + c*x^2', [2e6, -4000, 2], range(9, 996), 0.1),
    start: [1, 1, 1],
    beyond: [...CRAWLERS, 'cg-fr', 'cg-pr'],
  },
  {
    name: 'a kink',
    ...residuals('1 + abs(a - 2)', 'b - 3'),
    start: [0.7, 1],
    params: [2, 3],
  },
  { name: 'redundant parameters', ...line, formula: 'a*b + c*x', start: [1, 1, 1], costs: [1.5] },
  { name: 'an unused parameter', ...line, start: [1, 1, 7], costs: [1.5] },
  {
    name: 'more parameters than points',
    formula: 'a + b*x + c*x^2',
    x: [1, 2],
    y: [2, 7],
    start: [1, 1, 1],
    costs: [0],
  },
  { name: 'a start on a saddle', ...line, formula: 'a*b', start: [0, 0], costs: [6] },
  { name: 'a start on a maximum', ...line, formula: 'a^2', start: [0], costs: [6] },
  {
    name: 'weights',
    cost: 'weighted_nlls',
    formula: 'a',
    x: [0, 1],
    y: [1, 6],
    e: [1, 2],
    start: [5],
    params: [2],
  },
  {
    name: 'Hellinger distance',
    cost: 'hellinger_nlls',
    formula: 'a',
    x: [0, 1, 2],
    y: [0, 4, 16],
    start: [1],
    params: [4],
  },
  {
    name: 'Poisson with zero counts',
    ...counts,
    formula: 'a*exp(-b*x)',
    start: [1, 0.5],
    params: [3, Math.log(4)],
  },
  { name: 'Poisson near a negative rate', ...counts, formula: 'a + b*x', start: [20, 5], params: [3, -2.25] },

  // Moré, Garbow and Hillstrom (1981), "Testing unconstrained optimization software", ACM TOMS 7(1).
  { name: 'Rosenbrock', ...rosenbrock, params: [1, 1], beyond: CRAWLERS },
  {
    name: 'Beale',
    formula: 'a*(1 - b^x)',
    x: [1, 2, 3],
    y: [1.5, 2.25, 2.625],
    start: [1, 1],
    params: [3, 0.5],
  },
  {
    name: 'Freudenstein and Roth',
    ...residuals('-13 + a + ((5 - b)*b - 2)*b', '-29 + a + ((b + 1)*b - 14)*b'),
    start: [0.5, -2],
    costs: [0, 48.98425368],
    beyond: [...CRAWLERS, ...UNDAMPED],
  },
  {
    name: 'Jennrich and Sampson',
    formula: 'exp(a*x) + exp(b*x)',
    x: range(10, 1),
    y: range(10, 4, 2),
    start: [0.3, 0.4],
    costs: [124.3621824],
    beyond: UNDAMPED,
  },
  {
    name: 'Brown and Dennis',
    formula: '(a + b*x - exp(x))^2 + (c + d*sin(x) - cos(x))^2',
    x: range(20, 0.2, 0.2),
    y: range(20, 0, 0),
    start: [25, 5, -5, -1],
    costs: [85822.20163],
    beyond: [...CRAWLERS, ...UNDAMPED],
  },
  {
    name: "Powell's singular function",
    ...residuals('a + 10*b', 'sqrt(5)*(c - d)', '(b - 2*c)^2', 'sqrt(10)*(a - d)^2'),
    start: [3, -1, 0, 1],
    costs: [0],
    beyond: CRAWLERS,
  },
];

const box = (lower: number[], upper: number[]) => ({ bounds: { lower, upper } });

export const BOUNDED_MINIMA: KnownMinimum[] = [
  { name: 'idle bounds', ...decay, start: [2, 1.5], ...box([0, 0], [10, Infinity]) },
  { name: 'very wide bounds', ...decay, start: [2, 1.5], ...box([-1e300, -1e10], [1e300, 1e10]) },
  { name: 'a start on the bounds', ...decay, start: [0, 2], ...box([0, 0], [10, 2]) },
  { name: 'a start outside the bounds', ...decay, start: [-3, 50], ...box([1, 0], [10, 2]) },
  {
    name: 'an upper bound',
    ...line,
    start: [1, 0],
    ...box([-Infinity, -Infinity], [Infinity, 1]),
    params: [3, 1],
  },
  {
    name: 'a bound at 0',
    ...line,
    y: [4, 4, 1],
    start: [1, 2],
    ...box([0, 0], [Infinity, Infinity]),
    params: [3, 0],
  },
  { name: 'a corner', ...line, start: [5, 0], ...box([4, -1], [9, 1]), params: [4, 1] },
  { name: 'equal bounds', ...line, start: [1, 1], ...box([2, -5], [2, 5]), params: [2, 1.5] },
  { name: 'nothing free', ...line, start: [1, 1], ...box([2, 1], [2, 1]), params: [2, 1] },
  {
    name: 'a narrow box',
    ...line,
    start: [1, 1],
    ...box([2, 1.5 - 1e-7], [2 + 1e-9, 1.5 + 1e-7]),
    params: [2, 1.5],
  },
  { name: 'a bound across a valley', ...rosenbrock, ...box([-2, -2], [0.5, 2]), params: [0.5, 0.25] },
  {
    name: 'an infinite slope at the bound',
    ...line,
    formula: 'a - sqrt(b)*x',
    start: [1, 1],
    ...box([0, 0], [9, 9]),
    params: [3, 0],
  },
  {
    name: 'Poisson at a bound',
    ...counts,
    formula: 'a*exp(-b*x)',
    start: [1, 0.5],
    ...box([0, 0], [9, Math.LN2]),
    params: [2.5, Math.LN2],
  },
  {
    name: 'Poisson with a rate of 0',
    ...counts,
    y: [3, 0, 5, 4, 0, 0, 0, 0],
    formula: 'a*(1 - x) + b*x',
    start: [1, 1],
    ...box([0, 0], [Infinity, Infinity]),
    params: [3, 0],
  },
];

/** Fits that have no minimum: the cost falls for ever, or up to the edge of the model's domain. */
export const NO_MINIMUM: Fit[] = [
  { name: 'an endless slope', formula: 'exp(-a)', x: [0, 1], y: [-1, -2], start: [1] },
  {
    name: 'an endless valley',
    formula: 'a*(1 - exp(-b*x))',
    x: [1, 2, 3, 4],
    y: [1.1, 1.8, 3.1, 4],
    start: [5, 0.3],
    ...box([0, 0], [Infinity, Infinity]),
  },
  { name: 'a slope that ends in NaN', ...line, formula: 'a + b < 2 ? a + b*x : log(-1)', start: [0.5, 0.5] },
];
