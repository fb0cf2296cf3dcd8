import { describe, expect, it } from 'vitest';
import { modelObjective } from '../../../core/cost/model-objective.ts';
import { nlls } from '../../../core/cost/nlls.ts';
import { Audit } from '../../../core/minimizers/general/audit.ts';
import { bfgs } from '../../../core/minimizers/general/bfgs.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { expectClose } from '../../support/close.ts';
import { decay, objectiveOf } from '../../support/known-minima.ts';
import { nistProblem } from '../../support/nist.ts';

describe.each([true, false])('the audit, with derivatives: %s', (usesJacobian) => {
  /** Gives the finding, or for a lower point the share by which the cost fell. */
  function examine(name: string, change: (certified: number[]) => number[]) {
    const { model, x, y, starts, certified } = nistProblem(name);
    const objective = modelObjective({ model: buildModel(model), x, y, cost: nlls });
    const [start, params] = [starts[0], change(certified.params)].map((values) => Float64Array.from(values));
    const audit = new Audit(
      objective,
      { params: start, cost: objective.cost(start) },
      undefined,
      usesJacobian,
    );
    const finding = audit.examine(params);
    return typeof finding === 'string' ? finding : 1 - objective.cost(finding) / objective.cost(params);
  }

  it.each(['Bennett5', 'MGH10', 'Lanczos3', 'Thurber'])('passes the certified minimum of %s', (name) => {
    expect(examine(name, (params) => params)).toBe('minimum');
  });

  it('finds a lower point without doing the work of the method', () => {
    const drop = examine('Misra1a', ([a, b]) => [a * 1.05, b / 1.05]);
    expect(drop).toBeGreaterThan(1e-8);
    expect(drop).toBeLessThan(1e-5);
  });

  it('does not take the huge slopes beside a pole for an exact fit', () => {
    expect(String(examine('MGH10', () => [0.5, 1.5e-12, -50 + 1e-13]))).not.toMatch(/minimum|zero-cost/);
  });
});

it('warns of a minimum whose parameters are not determined', () => {
  const warningsOf = (formula: string, start: number[]) =>
    bfgs.solve({
      objective: objectiveOf({ ...decay, name: '', formula, start }),
      start: Float64Array.from(start),
      seed: 1,
    }).warnings;
  expect(warningsOf('a*exp(c - b*x)', [2, 1, 1])).toEqual([expect.stringMatching(/poorly determined/)]);
  expect(warningsOf('a*exp(-b*x)', [2, 1])).toBeUndefined();
});

it('does not accept two merged decays, from which a level valley leads downhill', () => {
  const { model, x, y, certified } = nistProblem('Lanczos3');
  const objective = modelObjective({ model: buildModel(model), x, y, cost: nlls });
  const start = Float64Array.of(
    0.4444962167,
    1.87341581,
    8.0263942107,
    4.6402296729,
    -5.9581034361,
    4.6402296728,
  );
  expectClose(objective.cost(bfgs.solve({ objective, start, seed: 1 }).params), certified.sumOfSquares, 1e-6);
});
