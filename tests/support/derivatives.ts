import { expect } from 'vitest';
import type { Columns, Program } from '../../core/kernel/program.ts';
import type { Model } from '../../core/models/model.ts';
import { expectClose } from './close.ts';

function run(program: Program, params: readonly number[], size: number) {
  const out = new Float64Array(size);
  program(Float64Array.from(params), out);
  return out;
}

const largest = (values: Float64Array) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);

/** Requires `derivative` to hold the fourth-order differences of `program`, which has `size` values. */
function expectDerivative(
  program: Program,
  derivative: Program,
  params: readonly number[],
  size: number,
  m: number,
) {
  const exact = run(derivative, params, params.length * size);
  expect(exact.every(Number.isFinite)).toBe(true);
  params.forEach((value, j) => {
    const step = 1e-4 * (Math.abs(value) || 1);
    const [above, below, farAbove, farBelow] = [1, -1, 2, -2].map((steps) =>
      run(program, params.with(j, value + steps * step), size),
    );
    const differences = above.map(
      (high, i) => (8 * (high - below[i]) - (farAbove[i] - farBelow[i])) / (12 * step),
    );
    for (let from = 0; from < size; from += m) {
      const numerical = differences.subarray(from, from + m);
      const rounding = (1e-12 * largest(above.subarray(from, from + m))) / step;
      expectClose(
        exact.subarray(j * size + from, j * size + from + m),
        numerical,
        0,
        1e-6 * largest(numerical) + rounding,
      );
    }
  });
}

/** Checks a model's Jacobian against its values, and its Hessian against its Jacobian. */
export function expectExactDerivatives(model: Model, x: Columns, params: readonly number[]) {
  const { size, values, jacobian, hessian } = model.bind(x);
  expectDerivative(values, jacobian!, params, size, size);
  expectDerivative(jacobian!, hessian!, params, size * params.length, size);
}
