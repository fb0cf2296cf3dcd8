/** The caller's functions, checked at every call and laid out flat. A single problem is a batch of one row. */
import { InputError } from '../../errors.ts';
import { numericalJacobians } from './differences.ts';
import type {
  BatchJacobian,
  BatchOptions,
  BatchResiduals,
  Callback,
  CallbackOptions,
  Jacobian,
  Vector,
} from './options.ts';
import { type Axis, checkShape } from './shapes.ts';

/** For each row: residuals cost by cost, times √wvec, and their Jacobian column by column. */
export interface System {
  start: Float64Array[];
  residuals(points: Float64Array[]): Float64Array[];
  jacobians(points: Float64Array[], residuals: Float64Array[]): Float64Array[];
}

export interface BatchSystem extends System {
  /** The residuals as the caller's function gives them. */
  unweighted(points: Float64Array[]): BatchResiduals;
}

export const toArrays = (rows: ArrayLike<Vector>): number[][] => Array.from(rows, (row) => Array.from(row));

function requireFunctions(
  fn: unknown,
  { jacFunction, args }: { jacFunction?: unknown; args?: unknown },
): void {
  if (typeof fn !== 'function') throw new InputError('The second argument must be the function to minimise.');
  if (jacFunction !== undefined && typeof jacFunction !== 'function') {
    throw new InputError('jacFunction must be a function.');
  }
  if (args !== undefined && !Array.isArray(args)) throw new InputError('args must be an array.');
}

function flatResiduals(costs: ArrayLike<Vector>, roots: number[]): Float64Array {
  const points = costs[0].length;
  const flat = new Float64Array(roots.length * points);
  roots.forEach((root, c) => {
    // A cost of weight 0 is left out, even where it is not finite.
    if (root > 0) for (let i = 0; i < points; i++) flat[c * points + i] = root * costs[c][i];
  });
  return flat;
}

function flatJacobian(costs: ArrayLike<Jacobian>, roots: number[]): Float64Array {
  const [points, n] = [costs[0].length, costs[0][0].length];
  const m = roots.length * points;
  const flat = new Float64Array(m * n);
  roots.forEach((root, c) => {
    if (root === 0) return;
    for (let i = 0; i < points; i++)
      for (let j = 0; j < n; j++) flat[j * m + c * points + i] = root * costs[c][i][j];
  });
  return flat;
}

export function singleSystem<Args extends unknown[]>(
  p: Vector,
  fn: Callback<number[], Vector, Args>,
  options: CallbackOptions<number[], Jacobian, Args>,
): System {
  requireFunctions(fn, options);
  const { jacFunction, args = [] as unknown[] as Args } = options;
  const [n] = checkShape('p', p, [{ name: 'parameters' }]);
  const pointAxis: Axis = { name: 'points' };
  const residuals = ([point]: Float64Array[]): Float64Array[] => {
    const f = fn(Array.from(point), ...args);
    [pointAxis.length] = checkShape('The function’s result', f, [pointAxis]);
    return [Float64Array.from(f)];
  };
  return {
    start: [Float64Array.from(p)],
    residuals,
    jacobians(points, f) {
      if (!jacFunction) return numericalJacobians(residuals, points, f);
      const J = jacFunction(Array.from(points[0]), ...args);
      checkShape('The Jacobian', J, [pointAxis, { name: 'parameters', length: n }]);
      return [flatJacobian([J], [1])];
    },
  };
}

export function batchSystem<Args extends unknown[]>(
  p: ArrayLike<Vector>,
  fn: Callback<number[][], BatchResiduals, Args>,
  options: BatchOptions<Args>,
): BatchSystem {
  requireFunctions(fn, options);
  const { jacFunction, wvec, args = [] as unknown[] as Args } = options;
  const [rows, n] = checkShape('p', p, [{ name: 'rows' }, { name: 'parameters' }]);
  const axes: Axis[] = [{ name: 'rows', length: rows }, { name: 'costs' }, { name: 'points' }];
  let roots: number[] | undefined;
  const rootWeights = (): number[] => (roots ??= rootsOf(wvec, axes[1].length ?? 0));

  const unweighted = (points: Float64Array[]): BatchResiduals => {
    const f = fn(toArrays(points), ...args);
    [, axes[1].length, axes[2].length] = checkShape('The function’s result', f, axes);
    return f;
  };
  const residuals = (points: Float64Array[]): Float64Array[] =>
    Array.from(unweighted(points), (costs) => flatResiduals(costs, rootWeights()));
  return {
    start: Array.from(p, (row) => Float64Array.from(row)),
    unweighted,
    residuals,
    jacobians(points, f) {
      if (!jacFunction) return numericalJacobians(residuals, points, f);
      const J: BatchJacobian = jacFunction(toArrays(points), ...args);
      checkShape('The Jacobian', J, [...axes, { name: 'parameters', length: n }]);
      return Array.from(J, (costs) => flatJacobian(costs, rootWeights()));
    },
  };
}

function rootsOf(wvec: Vector | undefined, costs: number): number[] {
  if (wvec === undefined) return new Array<number>(costs).fill(1);
  checkShape('wvec', wvec, [{ name: 'costs', length: costs }]);
  const roots = Array.from(wvec, Math.sqrt);
  if (!roots.every(Number.isFinite) || !roots.some((root) => root > 0)) {
    throw new InputError('The weights in wvec must be finite and not negative, and one must be above 0.');
  }
  return roots;
}
