/** The derivative formulas that come with a problem, in .jac and .hes files. They are used as written. */
import { InputError } from '../errors.ts';
import { Graph } from '../expression/graph.ts';
import { lower } from '../expression/lower.ts';
import { compileProgram } from '../kernel/index.ts';
import type { Program } from '../kernel/program.ts';
import { type FormulaSpec, scopeOf } from '../models/formula.ts';
import type { DerivativeMethod, DerivativeOrder, FormulaSource, Subject } from './method.ts';

function formulasOf(problem: FormulaSource | undefined, order: DerivativeOrder): string[] | undefined {
  if (problem?.model.kind !== 'formula') return undefined;
  return order === 'jacobian' ? problem.jacobianFormulas : problem.hessianFormulas?.flat();
}

function compileFormulas({ problem, x }: Subject, order: DerivativeOrder): Program {
  const formulas = formulasOf(problem, order) ?? [];
  const { parameterNames, predictorNames } = problem?.model as FormulaSpec;
  const wanted = parameterNames.length ** (order === 'jacobian' ? 1 : 2);
  if (formulas.length !== wanted) {
    throw new InputError(`The problem's own ${order} needs ${wanted} formulas, but has ${formulas.length}.`);
  }
  const graph = new Graph();
  const scope = scopeOf(graph, parameterNames, predictorNames);
  const roots = formulas.map((formula) => lower(graph, formula, scope));
  return compileProgram(graph, roots, x);
}

export const analytic: DerivativeMethod = {
  id: 'analytic',
  label: "The problem's own formulas",
  advice: 'Uses the .jac and .hes files beside a problem, to time them or to check them.',
  aliases: ['analytic default', 'analytic sparse'],
  precision: Number.EPSILON,
  substitute: ({ problem }, order) => (formulasOf(problem, order) ? undefined : 'exact'),
  jacobian: (subject) => compileFormulas(subject, 'jacobian'),
  hessian: (subject) => compileFormulas(subject, 'hessian'),
};
