import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cholesky, choleskySolve } from '../../../core/linalg/cholesky.ts';
import { symmetricEigen } from '../../../core/linalg/eigen.ts';
import { gram, identity, multiply, multiplyTransposed } from '../../../core/linalg/matrix.ts';
import { PivotedQr } from '../../../core/linalg/qr.ts';
import { minimumNormSolve, svd } from '../../../core/linalg/svd.ts';
import { norm } from '../../../core/linalg/vector.ts';
import { expectClose } from '../../support/close.ts';

/** Small whole numbers, so that ties, zero columns and lost rank all turn up. */
const matrices = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 7 }))
  .chain(([m, n]) =>
    fc
      .array(fc.integer({ min: -2, max: 2 }), { minLength: m * n, maxLength: m * n })
      .map((values) => ({ A: Float64Array.from(values), m, n })),
  );
const forAllMatrices = (check: (matrix: { A: Float64Array; m: number; n: number }) => void) =>
  fc.assert(fc.property(matrices, check), { seed: 1, numRuns: 300 });

function gramOf(A: Float64Array, m: number, n: number) {
  const G = new Float64Array(n * n);
  gram(A, m, n, G);
  return G;
}

/** U diag(d) Vᵀ */
function compose(U: Float64Array, d: Float64Array, V: Float64Array) {
  const [m, n] = [U.length / d.length, d.length];
  return U.map((_, at) =>
    d.reduce((sum, dk, k) => sum + U[k * m + (at % m)] * dk * V[k * n + Math.floor(at / m)], 0),
  );
}

describe('dense factorisations', () => {
  it('measures lengths whose squares are out of range', () => {
    for (const unit of [1e-200, 1, 1e200])
      expectClose(norm(Float64Array.of(3 * unit, 4 * unit)), 5 * unit, 1e-15);
  });

  it('solves least squares by QR, leaving a residual normal to every column', () => {
    forAllMatrices(({ A, m, n }) => {
      const qr = new PivotedQr(m, n);
      qr.matrix.set(A);
      qr.factor();
      const b = Float64Array.from({ length: m }, (_, i) => Math.sin(i + 1));
      const [x, fitted, slopes] = [n, m, n].map((size) => new Float64Array(size));
      qr.solve(b.slice(), qr.rank(1e-12), x);
      multiply(A, x, fitted);
      multiplyTransposed(
        A,
        b.map((value, i) => value - fitted[i]),
        slopes,
      );
      expect(norm(slopes)).toBeLessThan(1e-11);
    });
  });

  it('rebuilds a matrix from its singular values', () => {
    forAllMatrices(({ A, m, n }) => {
      const { U, values, V } = svd(A, m, n);
      expectClose(compose(U, values, V), A, 0, 1e-13);
      expectClose(gramOf(V, n, n), identity(n), 0, 1e-13);
      expect([...values]).toEqual([...values].sort((a, b) => b - a));
    });
  });

  it('keeps the digits of a tiny singular value', () => {
    const { values } = svd(Float64Array.of(1, 1, 1e-30, -1e-30), 2, 2);
    expectClose(values, [Math.SQRT2, Math.SQRT2 * 1e-30], 1e-14);
  });

  it('shares the solution among equal columns', () => {
    expectClose(minimumNormSolve(Float64Array.of(1, 2, 1, 2), 2, 2, Float64Array.of(2, 4)), [1, 1], 1e-14);
  });

  it('rebuilds an indefinite symmetric matrix from its eigenvalues', () => {
    forAllMatrices(({ A, m, n }) => {
      const S = gramOf(A, m, n).map((value, at) => value - (at % (n + 1) === 0 ? 3 : 0));
      const { values, vectors } = symmetricEigen(S, n);
      expectClose(compose(vectors, values, vectors), S, 0, 1e-12);
      expectClose(gramOf(vectors, n, n), identity(n), 0, 1e-13);
      expect([...values]).toEqual([...values].sort((a, b) => a - b));
    });
  });

  it('solves by Cholesky, and refuses an indefinite matrix', () => {
    const R = new Float64Array(4);
    const x = Float64Array.of(8, 8);
    expect(cholesky(Float64Array.of(4, 2, 2, 3), 2, R)).toBe(true);
    choleskySolve(R, 2, x);
    expectClose(x, [1, 2], 1e-15);
    expect(cholesky(Float64Array.of(1, 2, 2, 1), 2, R)).toBe(false);
  });

  it('gives NaN for a matrix that is not finite', () => {
    for (const bad of [NaN, Infinity]) {
      const A = Float64Array.of(1, 0, 0, bad);
      expect([...svd(A, 2, 2).values, ...symmetricEigen(A, 2).values]).toEqual([NaN, NaN, NaN, NaN]);
    }
  });
});
