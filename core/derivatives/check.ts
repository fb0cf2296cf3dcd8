/** Compares the derivatives that a fit would use with independent ones. */
import { Tally } from '../cost/tally.ts';
import type { Columns } from '../kernel/program.ts';
import type { Model } from '../models/model.ts';
import { largestFinite } from './differences.ts';
import { type DerivativeChoice, derivativeMethods, type Differentiable, withDerivatives } from './index.ts';
import type { DerivativeOrder } from './method.ts';

/** Of the largest value in a column. Far above the error of any method, far below that of a wrong formula. */
const TOLERANCE = 1e-4;

const figure = (value: number): number => Number(value.toPrecision(6));

/** What is wrong with one derivative, given at every point; nothing if it is right. */
function faultOf(given: Float64Array, reference: Float64Array, noise: number): string | undefined {
  const allowed = TOLERANCE * Math.max(largestFinite(given), largestFinite(reference)) + noise;
  const gapAt = (i: number, factor: number): number => {
    if (!Number.isFinite(reference[i])) return 0;
    return Number.isFinite(given[i]) ? Math.abs(given[i] - factor * reference[i]) : Infinity;
  };
  const fits = (factor: number): boolean => given.every((_, i) => gapAt(i, factor) <= allowed);
  if (fits(1)) return undefined;
  if (fits(-1)) return 'has the wrong sign';
  const worst = given.reduce((at, _, i) => (gapAt(i, 1) > gapAt(at, 1) ? i : at), 0);
  const factor = given[worst] / reference[worst];
  if (factor !== 0 && given.length > 2 && fits(factor)) return `is ${figure(factor)} times what it should be`;
  return `is ${figure(given[worst])} at point ${worst + 1}, where it should be ${figure(reference[worst])}`;
}

function sourceOf(method: string, order: DerivativeOrder): string {
  const matrix = order === 'jacobian' ? 'Jacobian' : 'Hessian';
  if (method === 'analytic') return `the problem's own ${matrix}`;
  return method === 'exact'
    ? `the model's ${matrix}`
    : `the ${matrix} by ${derivativeMethods.get(method).id}`;
}

function columnsOf(evaluator: Differentiable, order: DerivativeOrder, params: Float64Array): Float64Array[] {
  const m = evaluator.size;
  const count = params.length ** (order === 'jacobian' ? 1 : 2);
  const all = new Float64Array(count * m);
  evaluator[order](params, all);
  return Array.from({ length: count }, (_, k) => all.subarray(k * m, (k + 1) * m));
}

/**
 * Warnings about the chosen Jacobian at `params`, as sentences; none if it is right. A problem's own Hessian is
 * checked too, if it is chosen. Derivatives that we worked out from a formula need no check.
 */
export function checkJacobian(
  model: Model,
  x: Columns,
  params: ArrayLike<number>,
  choice: DerivativeChoice = {},
): string[] {
  const point = Float64Array.from(params);
  const names = model.parameterNames;
  const chosen = withDerivatives(model, x, choice, new Tally());
  const { jacobianMethod, hessianMethod } = chosen;
  const jacobian = jacobianMethod === 'exact' && !model.expression ? 'richardson' : 'exact';
  const reference = withDerivatives(model, x, { jacobian, bounds: choice.bounds }, new Tally());

  const warnings: string[] = [];
  if (jacobianMethod !== reference.jacobianMethod) {
    const values = new Float64Array(chosen.size);
    chosen.values(point, values);
    const expected = columnsOf(reference, 'jacobian', point);
    columnsOf(chosen, 'jacobian', point).forEach((column, j) => {
      // Differences cannot see a slope that leaves the values unchanged.
      const noise = (1e-7 * largestFinite(values)) / (Math.abs(point[j]) || 1);
      const fault = faultOf(column, expected[j], jacobianMethod === 'analytic' ? 0 : noise);
      if (fault)
        warnings.push(`In ${sourceOf(jacobianMethod, 'jacobian')}, the derivative by ${names[j]} ${fault}.`);
    });
  }
  if (hessianMethod === 'analytic') {
    const expected = columnsOf(reference, 'hessian', point);
    columnsOf(chosen, 'hessian', point).forEach((column, at) => {
      const [j, k] = [Math.floor(at / names.length), at % names.length];
      const fault = faultOf(column, expected[at], 0);
      const by = j === k ? names[j] : `${names[j]} and ${names[k]}`;
      if (fault)
        warnings.push(`In ${sourceOf(hessianMethod, 'hessian')}, the second derivative by ${by} ${fault}.`);
    });
  }
  return warnings;
}
