/**
 * Dimensional analysis of a formula, to learn the likely size of each parameter: in a·exp(-k·x), k goes as 1/x
 * and a as y. Terms of a sum have equal units and a function's argument has none. Those equations are
 * solved by least squares, since a formula such as log(x) breaks them.
 */
import type { Expression, GraphNode } from '../../expression/graph.ts';
import { minimumNormSolve } from '../../linalg/svd.ts';

/** Powers of the unit of each parameter, then of each predictor, then of y. */
type Unit = number[];

export interface ParameterUnits {
  /** The power of each predictor's unit, then of y's. */
  powers: number[];
  /** For a parameter that is subtracted from a predictor (sign 1) or added to it (-1). */
  place?: { predictor: number; sign: number };
}

/** Logarithms and powers of a quantity with units are common, so those equations yield to the others. */
const LOOSE = 0.01;
const ROOTS = new Map([
  ['abs', 1],
  ['sqrt', 1 / 2],
  ['cbrt', 1 / 3],
]);

const times = (a: Unit, b: Unit, power: number): Unit => a.map((value, k) => value + power * b[k]);

function equationsOf({ graph, root }: Expression, n: number, predictors: number): Unit[] {
  const base = (index: number): Unit =>
    Array.from({ length: n + predictors + 1 }, (_, k) => Number(k === index));
  const none = base(-1);
  const units: Unit[] = [];
  const equations: Unit[] = [];
  const pure = (unit: Unit, weight = 1): Unit => (equations.push(times(none, unit, weight)), none);
  const alike = (first: number, second: number): Unit => {
    if (graph.constantOf(first) === 0) return units[second];
    if (graph.constantOf(second) !== 0) pure(times(units[first], units[second], -1));
    return units[first];
  };
  const unitOf = (node: GraphNode): Unit => {
    const [a, b] = node.args.map((arg) => units[arg]);
    const [first, second, third] = node.args;
    switch (node.op === 'call' ? node.name : node.op) {
      case 'parameter':
      case 'predictor':
        return 'index' in node ? base(node.index + (node.op === 'predictor' ? n : 0)) : none;
      case 'neg':
        return a;
      case 'add':
      case 'sub':
      case 'min':
      case 'max':
        return alike(first, second);
      case 'less':
      case 'lessEqual':
      case 'equal':
      case 'atan2':
        return (alike(first, second), none);
      case 'select':
        return alike(second, third);
      case 'mul':
      case 'chain':
        return times(a, b, 1);
      case 'div':
        return times(a, b, -1);
      case 'pow': {
        const power = graph.constantOf(second);
        return power === undefined ? (pure(b), pure(a, LOOSE)) : times(none, a, power);
      }
      case 'log':
      case 'log10':
      case 'log2':
        return pure(a, LOOSE);
      default: {
        const power = node.op === 'call' && ROOTS.get(node.name);
        if (power) return times(none, a, power);
        for (const arg of node.args) pure(units[arg]);
        return none;
      }
    }
  };
  for (const id of graph.reachable([root])) units[id] = unitOf(graph.nodes[id]);
  pure(times(units[root], base(n + predictors), -1), LOOSE);
  return equations;
}

export function unitsOf(expression: Expression, n: number, predictors: number): ParameterUnits[] {
  const equations = equationsOf(expression, n, predictors);
  const column = (k: number): number[] => equations.map((equation) => equation[k]);
  const matrix = Float64Array.from(Array.from({ length: n }, (_, j) => column(j)).flat());
  const solutions = Array.from({ length: predictors + 1 }, (_, k) =>
    minimumNormSolve(
      matrix,
      equations.length,
      n,
      Float64Array.from(column(n + k), (value) => -value),
      1e-9,
    ),
  );
  const units = Array.from({ length: n }, (_, j): ParameterUnits => ({
    powers: solutions.map((powers) => Math.round(2 * powers[j]) / 2),
  }));

  const { graph, root } = expression;
  for (const { op, args } of graph.reachable([root]).map((id) => graph.nodes[id])) {
    if (!['add', 'sub', 'less', 'lessEqual'].includes(op)) continue;
    const [parameter, predictor] = args
      .map((arg) => graph.nodes[arg])
      .sort((a, b) => a.op.localeCompare(b.op));
    if (parameter.op !== 'parameter' || predictor.op !== 'predictor') continue;
    units[parameter.index].place = { predictor: predictor.index, sign: op === 'add' ? -1 : 1 };
  }
  return units;
}
