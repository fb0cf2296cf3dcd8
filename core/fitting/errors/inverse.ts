/**
 * (JᵀJ)⁺ for an m × n Jacobian, as L Lᵀ, with the directions that J cannot see.
 * Columns are scaled to unit length first, so that units do not matter. Cholesky serves when that leaves the
 * problem well conditioned; otherwise the SVD of J does, since JᵀJ has then lost digits.
 */
import { cholesky } from '../../linalg/cholesky.ts';
import { gram } from '../../linalg/matrix.ts';
import { svd } from '../../linalg/svd.ts';
import { solveUpper } from '../../linalg/triangular.ts';
import { zeros } from '../../linalg/vector.ts';

interface Inverse {
  /** The columns of L, each of n numbers. There are as many as J has rank. */
  factors: number[][];
  /** An orthonormal basis of the null space, in the scaled parameters p_j·|J_j|. */
  unseen: number[][];
}

/** With no element of the scaled L above this, the normal equations keep about ten digits. */
const WELL_CONDITIONED = 300;

/** `lengths` are those of J's columns, all positive. Overwrites J. */
export function invert(J: Float64Array, m: number, lengths: readonly number[], tolerance: number): Inverse {
  const n = lengths.length;
  for (let j = 0; j < n; j++) {
    const factor = 1 / lengths[j];
    for (let i = j * m; i < (j + 1) * m; i++) J[i] *= factor;
  }
  const { factors, unseen } = byCholesky(J, m, n) ?? bySvd(J, m, n, tolerance);
  for (const factor of factors) for (let j = 0; j < n; j++) factor[j] /= lengths[j];
  return { factors, unseen };
}

function byCholesky(J: Float64Array, m: number, n: number): Inverse | undefined {
  const R = zeros(n * n);
  gram(J, m, n, R);
  if (!cholesky(R, n, R)) return undefined;
  const factors: number[][] = [];
  const column = new Float64Array(n);
  for (let k = 0; k < n; k++) {
    column.fill(0)[k] = 1;
    solveUpper(R, n, n, column);
    const factor: number[] = [];
    for (let j = 0; j < n; j++) {
      if (!(Math.abs(column[j]) < WELL_CONDITIONED)) return undefined;
      factor.push(column[j]);
    }
    factors.push(factor);
  }
  return { factors, unseen: [] };
}

function bySvd(J: Float64Array, m: number, n: number, tolerance: number): Inverse {
  const { values, V } = svd(J, m, n);
  const inverse: Inverse = { factors: [], unseen: [] };
  values.forEach((value, k) => {
    const direction = Array.from(V.subarray(k * n, (k + 1) * n));
    if (value > tolerance * values[0]) inverse.factors.push(direction.map((part) => part / value));
    else inverse.unseen.push(direction);
  });
  return inverse;
}
