import { expect, it } from 'vitest';
import {
  lsqGna,
  lsqGnaParallel,
  lsqGnaParallelPlain,
  lsqLma,
  lsqLmaParallel,
  newtonStepParallel,
} from '../../core/minimizers/callback/index.ts';
import { formulaModel } from '../../core/models/formula.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { expectClose } from '../support/close.ts';
import { describeShared, readOracle } from '../support/shared.ts';

interface Trace {
  iterates: number[][];
  comparable_iterates: number;
}
interface Points {
  parameters: string[];
  x: number[];
}

const valuesOf = (formula: string, { parameters, x }: Points, p: number[]) =>
  Array.from(evaluateModel(formulaModel(formula, parameters), [Float64Array.from(x)], p));

function jacobianOf(formulas: string[], points: Points, p: number[]) {
  const columns = formulas.map((formula) => valuesOf(formula, points, p));
  return points.x.map((_, i) => columns.map((column) => column[i]));
}

function expectTrace(iterates: number[][], { iterates: expected, comparable_iterates: count }: Trace) {
  expectClose(iterates.slice(0, count).flat(), expected.slice(0, count).flat(), 1e-8, 1e-10);
}

describeShared('torchimize', () => {
  const { cases, batch } = readOracle('torchimize.json');

  for (const derivatives of ['given', 'numerical']) {
    for (const entry of cases) {
      it(`follows ${entry.name} with ${derivatives} derivatives`, () => {
        const { max_iter: maxIter, ...options } = entry.options;
        const solve = (more = {}) =>
          (entry.function === 'lsq_gna' ? lsqGna : lsqLma)(
            entry.start,
            (p) => valuesOf(entry.model, entry, p).map((value, i) => value - entry.y[i]),
            {
              ...options,
              ...more,
              maxIter,
              jacFunction: derivatives === 'given' ? (p) => jacobianOf(entry.jacobian, entry, p) : undefined,
            },
          );
        const result = solve();
        const scaled = entry.expected_with_diagonal_scaling;
        expectTrace(result.iterates, scaled ?? entry.expected);
        if (scaled) expectTrace(solve({ meth: 'marq-unscaled' }).iterates, entry.expected);
        if (maxIter) expect([result.iterates.length, result.stop]).toEqual([maxIter, 'iteration-limit']);
        else {
          expectClose(result.p, entry.expected.minimum, 1e-6);
          expect(result.success).toBe(true);
        }
      });
    }

    const { start, wvec, expected } = batch;
    const fn = (rows: number[][]) =>
      rows.map((p, b) =>
        batch.models.map((model: string, c: number) =>
          valuesOf(model, batch, p).map((value, i) => value - batch.y[b][c][i]),
        ),
      );
    const given = (rows: number[][]) =>
      rows.map((p) => batch.jacobians.map((formulas: string[]) => jacobianOf(formulas, batch, p)));
    const options = { wvec, jacFunction: derivatives === 'given' ? given : undefined };

    it(`gives the terms of a Newton step with ${derivatives} derivatives`, () => {
      const terms = newtonStepParallel(start, fn, options);
      for (const name of ['f', 'g', 'H'] as const) {
        const tolerance = derivatives === 'given' ? 1e-12 : 1e-9;
        expectClose(terms[name].flat(2), expected.newton_step_parallel[name].flat(2), tolerance);
      }
    });

    it(`follows the batch Gauss-Newton forms with ${derivatives} derivatives`, () => {
      const plain = lsqGnaParallelPlain(start, fn, { ...options, l: 0.5, maxIter: 4 });
      expectClose(plain.flat(), expected.lsq_gna_parallel_plain.result.flat(), 1e-9);
      const { iterates } = lsqGnaParallel(start, fn, options);
      const wanted = expected.lsq_gna_parallel.iterates_after_start;
      expect(Math.abs(iterates.length - wanted.length)).toBeLessThanOrEqual(2);
      expectClose(iterates.slice(0, wanted.length).flat(2), wanted.slice(0, iterates.length).flat(2), 1e-7);
    });

    it(`damps each row of a batch alone with ${derivatives} derivatives`, () => {
      const { iterates } = lsqLmaParallel(start, fn, { ...options, meth: 'lev' });
      expected.lsq_lma_parallel_lev.rows.forEach((trace: Trace, b: number) => {
        expectTrace([start[b], ...iterates.map((step) => step[b])], trace);
      });
      for (const meth of ['lev', 'marq'] as const) {
        const { p, rows } = lsqLmaParallel(start, fn, { ...options, meth });
        expectClose(p.flat(), expected.minimum.parameters.flat(), 1e-6);
        expectClose(
          rows.map(({ cost }) => cost),
          expected.minimum.cost,
          1e-9,
        );
        expect(rows.map(({ success }) => success)).toEqual([true, true, true]);
      }
    });
  }
});
