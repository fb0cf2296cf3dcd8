import type { Objective } from '../../cost/objective.ts';
import { svd } from '../../linalg/svd.ts';
import { normAt } from '../../linalg/vector.ts';
import type { Bounds } from '../../problem/problem.ts';

/** A unit column this near to the span of the others leaves its parameter undetermined. */
const UNDETERMINED = 1e-12;

/** √diag (JᵀJ)⁻¹ at `params`: 0 for a parameter whose bounds are equal, Infinity for one that is undetermined. */
export function linearErrors(objective: Objective, params: Float64Array, bounds?: Bounds): number[] {
  const { parameterCount: n, residualCount: m } = objective;
  const J = new Float64Array(m * n);
  objective.jacobian(params, J);
  const free = Array.from(params.keys()).filter((j) => !bounds || bounds.lower[j] < bounds.upper[j]);
  const lengths = free.map((j) => normAt(J, j * m, m) || 1);
  const rows = Math.max(m, free.length);
  const scaled = new Float64Array(rows * free.length);
  free.forEach((j, k) => {
    for (let i = 0; i < m; i++) scaled[k * rows + i] = J[j * m + i] / lengths[k];
  });
  const { values, V } = svd(scaled, rows, free.length);
  const errors = Array<number>(n).fill(0);
  free.forEach((j, k) => {
    const variance = values.reduce((sum, value, c) => {
      const part = V[c * free.length + k];
      if (value > UNDETERMINED) return sum + (part / value) ** 2;
      return Math.abs(part) < 1e-6 ? sum : Infinity;
    }, 0);
    errors[j] = Math.sqrt(variance) / lengths[k];
  });
  return errors;
}
