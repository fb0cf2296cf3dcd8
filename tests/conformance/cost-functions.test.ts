import { expect, it } from 'vitest';
import { costFunctions } from '../../core/cost/index.ts';
import { modelObjective } from '../../core/cost/model-objective.ts';
import { formulaModel } from '../../core/models/formula.ts';
import { expectClose } from '../support/close.ts';
import { describeShared, readOracle } from '../support/shared.ts';

describeShared('cost functions against 50-digit values', () => {
  const oracle = readOracle('cost-functions.json');
  for (const name of Object.keys(oracle.problems)) {
    const problem = oracle.problems[name];
    it.each(Object.keys(problem.cost_functions))(`${name} with %s`, (id) => {
      const expected = problem.cost_functions[id];
      const [x, y, e, params] = ['x', 'y', 'e', 'params'].map((key) => Float64Array.from(problem[key]));
      const cost = costFunctions.get(id);
      const model = formulaModel(problem.equation, problem.param_names);
      const objective = modelObjective({ model, x: [x], y, e, cost });
      const byColumn = [...params].flatMap((_, j) => expected.jac_res.map((row: number[]) => row[j]));

      expect(cost.tag).toBe(expected.tag);
      expectClose(objective.cost(params), expected.eval_cost, oracle.relative_tolerance);
      expectClose(objective.asLeastSquares()!.cost(params), expected.eval_cost, oracle.relative_tolerance);
      for (const [method, values] of [
        ['residuals', expected.residuals],
        ['jacobian', byColumn],
        ['residualHessians', expected.hes_res.flat(2)],
        ['gradient', expected.jac_cost],
        ['hessian', expected.hes_cost.flat()],
      ] as const) {
        const out = new Float64Array(values.length);
        objective[method](params, out);
        expectClose(out, values, oracle.relative_tolerance);
      }
    });
  }
});
