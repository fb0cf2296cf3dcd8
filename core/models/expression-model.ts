import { gradientOf, hessianOf } from '../expression/differentiate.ts';
import type { Expression } from '../expression/graph.ts';
import { linearParametersOf } from '../expression/linearity.ts';
import { compileProgram } from '../kernel/index.ts';
import { lazy } from '../lazy.ts';
import type { Model } from './model.ts';

/** The model that an expression computes. Derivatives are worked out and compiled when first used. */
export function expressionModel(expression: Expression, parameterNames: readonly string[]): Model {
  const { graph, root } = expression;
  const n = parameterNames.length;
  const linear = lazy(() => linearParametersOf(expression, n));
  const gradient = lazy(() => gradientOf(graph, root, n));
  const hessian = lazy(() => {
    const lowerTriangle = hessianOf(graph, gradient());
    return lowerTriangle.flatMap((row, j) => lowerTriangle.map((other, k) => (k <= j ? row[k] : other[j])));
  });
  return {
    parameterNames,
    expression,
    get linearParameters() {
      return linear();
    },
    bind(x) {
      const values = lazy(() => compileProgram(graph, [root], x));
      const jacobian = lazy(() => compileProgram(graph, gradient(), x));
      const second = lazy(() => compileProgram(graph, hessian(), x));
      return {
        size: x[0].length,
        values: (params, out) => values()(params, out),
        jacobian: (params, out) => jacobian()(params, out),
        hessian: (params, out) => second()(params, out),
      };
    },
  };
}
