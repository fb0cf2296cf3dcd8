import fc from 'fast-check';
import { Graph } from '../../core/expression/graph.ts';
import { lower } from '../../core/expression/lower.ts';
import { scopeOf } from '../../core/models/formula.ts';

/** A formula in the parameters a, b, c and the predictors x, t. */
export function expressionOf(formula: string, parameters = ['a', 'b', 'c']) {
  const graph = new Graph();
  return { graph, root: lower(graph, formula, scopeOf(graph, parameters, ['x', 't'])) };
}

/** Random formulas in those names. Each template has one # for each operand. */
export function formulas(templates: string[], maxDepth = 5) {
  const leaf = fc.constantFrom('a', 'b', 'c', 'x', 'x', 't', '2', '0.5', '1.25');
  return fc.letrec<{ formula: string }>((tie) => ({
    formula: fc.oneof({ maxDepth, depthSize: 'xlarge' }, leaf, {
      weight: 5,
      arbitrary: fc.constantFrom(...templates).chain((template) => {
        const [first, ...rest] = template.split('#');
        const operands = fc.tuple(...rest.map(() => tie('formula')));
        return operands.map((texts) => first + texts.map((text, k) => `(${text})${rest[k]}`).join(''));
      }),
    }),
  })).formula;
}
