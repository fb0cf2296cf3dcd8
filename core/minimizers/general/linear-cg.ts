/** Conjugate gradients for A x = -g. Nocedal and Wright (2006), Numerical Optimization, algorithm 7.1. */
import { addScaled, dot } from '../../linalg/vector.ts';

/**
 * Fills x, stopping when the residual has shrunk to the share `tolerance`, or at a direction in which the
 * symmetric A does not curve upward. If that is the first direction, x is left at 0.
 */
export function solveByConjugateGradients(
  multiply: (v: Float64Array, out: Float64Array) => void,
  g: Float64Array,
  tolerance: number,
  x: Float64Array,
): void {
  const residual = g.slice();
  const direction = g.map((value) => -value);
  const image = new Float64Array(g.length);
  let squares = dot(g, g);
  const goal = tolerance ** 2 * squares;
  x.fill(0);
  // n steps would do but for rounding.
  for (let k = 0; k < 4 * g.length && squares > goal; k++) {
    multiply(direction, image);
    const curvature = dot(direction, image);
    if (!(curvature > 0 && curvature < Infinity)) return;
    addScaled(x, x, squares / curvature, direction);
    addScaled(residual, residual, squares / curvature, image);
    const before = squares;
    squares = dot(residual, residual);
    for (let j = 0; j < g.length; j++) direction[j] = (squares / before) * direction[j] - residual[j];
  }
}
