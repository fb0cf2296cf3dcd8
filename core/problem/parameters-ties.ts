/** Ties: parameters that are formulas in other parameters. */
import { InputError } from '../errors.ts';
import { gradientOf } from '../expression/differentiate.ts';
import { Graph, type NodeId } from '../expression/graph.ts';
import { CONSTANTS, lower } from '../expression/lower.ts';
import { namesIn, parseFormula } from '../expression/parse.ts';
import { pointEvaluator } from '../kernel/plain.ts';
import { lazy } from '../lazy.ts';
import { substitute } from '../models/library/formula-text.ts';
import { didYouMean } from '../registry.ts';
import type { Parameter } from './parameters.ts';

export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{N}_]*(\.[\p{L}_][\p{L}\p{N}_]*)*$/u.test(text);
}

function inTie<T>({ name, expr }: Parameter, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`In the tie ${name} = ${expr}: ${error.reason}`)
      : error;
  }
}

export function namesInTie(parameter: Parameter): string[] {
  const { expr } = parameter;
  return expr === undefined ? [] : inTie(parameter, () => [...namesIn(parseFormula(expr))]);
}

/** The positions of the tied parameters, each after those that it reads. Refuses circles and unknown names. */
export function orderTies(parameters: readonly Parameter[]): number[] {
  const positions = new Map(parameters.map(({ name }, position) => [name, position]));
  const ordered = new Set<number>();
  const visit = (position: number, path: string[]): void => {
    const parameter = parameters[position];
    const { name, expr } = parameter;
    if (expr === undefined || ordered.has(position)) return;
    if (path.includes(name)) {
      const circle = [...path.slice(path.indexOf(name)), name].join(' → ');
      throw new InputError(`The ties are circular: ${circle}. Untie one of them.`);
    }
    for (const read of namesInTie(parameter)) {
      const next = positions.get(read);
      if (next !== undefined) visit(next, [...path, name]);
      else if (!CONSTANTS.has(read)) {
        const hint = didYouMean(read, positions.keys()) || ' To add it as a parameter, give it a value.';
        throw new InputError(`In the tie ${name} = ${expr}: Unknown parameter "${read}".${hint}`);
      }
    }
    ordered.add(position);
  };
  parameters.forEach((_, position) => visit(position, []));
  return [...ordered];
}

/** Some tied parameters as functions of the untied ones. Each method takes the values of all n parameters. */
interface TieGroup {
  readonly positions: readonly number[];
  /** The untied parameters that each of them reads, directly or through other ties. */
  readonly sources: readonly (readonly number[])[];
  /** Writes their values in place. */
  resolve(values: Float64Array): void;
  /** The derivative of the group's t-th parameter by parameter j, at `[t * n + j]`. */
  slopes(values: Float64Array): number[];
}

export interface Ties {
  /** Those that a model reads, which a minimizer needs at each step. */
  readonly inModel: TieGroup;
  readonly all: TieGroup;
}

/** The first `modelCount` parameters are the model's own. A tied value is kept within its bounds. */
export function compileTies(parameters: readonly Parameter[], modelCount: number): Ties {
  const graph = new Graph();
  const scope = new Map(parameters.map(({ name }, j) => [name, graph.parameter(j)]));
  const nodes = new Map<number, NodeId>();
  for (const position of orderTies(parameters)) {
    const parameter = parameters[position];
    let node = inTie(parameter, () => lower(graph, parameter.expr ?? '', scope));
    if (parameter.min > -Infinity) node = graph.call('max', node, graph.constant(parameter.min));
    if (parameter.max < Infinity) node = graph.call('min', node, graph.constant(parameter.max));
    scope.set(parameter.name, node);
    nodes.set(position, node);
  }
  const inModel = new Map([...nodes].filter(([position]) => position < modelCount));
  return {
    inModel: groupOf(graph, inModel, parameters.length),
    all: groupOf(graph, nodes, parameters.length),
  };
}

function groupOf(graph: Graph, nodes: ReadonlyMap<number, NodeId>, count: number): TieGroup {
  const [positions, roots] = [[...nodes.keys()], [...nodes.values()]];
  const evaluate = pointEvaluator(graph, roots);
  const differentiate = lazy(() =>
    pointEvaluator(
      graph,
      roots.flatMap((root) => gradientOf(graph, root, count)),
    ),
  );
  const parameterAt = (id: NodeId): number[] => {
    const node = graph.nodes[id];
    return node.op === 'parameter' ? [node.index] : [];
  };
  return {
    positions,
    sources: roots.map((root) => graph.reachable([root]).flatMap(parameterAt)),
    resolve(values) {
      if (roots.length > 0) evaluate(values).forEach((value, t) => (values[positions[t]] = value));
    },
    slopes: (values) => (roots.length > 0 ? differentiate()(values) : []),
  };
}

/** Each tied parameter as a formula in the untied ones, kept within its bounds. */
export function tiesWrittenOut(parameters: readonly Parameter[]): Map<string, string> {
  const ties = new Map<string, string>();
  for (const position of orderTies(parameters)) {
    const { name, expr = '', min, max } = parameters[position];
    const tie = substitute(expr, ties);
    const floored = min > -Infinity ? `max(${tie}, ${min})` : tie;
    ties.set(name, max < Infinity ? `min(${floored}, ${max})` : floored);
  }
  return ties;
}
