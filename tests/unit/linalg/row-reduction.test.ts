import { describe, it } from 'vitest';
import { foldRowsSimd } from '../../../core/linalg/fold-simd.ts';
import { foldRows } from '../../../core/linalg/fold.ts';
import { reduceRows } from '../../../core/linalg/row-reduction.ts';
import { dotAt } from '../../../core/linalg/vector.ts';
import { Random } from '../../../core/random.ts';
import { expectClose } from '../../support/close.ts';

const SHAPES = [1, 2, 3, 5, 17, 255, 256, 257, 771].flatMap((m) => [1, 2, 7].map((n) => [m, n]));

describe.each([foldRows, foldRowsSimd])('$name', (reduce) => {
  it.each(SHAPES)('keeps the products of the columns of a %i × %i matrix, one of them zero', (m, n) => {
    const random = new Random(m);
    const A = Float64Array.from({ length: m * (n + 1) }, () => random.normal());
    if (n > 2) A.fill(0, m, 2 * m);
    const R = new Float64Array((n + 1) ** 2).fill(NaN);
    reduce(A.subarray(0, m * n), A.subarray(m * n), n, R);
    const pairs = Array.from({ length: n * (n + 1) }, (_, at) => [at % n, Math.floor(at / n)]);
    const products = (M: Float64Array, rows: number) =>
      pairs.map(([j, k]) => dotAt(M, j * rows, M, k * rows, rows));
    expectClose(products(R, n + 1), products(A, m), 0, 1e-13 * m);
  });
});

describe('reduceRows', () => {
  it.each([1e-200, 1e200])('copes with a column of size %d', (unit) => {
    const R = new Float64Array(4);
    reduceRows(Float64Array.of(3 * unit, 4 * unit), Float64Array.of(1, 2), 1, R);
    expectClose([R[0], R[2]], [5 * unit, 2.2], 1e-15);
  });
});
