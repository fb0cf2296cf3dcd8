/**
 * A model made of models: a formula in their outputs, with their parameters given by formulas in its own.
 * Members that are expressions are copied into one graph. Any other member stands in the graph as its
 * Taylor polynomial about the present parameters, whose coefficients it supplies as columns;
 * differentiating that graph is the chain rule.
 */
import { effortOf } from '../expression/effort.ts';
import { Graph, type NodeId } from '../expression/graph.ts';
import { linearParametersOf } from '../expression/linearity.ts';
import { lower } from '../expression/lower.ts';
import { compileProgram } from '../kernel/index.ts';
import { pointEvaluator } from '../kernel/plain.ts';
import type { Columns, Program } from '../kernel/program.ts';
import { derivativesOf, evaluatorOf, METHODS, type Order } from './derivative-orders.ts';
import { expressionModel } from './expression-model.ts';
import { scopeOf } from './formula.ts';
import type { Evaluator, Model, ModelKind, ModelSpec } from './model.ts';
import { transplant } from './transplant.ts';

export interface Member<M = Model> {
  /** What the combining formula calls this member's output. */
  readonly name: string;
  readonly model: M;
  /** A formula in the composite's parameters for each of the member's. */
  readonly arguments: readonly string[];
}

export interface CompositeSpec {
  readonly kind: 'composite';
  readonly parameterNames: readonly string[];
  readonly members: readonly Member<ModelSpec>[];
  readonly formula: string;
}

export function compositeKind(build: (spec: ModelSpec) => Model): ModelKind<CompositeSpec> {
  return {
    id: 'composite',
    build: ({ parameterNames, members, formula }) =>
      composeModel(
        parameterNames,
        members.map((member) => ({ ...member, model: build(member.model) })),
        formula,
      ),
  };
}

const UNKNOWN_EFFORT = 100;

/** A member that is no expression, with the nodes of its arguments. */
interface Opaque {
  model: Model;
  args: NodeId[];
}

export function composeModel(
  parameterNames: readonly string[],
  members: readonly Member[],
  formula: string,
  predictorNames: readonly string[] = ['x'],
): Model {
  const graph = new Graph();
  const scope = scopeOf(graph, parameterNames, predictorNames);
  const parameters = scopeOf(graph, parameterNames, []);
  const opaque = new Map<string, Opaque>();
  for (const { name, model, arguments: texts } of members) {
    const args = texts.map((text) => lower(graph, text, parameters));
    if (model.expression) scope.set(name, transplant(graph, model.expression, { parameter: (j) => args[j] }));
    else opaque.set(name, { model, args });
  }
  const parts = [...opaque.values()];
  const rootWith = (outputs: NodeId[]): NodeId =>
    lower(
      graph,
      formula,
      new Map([...scope, ...[...opaque.keys()].map((name, k) => [name, outputs[k]] as const)]),
    );
  const root = rootWith(parts.map((part) => linearityStandIn(graph, part)));
  if (parts.length === 0) return expressionModel({ graph, root }, parameterNames);

  const n = parameterNames.length;
  return {
    parameterNames,
    effort: parts.reduce(
      (sum, { model }) => sum + (model.effort ?? UNKNOWN_EFFORT),
      effortOf({ graph, root }),
    ),
    linearParameters: linearParametersOf({ graph, root }, n),
    bind(x) {
      const evaluators = parts.map(({ model }) => model.bind(x));
      const has = (order: Order): boolean => evaluators.every((evaluator) => evaluator[METHODS[order]]);
      return evaluatorOf(
        x[0].length,
        (order) => chainRule({ graph, n, parts, rootWith }, evaluators, x, order),
        has(1) ? (has(2) ? 2 : 1) : 0,
      );
    },
  };
}

/** An expression that is linear in just those arguments in which the member is. */
function linearityStandIn(graph: Graph, { model, args }: Opaque): NodeId {
  const terms = args.map((arg, j) => (model.linearParameters?.includes(j) ? arg : graph.call('exp', arg)));
  const shape = args.reduce(
    (sum, arg, j) => (terms[j] === arg ? sum : graph.add(sum, terms[j])),
    graph.predictor(0),
  );
  return terms.reduce((sum, term) => graph.add(sum, graph.mul(term, shape)), shape);
}

interface Composite {
  graph: Graph;
  n: number;
  parts: Opaque[];
  rootWith(outputs: NodeId[]): NodeId;
}

function chainRule(
  { graph, n, parts, rootWith }: Composite,
  evaluators: Evaluator[],
  x: Columns,
  order: Order,
): Program {
  const m = x[0].length;
  const columns = [...x];
  const allArgs = parts.flatMap(({ args }) => args);
  // The composite's parameters, then the points about which the members are expanded.
  const extended = new Float64Array(n + allArgs.length);
  const refreshes: (() => void)[] = [];
  let first = n;
  const outputs = parts.map(({ args }, k) => {
    const at = extended.subarray(first, first + args.length);
    const steps = args.map((arg) => graph.sub(arg, graph.parameter(first++)));
    let monomials = [graph.constant(1)];
    let polynomial = graph.constant(0);
    for (const [degree, method] of METHODS.slice(0, order + 1).entries()) {
      const coefficients = new Float64Array(monomials.length * m);
      refreshes.push(() => evaluators[k][method]?.(at, coefficients));
      monomials.forEach((monomial, j) => {
        const column = graph.predictor(columns.push(coefficients.subarray(j * m, (j + 1) * m)) - 1);
        polynomial = graph.add(polynomial, graph.chain(monomial, column));
      });
      const factor = graph.constant(1 / (degree + 1));
      monomials = monomials.flatMap((monomial) =>
        steps.map((step) => graph.mul(graph.mul(monomial, step), factor)),
      );
    }
    return polynomial;
  });
  const argumentsAt = pointEvaluator(graph, allArgs);
  const program = compileProgram(graph, derivativesOf(graph, rootWith(outputs), n, order), columns, {
    live: true,
  });
  return (params, out) => {
    extended.set(params);
    extended.set(argumentsAt(params), n);
    for (const refresh of refreshes) refresh();
    program(extended, out);
  };
}
